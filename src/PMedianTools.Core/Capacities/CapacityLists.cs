using System.Runtime.CompilerServices;
using PMedianTools.Costs;
using PMedianTools.Model;
using PMedianTools.Running;

namespace PMedianTools.Capacities;

/// <summary>
/// A problem as a <see cref="CapacityModel"/>, from a list of the nearest sites of each point that counts. Lists start short and
/// are lengthened where that may matter. For one thread at a time, though any may use the models that it gave.
/// </summary>
/// <remarks>Under the goals of covering, every site within the standard costs nothing; under FewestSites it costs 1 to open.</remarks>
internal sealed class CapacityLists
{
    /// <summary>With the copies by site and in a tree's first nodes.</summary>
    private const int BytesPerArc = 80;
    private const int RowsPerTask = 64;

    /// <summary>First lists of more arcs than this take more than a few seconds.</summary>
    private const double MostArcs = 8e6;

    /// <summary>Up to so many pairs, lists are complete from the start.</summary>
    private const int FewPairs = 200_000;

    private readonly ProblemContent _content;
    private readonly SiteIndex _index;
    private readonly RunContext _run;
    private readonly double _limit;
    private readonly long _mostArcs;
    private readonly BlockScanner?[] _scanners;

    /// <summary>For each point, the least cost of a site that its list leaves out; infinite once it is complete.</summary>
    private readonly double[] _horizons;

    /// <param name="candidates">Those to list, the rule's required ones among them.</param>
    /// <param name="siteCount">About how many of them will open.</param>
    /// <param name="start">Candidates, of which each first list is to hold the nearest.</param>
    /// <exception cref="TimeoutException">The deadline passed.</exception>
    public CapacityLists(
        ProblemContent content, SiteRule rule, int[] candidates, int siteCount, int[] start, long memoryLimit, RunContext run,
        Deadline deadline)
    {
        (_content, _run, Demands) = (content, run, content.CountedDemands());
        _mostArcs = Math.Min(memoryLimit / BytesPerArc, int.MaxValue / 4);
        _limit = content.Rules.Goal == Goal.TotalCost ? content.ServiceLimit : content.CoverLimit;
        int wanted = (long)Demands.Length * candidates.Length <= FewPairs ? candidates.Length : FirstLength(candidates.Length, siteCount);
        double[]? radii = wanted < candidates.Length ? content.Costs.NearestCosts(start) : null;
        _index = content.Costs.Index(candidates, new ScanPlan((double)wanted / candidates.Length, run, deadline));
        (_scanners, _horizons) = (new BlockScanner?[run.ThreadCount], new double[Demands.Length]);
        SiteOfCandidate = SiteIndex.Invert(Candidates, content.CandidateIds.Length);
        Model = Relaxed = Elastic = EmptyModel(rule.Over(Candidates));
        Relist(
            [.. Enumerable.Range(0, Demands.Length)],
            point => (wanted, radii?[Demands[point]] is { } cost and < double.MaxValue ? cost : 0), deadline);
        ListCovers(deadline);
        Unit = HasWholeOptimum(content) ? 1 : IsComplete && !content.IsSplit ? Model.DecimalUnit() : 0;
    }

    /// <summary>The demand point of each point.</summary>
    public int[] Demands { get; }

    /// <summary>The candidate of each site.</summary>
    public int[] Candidates => _index.Sites;

    public int[] SiteOfCandidate { get; }

    /// <summary>The problem, with only the listed arcs.</summary>
    public CapacityModel Model { get; private set; }

    /// <summary>
    /// That, where a point may also go beyond its list for the least that this could cost. Its bounds hold for the problem.
    /// </summary>
    public CapacityModel Relaxed { get; private set; }

    /// <summary>That first model, where a point that must be served may be stranded, at more than serving it could cost.</summary>
    public CapacityModel Elastic { get; private set; }

    /// <summary>The best cost is a multiple of this; 0 if no such step is known.</summary>
    public double Unit { get; }

    public bool IsComplete => !_horizons.Any(double.IsFinite);

    /// <summary>Whether the memory did not allow the longer lists that were last asked for.</summary>
    public bool IsFull { get; private set; }

    /// <summary>The most candidates whose first lists fit the memory, and take no more than a few seconds.</summary>
    public static int AffordableCandidates(int pointCount, int siteCount, long memoryLimit)
    {
        double length = Math.Min(MostArcs, memoryLimit / (2.0 * BytesPerArc)) / Math.Max(1, pointCount);
        return (int)Math.Clamp((length - FirstLength(0, 1)) * siteCount / 3, 2.0 * siteCount, int.MaxValue);
    }

