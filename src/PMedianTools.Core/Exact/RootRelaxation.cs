using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PMedianTools.Relaxation;
using PMedianTools.Running;
using PMedianTools.Search;

namespace PMedianTools.Exact;

/// <summary>
/// The relaxation of a whole search space. Each client lists only the sites below a cap on its price, and the caps of
/// those that press against them rise as it goes. Required sites are open from the start, so they are caps too.
/// </summary>
internal sealed unsafe class RootRelaxation
{
    /// <summary>What an open site is first guessed to earn, as a share of what its clients cost.</summary>
    private const double FirstEarning = 0.35;

    private readonly SearchSpace _space;
    private readonly int _freeCount;
    private readonly Deadline _deadline;
    private readonly PrimalDual _method = new();
    private readonly ushort[] _requiredLanes;

    /// <summary>Each client's cost to its nearest required site, if one was seen below its cap.</summary>
    private readonly float[] _ceilings;
    private readonly float[] _caps;
    private int _earlierIterations;
    private double _bestBound = double.NegativeInfinity;

    /// <param name="start">A local optimum, which gives the first prices and the scale of each client's steps.</param>
    public RootRelaxation(SearchSpace space, Snapshot start, Deadline deadline)
    {
        (_space, _deadline, _freeCount) = (space, deadline, start.Sites.Length - space.RequiredSites.Length);
        _requiredLanes = new ushort[space.BlockCount];
        Array.ForEach(space.RequiredSites, site => _requiredLanes[site / Lanes.Count] |= (ushort)(1 << (site % Lanes.Count)));
        int clientCount = space.ClientCount;
        float typical = (float)(start.Cost / Math.Max(1, clientCount)) + 1e-20f;
        (Prices, Reaches, _caps, _ceilings) = (FirstPrices(space, start), new float[clientCount], new float[clientCount], new float[clientCount]);
        for (int client = 0; client < clientCount; client++)
        {
            float reach = Math.Min(start.BackupCostOf[client], 1.4f * Prices[client]);
            Reaches[client] = reach + 0.1f * typical;
            _caps[client] = Math.Min(1.1f * start.BackupCostOf[client], 1.4f * Prices[client]) + 1e-3f * typical;
        }

        _method.Clear(clientCount, space.SiteTotal, []);
        Prices.CopyTo(_method.Clients.Prices.Values);
        Reaches.CopyTo(_method.Clients.Reaches);
        foreach (int site in start.Sites.Except(space.RequiredSites))
        {
            Shares[site] = 1;
        }

        List(PrimalDual.FirstBalance);
    }

    /// <summary>The best prices as of the last <see cref="Climb"/>, in search cost.</summary>
    public float[] Prices { get; }

    public float[] Reaches { get; }

    public Span<float> Shares => _method.Sites.Shares.Values;

    public float Balance => _method.Balance;

    public int Iterations => _earlierIterations + _method.Iterations;

    /// <summary>The best bound in search cost, to about seven digits.</summary>
    public double Estimate => Math.Max(_bestBound, _method.BestBound);

    public double Work => (double)Iterations * _method.Columns.EntryCount * _method.Sites.ActiveFraction;

    /// <summary>Whether the last climb raised caps, so that its lack of progress says little.</summary>
    public bool Widened { get; private set; }

    /// <summary>Makes so many iterations, unless the estimate reaches the goal.</summary>
    public void Climb(int iterations, double goal)
    {
        for (int end = Iterations + iterations; Iterations < end && Estimate < goal && !_deadline.HasPassed;)
        {
            _method.Advance(end - Iterations);
        }

        _method.Restart();
        KeepBest();
        Widened = Estimate < goal && !_deadline.HasPassed && RaiseCaps();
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
                Vector512<float> prices = Vector512.Create(padded, columns.Entries[k].Block * Lanes.Count), costs = columns.Costs[columns.Entries[k].Costs];
                costs = Vector512.MinNative(costs, prices);
                earned += Vector512.WidenLower(prices) - Vector512.WidenLower(costs) + (Vector512.WidenUpper(prices) - Vector512.WidenUpper(costs));
            }

            for (int lane = 0; lane < Vector512<double>.Count; lane++)
            {
                earnings[site] += earned[lane];
            }
        }

        return earnings;
    }

    /// <summary>
    /// At the best prices all open sites earn alike, and each client's lies between its nearest two. So each site's
    /// clients share out their cost and a common earning, by weight.
    /// </summary>
    private static float[] FirstPrices(SearchSpace space, Snapshot start)
    {
        double[] weights = Array.ConvertAll(space.Demands, demand => space.Problem.Content.Weights[demand]);
        var totals = new (double Cost, double Weight)[space.SiteTotal];
        for (int client = 0; client < weights.Length; client++)
        {
            totals[start.SiteOf[client]].Cost += start.CostOf[client];
            totals[start.SiteOf[client]].Weight += weights[client];
        }

        float[] prices = new float[weights.Length];
        for (int client = 0; client < weights.Length; client++)
        {
            var (cost, weight) = totals[start.SiteOf[client]];
            double share = (cost + FirstEarning * start.Cost / start.Sites.Length) * (weights[client] / weight);
            prices[client] = (float)Math.Max(start.CostOf[client], Math.Min(share, start.BackupCostOf[client]));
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
        var prices = _method.Clients.Prices.Values;
        bool pressed = false;
        for (int client = 0; client < prices.Length; client++)
        {
            pressed |= prices[client] >= _caps[client] * 0.999f && _caps[client] < _ceilings[client];
        }

        for (int client = 0; client < prices.Length && pressed; client++)
        {
            float near = prices[client] / _caps[client];
            _caps[client] *= near >= 0.999f ? 2 : near >= 0.85f ? 1.25f : 1;
        }

        return pressed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void List(float balance)
    {
        var columns = _method.Columns;
        columns.Begin(_space.ClientCount, _space.SiteTotal);
        for (int client = 0; client < _space.ClientCount; client++)
        {
            _deadline.Cancellation.ThrowIfCancellationRequested();
            float cap = _caps[client] = Math.Min(_caps[client], RowBuilder.DearestCost), ceiling = RowBuilder.DearestCost;
            var row = _space.RowPast(client, cap);
            var costs = row->Costs;
            var entry = Row.Entries(row);
            for (; entry->Least < cap; entry++, costs++)
            {
                for (ulong lanes = Vector512.LessThan(*costs, Vector512.Create(cap)).ExtractMostSignificantBits(); lanes != 0; lanes &= lanes - 1)
                {
                    int lane = (int)ulong.TrailingZeroCount(lanes);
                    if ((_requiredLanes[entry->Block] >> lane & 1) == 0)
                    {
                        columns.Add(client, entry->Block * Lanes.Count + lane, ((float*)costs)[lane]);
                    }
                    else
                    {
                        ceiling = Math.Min(ceiling, ((float*)costs)[lane]);
                    }
                }
            }

            _method.Clients.Caps[client] = _caps[client] = Math.Min(cap, _ceilings[client] = ceiling);
            columns.EndClient(client);
        }

        columns.Finish();

        // A required site is not on offer; a debt keeps it from being chosen a second time.
        Array.ForEach(_space.RequiredSites, site => _method.Sites.Bonuses[site] = -RowBuilder.DearestCost);
        _method.Start(_freeCount, balance);
        KeepBest();
    }
}
