using System.Collections.Concurrent;
using PMedianTools.Costs;
using PMedianTools.Model;
using PMedianTools.Numerics;
using PMedianTools.Running;

namespace PMedianTools.Lists;

/// <summary>
/// A problem as the searches see it. Its points are the demand points of positive weight, and sites are positions in a
/// <see cref="SiteIndex"/>. A search cost is weight × (cost − the point's least cost) × <see cref="Scale"/> in single
/// precision: it steers a search, and a bound taken from it allows for its rounding. Threads may share one.
/// </summary>
internal sealed unsafe class SearchSpace
{
    private const int RowGrowth = 2;

    /// <summary>A typical cost is taken to be at most this many times the smallest.</summary>
    private const double WidestTypical = 1e9;

    private readonly ConcurrentStack<RowBuilder> _idleBuilders = new();
    private readonly nint[] _rows;
    private readonly int _firstRowLength;
    private readonly long _memoryLimit;
    private readonly CancellationToken _cancellation;
    private long _bytes;

    /// <param name="siteCount">About how many sites will be open; it sets the first length of the rows.</param>
    /// <param name="candidates">The candidates to search among, the rule's essential ones included.</param>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    /// <exception cref="TimeoutException">The deadline passed.</exception>
    public SearchSpace(PMedianProblem problem, int siteCount, int[] candidates, long memoryLimit, RunContext run, Deadline deadline)
    {
        Problem = problem;
        var content = problem.Content;
        (_memoryLimit, _cancellation) = (memoryLimit, run.Cancellation);
        _firstRowLength = FirstRowLength(candidates.Length, siteCount);
        Index = content.Costs.Index(candidates, new ScanPlan((double)_firstRowLength / candidates.Length, run, deadline));
        deadline.ThrowIfPassed();
        SiteOfCandidate = SiteIndex.Invert(Index.Sites, problem.CandidateCount);
        Demands = content.CountedDemands();
        Floors = new double[Demands.Length];
        Array.Fill(Floors, double.NaN);
        _rows = new nint[Demands.Length];
        Scale = ChooseScale();

        const int Batch = 64;
        run.ForEach((PointCount + Batch - 1) / Batch, (batch, _) =>
        {
            deadline.ThrowIfPassed();
            for (int point = batch * Batch; point < Math.Min(PointCount, (batch + 1) * Batch); point++)
            {
                _rows[point] = (nint)Build(point, 0);
            }
        });

        // Points near each other become neighbours in memory.
        var (_, order) = Grouping.ByKey(Array.ConvertAll(_rows, row => NearestSite((Row*)row)), Index.Sites.Length);
        (Demands, Floors, _rows) = (Reorder(Demands), Reorder(Floors), Reorder(_rows));
        FloorTotal = CompensatedSum.Of([.. Demands.Select((demand, point) => content.Weights[demand] * Floors[point])]);

        T[] Reorder<T>(T[] items) => Array.ConvertAll(order, point => items[point]);
    }

    public PMedianProblem Problem { get; }

    public SiteIndex Index { get; }

    /// <summary>Each candidate's site, or -1 if it is left out of the search.</summary>
    public int[] SiteOfCandidate { get; }

    /// <summary>Whether every site that can serve a point does so for nothing.</summary>
    public bool IsCovering => Problem.Content.Costs is CoverCosts;

    /// <summary>Whether a solution that leaves a point unserved is infeasible, and not merely dearer.</summary>
    public bool MustServeAll => Problem.Content.Rules.UnservedCost is null;

    /// <summary>Each point's demand point.</summary>
    public int[] Demands { get; }

    /// <summary>Each point's unweighted cost that counts as 0.</summary>
    public double[] Floors { get; }

    /// <summary>The part of every objective that search costs leave out.</summary>
    public double FloorTotal { get; }

    /// <summary>A power of two that brings a typical search cost near 1.</summary>
    public double Scale { get; }

    public int PointCount => Demands.Length;

    public int SiteTotal => Index.Sites.Length;

    /// <summary>Whether some candidates are left out, for want of memory.</summary>
    public bool IsSample => SiteTotal < Problem.CandidateCount;

    public int BlockCount => Index.BlockCount;

    public long Bytes => Interlocked.Read(ref _bytes);

    public static int NearestSite(Row* row) =>
        row->Count == 0 ? 0 : Row.Entries(row)->Block * Lanes.Count + Lanes.IndexOf(row->Costs[0], Row.Entries(row)->Least);

    /// <summary>The point's shortest row. A search that starts here sees the same rows whatever other searches did.</summary>
    public Row* FirstRow(int point) => (Row*)_rows[point];

    /// <summary>The point's next longer row.</summary>
    public Row* Widen(int point, Row* row)
    {
        if (Volatile.Read(ref row->Wider) == 0)
        {
            _ = Interlocked.CompareExchange(ref row->Wider, (nint)Build(point, row->Level + 1), 0);
        }

        return (Row*)row->Wider;
    }