    /// <summary>Whether the service is one that the problem does not allow: beyond a list, or stranded.</summary>
    public bool IsFalse(Service service) =>
        !service.IsServed && service.Cost < Model.Penalties[service.Point] * (1 - Tolerances.SameCost);

    /// <summary>Doubles the lists of the points that pass the test, as far as the memory goes.</summary>
    /// <returns>Whether any grew.</returns>
    public bool Lengthen(Func<int, bool> isShort, Deadline deadline)
    {
        int[] starts = Model.RowStarts;
        int[] points = [.. Enumerable.Range(0, Demands.Length).Where(point => double.IsFinite(_horizons[point]) && isShort(point))];
        IsFull = Model.ArcCount + points.Sum(point => (long)Wanted(point) / 2) > _mostArcs;
        if (points.Length > 0 && !IsFull)
        {
            Relist(points, point => (Wanted(point), _horizons[point]), deadline);
        }

        return points.Length > 0 && !IsFull;

        int Wanted(int point) => 2 * (starts[point + 1] - starts[point]) + 4;
    }

    /// <summary>The layout as a plan of the problem. Points that do not count are left unserved.</summary>
    public Plan ToPlan(Layout layout) => _content.Evaluate(Candidates.Pick(layout.Sites), Allocation.Of(
        layout.Services.Select(service =>
            new Portion(Demands[service.Point], service.IsServed ? Candidates[service.Site] : Portion.Unserved, service.Share)),
        _content.Weights.Length));

    /// <summary>The points' values in the order of the problem's demand, with 0 for that which does not count.</summary>
    public double[] ByDemand(double[] values)
    {
        double[] byDemand = new double[_content.Weights.Length];
        for (int point = 0; point < values.Length; point++)
        {
            byDemand[Demands[point]] = values[point];
        }

        return byDemand;
    }

    /// <summary>A plan whose sites are all listed, as a layout. What it serves beyond the limit goes unserved, or is stranded.</summary>
    public Layout ToLayout(Plan plan)
    {
        int[] points = SiteIndex.Invert(Demands, _content.Weights.Length);
        var portions = plan.Allocation!.Portions;
        var services = portions.Zip(plan.PortionCosts!, (portion, cost) => (points[portion.Demand], cost <= _limit) switch
        {
            ( < 0, _) => default,
            (int point, true) => new Service(point, SiteOfCandidate[portion.Site], portion.Share, ArcCost(portion.Demand, cost)),
            (int point, _) => new Service(point, Portion.Unserved, portion.Share, Elastic.Penalties[point]),
        });
        return Layout.Of(Model, SiteOfCandidate.Pick(plan.Sites), [.. services.Where(service => service.Share > 0)]);
    }

    /// <summary>Split demand that is counted in whole units has a best allocation in whole units.</summary>
    private static bool HasWholeOptimum(ProblemContent content) => content.IsIntegral || (
        content.IsSplit && content.WithoutCapacities().IsIntegral && content.Loads.SequenceEqual(content.Weights) &&
        content.Rules.Capacities!.All(capacity => capacity == Math.Floor(capacity)));

    private static int FirstLength(int candidateCount, int siteCount) =>
        (int)Math.Min(int.MaxValue, 3L * candidateCount / siteCount + 12);

    /// <summary>Where every arc costs the same, a short list proves nothing. They grow for up to half the time.</summary>
    private void ListCovers(Deadline deadline)
    {
        var listing = deadline.Share(0.5);
        try
        {
            while (Model.ArcCount < MostArcs && Lengthen(point => Relaxed.Penalties[point] == 0 && Model.Penalties[point] > 0, listing))
            {
            }
        }
        catch (TimeoutException)
        {
            // The lists stay as they were.
        }
    }

    private double ArcCost(int demand, double cost) => _content.Rules.Goal == Goal.TotalCost ? _content.Weights[demand] * cost : 0;

    private CapacityModel EmptyModel(SiteRule rule)
    {
        var rules = _content.Rules;
        double[] loads = _content.Loads.Pick(Demands);
        bool areWhole = !_content.IsSplit && Array.TrueForAll(loads, double.IsInteger);
        double penalty = rules.Goal == Goal.Coverage ? 1 : rules.UnservedCost ?? 0;
        return new()
        {
            RowStarts = new int[Demands.Length + 1],
            ArcSites = [],
            ArcCosts = [],
            Loads = loads,
            Penalties = Array.ConvertAll(
                Demands, demand => rules.MustServeAll ? double.PositiveInfinity : penalty * _content.Weights[demand]),
            Sites = [.. Enumerable.Range(0, Candidates.Length).Select(DepotOf)],
            Optional = rule.Optional,
            IsSplit = _content.IsSplit,
        };

        Depot DepotOf(int site)
        {
            double room = _content.CapacityOf(Candidates[site]), leeway = double.IsFinite(room) ? room * Tolerances.Room : 0;
            return new(
                areWhole ? Math.Floor(room + leeway) : room, areWhole ? 0 : leeway,
                rules.Goal == Goal.FewestSites ? 1 : rule.OpeningCost(site), rule.IsRequired(site), rule.IsNew(site));
        }
    }

