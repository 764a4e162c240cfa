using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PMedianTools.Lists;
using PMedianTools.Model;
using PMedianTools.Numerics;
using PMedianTools.Regions;
using PMedianTools.Relaxation;
using PMedianTools.Running;

namespace PMedianTools.Sifting;

/// <summary>
/// The relaxation of a problem with only a shortlist of its sites. Its radii are proposals, which a <see cref="Survey"/>
/// then holds against all the sites. Each climb lists the costs afresh, only a little beyond the radii.
/// </summary>
internal sealed unsafe class ShortlistRelaxation
{
    // A point's costs are listed to so many times its radius, and further if the radius has pressed against their end.
    private const double Leeway = 1.2;
    private const double PressedLeeway = 1.6;

    private const int MostSitesPerBatch = 64;
    private const long PointsPerBatch = 160;
    private const int LeastIterations = 80;
    private const int MostIterations = 1000;
    private const double EntryNanoseconds = 5;

    private readonly PrimalDual _method;
    private readonly RegionCosts _costs;
    private readonly SiteRule _rule;
    private readonly double[] _ceilings;
    private readonly double[] _latest;
    private readonly double[] _caps;
    private readonly double[] _factors;
    private readonly double _scale;
    private readonly double _typicalRadius;
    private float _balance;

    /// <param name="method">Only its memory is used again.</param>
    /// <param name="ceilings">No radius may pass these.</param>
    public ShortlistRelaxation(PrimalDual method, RegionCosts costs, SiteRule rule, double[] radii, double[] ceilings, float balance)
    {
        (_method, _costs, _rule, _ceilings, _balance) = (method, costs, rule, ceilings, balance);
        (Radii, _latest, _caps) = (new double[radii.Length], new double[radii.Length], new double[radii.Length]);
        Array.Fill(_caps, double.PositiveInfinity);
        double offered = 0;
        for (int point = 0; point < radii.Length; point++)
        {
            offered += costs.Weights[point] * (Radii[point] = _latest[point] = double.MinNative(radii[point], ceilings[point]));
        }

        _scale = double.IsNormal(offered) ? Math.ScaleB(1, -Math.ILogB(offered / radii.Length)) : 1;
        _typicalRadius = offered / costs.Weights.Sum();
        _factors = Array.ConvertAll(costs.Weights, weight => weight * _scale);
        Array.Resize(ref _factors, (radii.Length + Lanes.Count - 1) & -Lanes.Count);
    }

    /// <summary>The best radii of the last climb.</summary>
    public double[] Radii { get; }

    /// <summary>What they would prove if there were no other sites, to about seven digits.</summary>
    public double Estimate { get; private set; }

    /// <summary>What each listed site earns at them.</summary>
    public double[] Earnings { get; private set; } = [];

    public float Balance => _balance;

    public int Iterations => _method.Iterations;

    /// <summary>Roughly the nanoseconds of the last climb.</summary>
    public double Work { get; private set; }

    /// <summary>For each site of all, the earnings that would win it a place among the listed ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Bars(Shortlist list)
    {
        var takings = _rule.Over(list.Sites).Best(Earnings);
        double[] bars = new double[_rule.SiteTotal];
        for (int site = 0; site < bars.Length; site++)
        {
            bars[site] = takings.Threshold(_rule.IsNew(site)) + _rule.OpeningCost(site);
        }

        return bars;
    }

    /// <summary>Climbs for about so much work.</summary>
    /// <returns>The same sites with their new shares.</returns>
    /// <exception cref="TimeoutException">The deadline passed before the costs were listed.</exception>
    public Shortlist Climb(Shortlist list, double work, long mostIterations, RunContext run, Deadline deadline)
    {
        Load(list, run, deadline);
        _method.Run = run;
        _method.LeastBalance = PrimalDual.CrowdedBalance;
        for (Work = 0; !deadline.HasPassed && Iterations < Math.Min(mostIterations, Work < work ? MostIterations : LeastIterations);)
        {
            int before = Iterations;
            _method.Advance((int)Math.Min(MostIterations, mostIterations - before));
            double active = _method.Columns.EntryCount * _method.Sites.ActiveFraction + 2.0 * _method.Columns.BlockCount;
            Work += EntryNanoseconds * ((Iterations - before) * active + _method.Columns.EntryCount);
        }

        _method.Restart();
        Store(list);
        return list with { Shares = _method.Sites.Shares.Values.ToArray() };
    }