    /// <summary>The point's shortest row that lists every site up to the cost.</summary>
    public Row* RowPast(int point, float cost)
    {
        var row = FirstRow(point);
        while (row->Horizon <= cost && float.IsFinite(row->Horizon))
        {
            row = Widen(point, row);
        }

        return row;
    }

    /// <summary>A rule on the candidates as one on this space's sites, in search cost.</summary>
    public SiteRule ToSites(SiteRule rule) => rule.Over(Index.Sites, Scale);

    /// <summary>A point's unweighted cost as an exact search cost.</summary>
    public double ToSearchCost(int point, double cost) => (cost - Floors[point]) * Problem.Content.Weights[Demands[point]] * Scale;

    /// <summary>What leaving the point unserved comes to, as an exact search cost; infinite if it must be served.</summary>
    public double UnservedCost(int point) =>
        Problem.Content.Rules.UnservedCost is { } cost ? Math.Max(0, ToSearchCost(point, cost)) : double.PositiveInfinity;

    public int[] ToCandidates(int[] sites) => Array.ConvertAll(sites, site => Index.Sites[site]);

    /// <summary>The objective that a sum of search costs stands for, to about seven digits.</summary>
    public double Estimate(double searchCost) => FloorTotal + searchCost / Scale;

    public double ToSearchCost(double objective) => (objective - FloorTotal) * Scale;

    /// <summary>Points' prices as the problem states them: in demand order, in weight × cost.</summary>
    public double[] ToDemandPrices(double[] prices)
    {
        double[] byDemand = new double[Problem.DemandCount];
        for (int point = 0; point < prices.Length; point++)
        {
            byDemand[Demands[point]] = Math.Max(0, Problem.Content.Weights[Demands[point]] * Floors[point] + prices[point] / Scale);
        }

        return byDemand;
    }

    private static int FirstRowLength(int candidateCount, int siteCount) => (int)Math.Max(32, 3.0 * candidateCount / siteCount);

    private Row* Build(int point, int level)
    {
        _cancellation.ThrowIfCancellationRequested();
        if (!_idleBuilders.TryPop(out var builder))
        {
            builder = new(Index.CreateScanner(), Problem.Content.ServiceLimit, Problem.Content.Rules.UnservedCost);
        }

        long before = builder.Bytes;
        double wanted = _firstRowLength * Math.Pow(RowGrowth, level);
        var row = builder.Build(
            Demands[point], wanted * 1.25 < SiteTotal ? (int)wanted : SiteTotal, ref Floors[point],
            Problem.Content.Weights[Demands[point]] * Scale);
        row->Level = level;
        long bytes = Interlocked.Add(ref _bytes, builder.Bytes - before);

        // The stack also keeps the builder's rows alive.
        _idleBuilders.Push(builder);
        return bytes <= _memoryLimit ? row : throw Faults.OutOfMemory(Problem.Name, _memoryLimit);
    }

    private double ChooseScale()
    {
        const int SampleSize = 9;
        var scanner = Index.CreateScanner();
        List<double> spreads = [], floors = [];
        for (int k = 0; k < Math.Min(SampleSize, PointCount); k++)
        {
            int demand = Demands[(long)k * PointCount / Math.Min(SampleSize, PointCount)];
            _ = scanner.Scan(demand, Lanes.Count, -1);
            var costs = new MinHeap();
            foreach (double cost in scanner.Costs)
            {
                costs.Push(0, cost);
            }

            double least = costs.LeastCost;
            while (costs.Count > 0 && costs.LeastCost == least)
            {
                _ = costs.Pop();
            }

            double next = Math.Min(costs.LeastCost, Problem.Content.Rules.UnservedCost ?? double.PositiveInfinity);
            floors.Add(Problem.Content.Weights[demand] * least);
            spreads.Add(Problem.Content.Weights[demand] * (double.IsFinite(next) ? Math.Max(0, next - least) : least));
        }

        _ = spreads.RemoveAll(spread => !double.IsNormal(spread));
        spreads.Sort();

        // Where a huge cost marks most pairs as forbidden, it must not pass for typical, or the real ones would vanish.
        double smallest = spreads.Concat(floors).Where(double.IsNormal).DefaultIfEmpty(1).Min();
        double typical = spreads.Count == 0 ? 1 : Math.Min(spreads[spreads.Count / 2], WidestTypical * smallest);

        // Nor may a sample that says nothing leave the other costs of the rules out of range.
        var rules = Problem.Content.Rules;
        double other = Math.Max(
            rules.OpeningCosts?.Min() ?? 0, (rules.UnservedCost ?? 0) * Problem.TotalWeight / Math.Max(1, PointCount));
        return Math.ScaleB(1, -Math.ILogB(spreads.Count == 0 && double.IsNormal(other) ? other : typical));
    }
}
