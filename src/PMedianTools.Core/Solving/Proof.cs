using PMedianTools.Bounds;
using PMedianTools.Lists;
using PMedianTools.Model;
using PMedianTools.Tree;

namespace PMedianTools.Solving;

/// <summary>Decides by branch and cut what the root leaves open. It reports the plans that it finds to the incumbent.</summary>
internal sealed class Proof(SolverRun solve, IProofMonitor monitor)
{
    /// <summary>A point's list first ends this far beyond its price and its backup; better solutions seldom need more.</summary>
    private const double FirstReach = 1.25;

    /// <summary>Among thousands of sites some point is likely to need more, and starting again costs more too.</summary>
    private const double PatchReach = 1.5;

    /// <summary>A link is held by the builder, the columns and several nodes at once.</summary>
    public const int BytesPerLink = 160;

    /// <summary>
    /// A limit that has closed this share of the gap is worth a fresh start: a part keeps the limit that it began with.
    /// </summary>
    private const double RestartGain = 0.15;

    // With so many points to a site and so wide a gap, a tree has many nodes, and each iteration is dear.
    private const long DensePoints = 50;
    private const double WideGap = 0.005;

    private readonly SearchSpace _space = solve.Space;
    private readonly CoreExtraction _extraction =
        new(solve.Space, solve.Rule, solve.SiteCount, solve.MemoryLimit / BytesPerLink, solve.Run, solve.Deadline);
    private readonly Workspace _workspace = new();
    private readonly Branching _branching = new(solve.Space.SiteTotal);

    /// <summary>For each point, a cost that its list must reach because a promising solution went that far.</summary>
    private readonly double[] _leastCaps = new double[solve.Space.PointCount];
    private double _helpersWork;

    public long NodeCount { get; private set; }

    /// <summary>How often a tree had to start again with longer lists.</summary>
    public int LengthenCount { get; private set; }

    /// <summary>The branches that wait for the calling thread.</summary>
    public int Depth => _workspace.Pending.Count;

    /// <summary>The calling thread's work.</summary>
    public double Work => _workspace.Relaxation.Work;

    private Tactics Tactics => _space.IsCovering ? Tactics.Covering
        : solve.Warm is not null ? (solve.Rule.HasOpeningCosts ? Tactics.OpeningCosts : Tactics.Median) with { TriesBalls = true }
        : solve.Rule.HasOpeningCosts ? Tactics.OpeningCosts
        : _space.PointCount >= DensePoints * solve.SiteCount && solve.Incumbent.HasGapAbove(WideGap) ? Tactics.Dense
        : Tactics.Median;

    /// <summary>Looks for any allowed sites that serve all demand.</summary>
    /// <param name="isMoot">Is told the nodes so far, and says whether to give up.</param>
    /// <returns>Such sites of the space, and whether finding none proves that there are none.</returns>
    public (int[]? Sites, bool IsSettled) FindFeasible(Func<long, bool> isMoot)
    {
        if (_extraction.Covering(_workspace.Builder) is not { } covering)
        {
            return (null, false);
        }

        var cutoff = new Cutoff(new(Unit: 1, Tolerance: 0), limit: 0);
        var workers = Search(covering, cutoff, new(_space.SiteTotal), workers => isMoot(workers.NodeCount));
        return (cutoff.Sites, !workers.WasStopped);
    }

    /// <summary>Searches once for a better solution. It ends early, to be run again, when a fresh start would be smaller.</summary>
    /// <param name="best">A good solution, whose backups say how far the lists must reach.</param>
    /// <returns>False if it needs more memory than it may have.</returns>
    public bool CloseGap(RootClimb root, Snapshot best)
    {
        var (incumbent, priced) = (solve.Incumbent, root.Bound);
        var precision = Precision.For(incumbent.IsIntegral, incumbent.Objective, _space.Scale);
        var cutoff = new RootCutoff(solve, precision, monitor);
        double workLeft = PatchProof.WorkBefore(solve) - Work - _helpersWork;
        bool usesPatches = workLeft <= 0;
        double slack = cutoff.Limit - priced.Bound, reach = usesPatches && !solve.IsSifted ? PatchReach : FirstReach;
        if (slack >= 0)
        {
            double[] caps = [.. priced.Prices.Select((price, point) => precision.Above(Math.Min(
                precision.Beyond(price, slack), Math.Max(_leastCaps[point], reach * Math.Max(price, best.BackupCostOf[point])))))];
            if (_extraction.Core(root.Relaxation, priced, slack, caps, _workspace.Builder) is not { } core)
            {
                return solve.Deadline.HasPassed;
            }

            var rest = usesPatches ? Patch(core, cutoff) : core;
            double limit = double.NaN, end = usesPatches ? double.PositiveInfinity : Work + workLeft;
            var workers = rest is null ? null : Search(rest, cutoff, _branching, workers =>
            {
                limit = workers.NodeCount <= 2 ? cutoff.Limit : limit;
                return cutoff.Undercharged is not null || limit - cutoff.Limit > RestartGain * (limit - priced.Bound) ||
                    Work + workers.HelpersWork > end;
            });
            if (cutoff.Undercharged is { } sites)
            {
                LengthenCount++;
                Lengthen(sites, caps);
                return true;
            }

            if (workers is { WasStopped: true })
            {
                return !workers.IsOutOfMemory;
            }
        }

        incumbent.Prove(RootBound.ToObjective(_space, precision.Above(cutoff.Limit)));
        return true;
    }

    /// <returns>What the patches leave to a tree; null if nothing.</returns>
    private Subproblem? Patch(Subproblem core, Cutoff cutoff)
    {
        monitor.NeedsThreads();
        var patches = new PatchProof(solve, core, cutoff, Tactics, _workspace, monitor);
        var rest = patches.Run();
        NodeCount += patches.NodeCount;
        return rest;
    }

    private TreeWorkers Search(Subproblem root, Cutoff cutoff, Branching branching, Func<TreeWorkers, bool> isMoot)
    {
        var workers = new TreeWorkers(solve.Deadline, solve.MemoryLimit / 2);
        monitor.TreeStarting(workers);
        workers.BeforeNode = workspace =>
        {
            if (workspace != _workspace)
            {
                monitor.BetweenHelperNodes(workers, workspace);
            }
            else if (workers.NodeCount > 1)
            {
                monitor.BetweenNodes(workers);
            }

            if (solve.Incumbent.IsDone || isMoot(workers))
            {
                workers.Stop();
            }
        };
        new TreeSearch(workers, branching, cutoff, Tactics).Solve(root, _workspace);
        (NodeCount, _helpersWork) = (NodeCount + workers.NodeCount, _helpersWork + workers.HelpersWork);
        return workers;
    }

    /// <summary>Lengthens the lists that were too short to charge these candidates in full.</summary>
    private void Lengthen(int[] candidates, double[] caps)
    {
        double[] costs = _space.Problem.Content.Evaluate(candidates).Costs;
        for (int point = 0; point < caps.Length; point++)
        {
            double cost = Math.Min(_space.ToSearchCost(point, costs[_space.Demands[point]]), _space.UnservedCost(point));
            _leastCaps[point] = Math.Max(cost > caps[point] ? 2 * cost : 1.25 * caps[point], _leastCaps[point]);
        }
    }
}