    private void Load(Shortlist list, RunContext run, Deadline deadline)
    {
        _method.Clear(_caps.Length, list.Sites.Length, []);
        SetPoints();
        List(list.Sites, run, deadline);
        list.Shares.CopyTo(_method.Sites.Shares.Values);
        foreach (var (k, site) in list.Sites.Index())
        {
            // A required site is in the ceilings already; a debt keeps it from being chosen a second time.
            _method.Sites.Bonuses[k] = _rule.IsRequired(site)
                ? -RowBuilder.DearestCost
                : 0 - (float)Math.Min(RowBuilder.DearestCost / 2, _scale * _rule.OpeningCost(site));
            _method.Sites.IsNew[k] = _rule.IsNew(site);
        }

        _method.Start(_rule.Over(list.Sites).Optional, _balance);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetPoints()
    {
        Span<float> prices = _method.Points.Prices.Values, caps = _method.Points.Caps, reaches = _method.Points.Reaches;
        for (int point = 0; point < _caps.Length; point++)
        {
            double radius = _latest[point], factor = _factors[point], leeway = radius >= 0.99 * _caps[point] ? PressedLeeway : Leeway;
            _caps[point] = double.MinNative(_ceilings[point], radius * leeway + 0.01 * _typicalRadius);
            (prices[point], caps[point]) = (ToSingle(radius * factor), ToSingle(_caps[point] * factor));
            reaches[point] = ToSingle((1.4 * radius + 0.1 * _typicalRadius) * factor) + PrimalDual.SmallestReach;
        }

        static float ToSingle(double cost) => (float)double.MinNative(cost, RowBuilder.DearestCost);
    }

    private void List(int[] sites, RunContext run, Deadline deadline)
    {
        const int Failed = int.MaxValue;
        var columns = _method.Columns;
        var createReader = _costs.Aim(_caps);
        var readers = new RegionReader?[run.ThreadCount];
        var lists = new List<(int Site, int Block, Vector512<float> Costs)>?[run.ThreadCount];
        int turn = 0;
        int batch = (int)Math.Clamp(PointsPerBatch * sites.Length / _caps.Length, 1, MostSitesPerBatch);
        columns.Begin(_caps.Length, sites.Length);
        run.ForEach((sites.Length + batch - 1) / batch, (number, worker) =>
        {
            var entries = lists[worker] ??= [];
            int next = Failed;
            try
            {
                entries.Clear();
                for (int k = number * batch; k < Math.Min(sites.Length, (number + 1) * batch) && deadline.SecondsLeft > 0; k++)
                {
                    Read(readers[worker] ??= createReader(), sites[k], k, entries);
                }

                // Batches are handed out in order, so the wait is short.
                SpinWait.SpinUntil(() => Volatile.Read(ref turn) >= number || run.Cancellation.IsCancellationRequested);
                if (Volatile.Read(ref turn) == number)
                {
                    Append(entries);
                    next = number + 1;
                }
            }
            finally
            {
                _ = next == Failed ? Interlocked.Exchange(ref turn, Failed) : Interlocked.CompareExchange(ref turn, next, number);
            }
        });
        columns.FinishSites();
        deadline.ThrowIfPassed();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Append(List<(int Site, int Block, Vector512<float> Costs)> entries)
    {
        foreach (ref readonly var entry in CollectionsMarshal.AsSpan(entries))
        {
            _method.Columns.AddBlock(entry.Site, entry.Block, entry.Costs);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Read(RegionReader reader, int site, int number, List<(int Site, int Block, Vector512<float> Costs)> entries)
    {
        reader.List(site);
        var costs = MemoryMarshal.Cast<double, Vector512<double>>(reader.Costs);
        var factors = MemoryMarshal.Cast<double, Vector512<double>>(_factors.AsSpan());
        for (int k = 0; k < reader.Count; k++)
        {
            int block = reader.Blocks[k];
            var weighted = Vector512.Narrow(costs[2 * k] * factors[2 * block], costs[2 * k + 1] * factors[2 * block + 1]);
            entries.Add((number, block, Vector512.MinNumber(weighted, Vector512.Create(float.PositiveInfinity))));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Store(Shortlist list)
    {
        Span<float> best = _method.BestPrices, latest = _method.Points.Prices.Values;
        for (int point = 0; point < Radii.Length; point++)
        {
            Radii[point] = double.MinNumber(best[point] / _factors[point], _caps[point]);
            _latest[point] = double.MinNumber(latest[point] / _factors[point], _caps[point]);
        }

        best.CopyTo(latest);
        _method.Sites.EarnAll(_method.Points.Prices.Blocks, _method.Points.ReachBlocks, 0, list.Sites.Length);
        Earnings = [.. list.Sites.Select((site, k) =>
            _rule.IsRequired(site) ? 0 : ((double)_method.Sites.Earnings[k] - _method.Sites.Bonuses[k]) / _scale)];
        (Estimate, _balance) = (_method.BestBound / _scale + _rule.OpeningCost(_rule.Required), _method.Balance);
    }
}
