using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PMedianTools.Lists;
using PMedianTools.Model;
using PMedianTools.Numerics;
using PMedianTools.Relaxation;
using PMedianTools.Running;

namespace PMedianTools.Bounds;

/// <summary>
/// The relaxation of a whole search space. Each point lists only the sites below a cap on its price, and the caps of
/// those that press against them rise as it goes. Required sites are open from the start, so they are caps too.
/// </summary>
internal sealed unsafe class RootRelaxation
{
    /// <summary>What an open site is first guessed to earn, as a share of what its points cost.</summary>
    public const double FirstEarning = 0.35;

    /// <summary>A cap starts at least at this share of a typical cost, since a cap of 0 could not grow.</summary>
    private const float LeastCap = 1e-3f;

    /// <summary>A price at this share of its cap presses against it; averaging keeps it just below.</summary>
    private const float Pressing = 0.999f;

    private readonly SearchSpace _space;
    private readonly SiteRule _rule;
    private readonly Deadline _deadline;
    private readonly PrimalDual _method = new();
    private readonly ushort[] _requiredLanes;

    /// <summary>Each point's cost to its nearest required site, if one was seen below its cap, or of going unserved.</summary>
    private readonly float[] _ceilings;
    private readonly float[] _caps;
    private int _earlierIterations;
    private double _bestBound = double.NegativeInfinity;

    /// <param name="start">A local optimum, which gives the first prices and the scale of each point's steps.</param>
    /// <param name="rule">On the space's sites.</param>
    public RootRelaxation(SearchSpace space, SiteRule rule, Snapshot start, WarmStart? warm, Deadline deadline)
    {
        (_space, _rule, _deadline) = (space, rule, deadline);
        _requiredLanes = new ushort[space.BlockCount];
        Array.ForEach(rule.Required, site => _requiredLanes[site / Lanes.Count] |= (ushort)(1 << (site % Lanes.Count)));
        int pointCount = space.PointCount;
        float typical = (float)(start.Cost / Math.Max(1, pointCount)) + PrimalDual.SmallestReach;
        (Reaches, _caps, _ceilings) = (new float[pointCount], new float[pointCount], new float[pointCount]);
        Prices = warm is null
            ? FirstPrices(space, rule, start)
            : [.. space.Demands.Select((demand, point) =>
                (float)Math.Clamp(space.ToSearchCost(point, warm.Radii[demand]), 0, RowBuilder.DearestCost))];
        for (int point = 0; point < pointCount; point++)
        {
            float reach = Math.Min(start.BackupCostOf[point], 1.4f * Prices[point]);
            Reaches[point] = reach + 0.1f * typical;
            _caps[point] = LeastCap * typical +
                (warm is null ? Math.Min(1.1f * start.BackupCostOf[point], 1.4f * Prices[point]) : 1.2f * Prices[point]);

            // A point that all its sites serve alike lists no more of them at a higher cap.
            if (space.IsCovering)
            {
                Reaches[point] = _caps[point] = (float)Math.Min(RowBuilder.DearestCost, space.UnservedCost(point));
            }
        }

        _method.Clear(pointCount, space.SiteTotal, []);
        Prices.CopyTo(_method.Points.Prices.Values);
        Reaches.CopyTo(_method.Points.Reaches);
        foreach (int site in start.Sites.Except(rule.Required))
        {
            Shares[site] = 1;
        }

        for (int site = 0; site < space.SiteTotal; site++)
        {
            _method.Sites.Bonuses[site] = 0 - (float)Math.Min(RowBuilder.DearestCost / 2, rule.OpeningCost(site));
            _method.Sites.IsNew[site] = rule.IsNew(site);
        }

        warm?.Shares.Pick(space.Index.Sites).CopyTo(Shares);
        _method.LeastBalance = warm?.Balance ?? _method.LeastBalance;
        List(warm?.Balance ?? PrimalDual.FirstBalance);
    }

    /// <summary>The best prices as of the last <see cref="Climb"/>, in search cost.</summary>
    public float[] Prices { get; }

    public float[] Reaches { get; }

    public Span<float> Shares => _method.Sites.Shares.Values;

    public float Balance => _method.Balance;

    public int Iterations => _earlierIterations + _method.Iterations;

    /// <summary>The best bound in search cost, to about seven digits.</summary>
    public double Estimate => Math.Max(_bestBound, _method.BestBound) + _rule.OpeningCost(_rule.Required);

    public double Work => (double)Iterations * _method.Columns.EntryCount * _method.Sites.ActiveFraction;

    /// <summary>Whether the last climb raised caps, so that its lack of progress says little.</summary>
    public bool Widened { get; private set; }

    /// <summary>Makes so many iterations, unless the estimate reaches the target.</summary>
    public void Climb(int iterations, double target)
    {
        for (int end = Iterations + iterations; Iterations < end && Estimate < target && !_deadline.HasPassed;)
        {
            _method.Advance(end - Iterations);
        }

        _method.Restart();
        KeepBest();
        Widened = Estimate < target && !_deadline.HasPassed && RaiseCaps();
        if (Widened)
        {
            _earlierIterations = Iterations;
            List(Balance);
        }
    }