    private void Relist(int[] points, Func<int, (int Wanted, double Radius)> reachOf, Deadline deadline)
    {
        var rows = new (int[] Sites, double[] Costs, double Horizon)[Demands.Length];
        _run.ForEach((points.Length + RowsPerTask - 1) / RowsPerTask, (task, worker) =>
        {
            var scanner = deadline.HasPassed ? throw new TimeoutException() : _scanners[worker] ??= _index.CreateScanner();
            foreach (int point in points.AsSpan(task * RowsPerTask, Math.Min(RowsPerTask, points.Length - task * RowsPerTask)))
            {
                var (wanted, radius) = reachOf(point);
                rows[point] = ListRow(scanner, Demands[point], Math.Min(wanted, Candidates.Length), Math.Min(radius, _limit));
            }
        });

        var old = Model;
        int[] starts = new int[Demands.Length + 1];
        for (int point = 0; point < rows.Length; point++)
        {
            starts[point + 1] = starts[point] + (rows[point].Sites?.Length ?? old.RowStarts[point + 1] - old.RowStarts[point]);
        }

        var model = old with { RowStarts = starts, ArcSites = new int[starts[^1]], ArcCosts = new double[starts[^1]] };
        for (int point = 0; point < rows.Length; point++)
        {
            var (row, kept) = (rows[point], old.RowStarts[point]..old.RowStarts[point + 1]);
            (row.Sites ?? old.ArcSites.AsSpan(kept)).CopyTo(model.ArcSites.AsSpan(starts[point]));
            (row.Costs ?? old.ArcCosts.AsSpan(kept)).CopyTo(model.ArcCosts.AsSpan(starts[point]));
            _horizons[point] = row.Sites is null ? _horizons[point] : row.Horizon;
        }

        SetModels(model.WithEnoughSites() ?? model);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int[] Sites, double[] Costs, double Horizon) ListRow(BlockScanner scanner, int demand, int wanted, double radius)
    {
        double horizon = scanner.Scan(demand, wanted, radius), dearest = Math.Min(_limit, Math.BitDecrement(horizon));
        var scanned = scanner.Costs;
        var blocks = scanner.Blocks;
        int count = 0;
        foreach (double cost in scanned)
        {
            count += cost <= dearest ? 1 : 0;
        }

        int[] sites = new int[count];
        double[] costs = new double[count];
        for (int k = 0, kept = 0; kept < count; k++)
        {
            (sites[kept], costs[kept]) = (blocks[k / SiteIndex.BlockSize] * SiteIndex.BlockSize + k % SiteIndex.BlockSize, scanned[k]);
            kept += scanned[k] <= dearest ? 1 : 0;
        }

        Array.Sort(costs, sites);
        for (int k = 0; k < count; k++)
        {
            costs[k] = ArcCost(demand, costs[k]);
        }

        return (sites, costs, horizon > _limit || count == Candidates.Length ? double.PositiveInfinity : horizon);
    }

    private void SetModels(CapacityModel model)
    {
        double[] caps = [.. model.Penalties.Select((penalty, point) =>
            double.IsFinite(_horizons[point]) ? Math.Min(penalty, ArcCost(Demands[point], _horizons[point])) : penalty)];

        // Making room for a point can take a long chain of moves, or a site of its own.
        const int ChainLength = 20;
        double dearest = Math.Max(model.ArcCosts.DefaultIfEmpty().Max(), model.Sites.Max(site => site.OpeningCost));
        double stranding = ChainLength * (dearest > 0 ? dearest : 1), meanLoad = model.Loads.DefaultIfEmpty().Average();
        double[] elastic = [.. model.Penalties.Zip(model.Loads, (penalty, load) =>
            double.IsFinite(penalty) ? penalty : Math.Ceiling(stranding * (1 + (load > 0 ? load / meanLoad : 0))))];
        (Model, Relaxed, Elastic) = (model, model with { Penalties = caps }, model with { Penalties = elastic });
    }
}