    /// <summary>Each site's earnings at the best prices, with sums in double precision.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Earnings()
    {
        var columns = _method.Columns;
        float[] padded = [.. Prices, .. new float[Lanes.Count]];
        double[] earnings = new double[_space.SiteTotal];
        for (int site = 0; site < earnings.Length; site++)
        {
            var earned = Vector512<double>.Zero;
            for (int k = columns.SiteStarts[site]; k < columns.SiteStarts[site + 1]; k++)
            {
                Vector512<float> prices = Vector512.Create(padded, columns.Entries[k].Block * Lanes.Count);
                Vector512<float> costs = columns.Costs[columns.Entries[k].Costs];
                costs = Vector512.MinNative(costs, prices);
                earned += Vector512.WidenLower(prices) - Vector512.WidenLower(costs) +
                    (Vector512.WidenUpper(prices) - Vector512.WidenUpper(costs));
            }

            for (int lane = 0; lane < Vector512<double>.Count; lane++)
            {
                earnings[site] += earned[lane];
            }
        }

        return earnings;
    }

    /// <summary>
    /// At the best prices all open sites earn alike, and each point's lies between its nearest two. So each site's
    /// points share out their cost and a common earning, by weight. Where the count is free, that earning is the opening cost.
    /// </summary>
    private static float[] FirstPrices(SearchSpace space, SiteRule rule, Snapshot start)
    {
        double[] weights = Array.ConvertAll(space.Demands, demand => space.Problem.Content.Weights[demand]);
        var totals = new (double Cost, double Weight)[space.SiteTotal];
        for (int point = 0; point < weights.Length; point++)
        {
            if (start.SiteOf[point] is >= 0 and var site)
            {
                totals[site] = (totals[site].Cost + start.CostOf[point], totals[site].Weight + weights[point]);
            }
        }

        double common = FirstEarning * (start.Cost - rule.OpeningCost(start.Sites)) / start.Sites.Length;
        float[] prices = new float[weights.Length];
        for (int point = 0; point < weights.Length; point++)
        {
            int site = start.SiteOf[point];
            double share = site < 0 ? 0
                : (totals[site].Cost + (rule.Quota.IsExact ? common : rule.OpeningCost(site))) * (weights[point] / totals[site].Weight);
            prices[point] = (float)Math.Max(start.CostOf[point], Math.Min(share, start.BackupCostOf[point]));
        }

        return prices;
    }

    private void KeepBest()
    {
        if (_method.BestBound > _bestBound)
        {
            _bestBound = _method.BestBound;
            _method.BestPrices.CopyTo(Prices);
        }
    }

    /// <summary>If any price presses against its cap, raises every cap that a price is near.</summary>
    private bool RaiseCaps()
    {
        var prices = _method.Points.Prices.Values;
        bool pressed = false;
        for (int point = 0; point < prices.Length; point++)
        {
            pressed |= prices[point] >= _caps[point] * Pressing && _caps[point] < _ceilings[point];
        }

        for (int point = 0; point < prices.Length && pressed; point++)
        {
            float near = prices[point] / _caps[point];
            _caps[point] *= near >= Pressing ? 2 : near >= 0.85f ? 1.25f : 1;
        }

        return pressed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void List(float balance)
    {
        var columns = _method.Columns;
        columns.Begin(_space.PointCount, _space.SiteTotal);
        for (int point = 0; point < _space.PointCount; point++)
        {
            _deadline.Cancellation.ThrowIfCancellationRequested();
            float cap = _caps[point] = Math.Min(_caps[point], RowBuilder.DearestCost);
            float ceiling = (float)Math.Min(RowBuilder.DearestCost, _space.UnservedCost(point));
            var row = _space.RowPast(point, cap);
            var costs = row->Costs;
            var entry = Row.Entries(row);
            for (; entry->Least < cap; entry++, costs++)
            {
                for (ulong lanes = Vector512.LessThan(*costs, Vector512.Create(cap)).ExtractMostSignificantBits();
                    lanes != 0; lanes &= lanes - 1)
                {
                    int lane = (int)ulong.TrailingZeroCount(lanes);
                    if ((_requiredLanes[entry->Block] >> lane & 1) == 0)
                    {
                        columns.Add(point, entry->Block * Lanes.Count + lane, ((float*)costs)[lane]);
                    }
                    else
                    {
                        ceiling = Math.Min(ceiling, ((float*)costs)[lane]);
                    }
                }
            }

            _method.Points.Caps[point] = _caps[point] = Math.Min(cap, _ceilings[point] = ceiling);
            columns.EndPoint(point);
        }

        columns.Finish();

        // A required site is not on offer; a debt keeps it from being chosen a second time.
        Array.ForEach(_rule.Required, site => _method.Sites.Bonuses[site] = -RowBuilder.DearestCost);
        _method.Start(_rule.Optional, balance);
        KeepBest();
    }
}
