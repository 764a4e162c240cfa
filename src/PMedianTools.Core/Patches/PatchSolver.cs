using System.Runtime.CompilerServices;
using PMedianTools.Bounds;
using PMedianTools.Numerics;
using PMedianTools.Running;
using PMedianTools.Tree;

namespace PMedianTools.Patches;

/// <summary>Finds the least waste of one patch at a time, by a tree of its own. For one thread.</summary>
internal sealed class PatchSolver(Ledger ledger, Tactics tactics, long memoryLimit, Deadline deadline, Func<bool> isMoot)
{
    private readonly Workspace _workspace = new();

    /// <summary>Each site's number in the patch at hand.</summary>
    private readonly int[] _numbers = new int[ledger.Debts.Length];

    private volatile TreeWorkers? _workers;

    public long NodeCount { get; private set; }

    public double Work => _workspace.Relaxation.Work;

    /// <summary>Lends one more thread to the patch at hand. Any thread may call it.</summary>
    public void AddThread() => _workers?.AddThreads(1);

    /// <param name="tolerance">By how much its bound may fall short.</param>
    public void Solve(Patch patch, double tolerance, double work)
    {
        (patch.IsStale, patch.FailedWork, patch.Moves) = (false, 0, []);
        if (patch.Waste - patch.Least <= tolerance)
        {
            return;
        }

        var problem = Build(patch);
        var cutoff = new PatchCutoff(new(Unit: 0, tolerance), patch.Waste - tolerance);
        double end = Work + work;
        var workers = new TreeWorkers(deadline, memoryLimit);
        workers.IsMoot = () => Work > end || workers.HelpersWork > work || isMoot();
        _workers = workers;
        new TreeSearch(workers, new(problem.Sites.Length), cutoff, tactics).Solve(problem.WithQuota(problem.Quota), _workspace);
        NodeCount += workers.NodeCount;
        patch.Least = Math.Max(patch.Least, Math.Min(cutoff.Limit, workers.WasStopped ? cutoff.Bound : double.PositiveInfinity));
        patch.FailedWork = workers.IsOutOfMemory ? double.PositiveInfinity : workers.WasStopped ? work : 0;
        patch.Moves = cutoff.Sites is { } sites ? Moves(patch, problem, sites, tolerance / 2) : [];
    }

    /// <summary>The subproblem whose cost is the patch's waste.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Subproblem Build(Patch patch)
    {
        var sites = new CoreSite[patch.Sites.Length];
        var constant = default(CompensatedSum);
        for (int number = 0; number < sites.Length; number++)
        {
            var (site, share) = patch.Sites[number];
            sites[_numbers[site] = number] = new(number, -share * ledger.Debts[site], ledger.Problem.Sites[site].Share);
            constant.Add(double.MaxNative(0, sites[number].Bonus));
        }

        foreach (int point in patch.Points)
        {
            constant.Add(-ledger.Prices[point]);
            foreach (ref readonly var link in ledger.LinksOf(point))
            {
                sites[_numbers[link.Site]].Bonus -= double.MaxNative(0, ledger.Prices[point] - link.Cost);
            }
        }

        var builder = _workspace.Builder;
        builder.Begin(sites, constant.Value);
        foreach (int point in patch.Points)
        {
            var links = ledger.LinksOf(point);
            var room = builder.Room(links.Length);
            for (int k = 0; k < links.Length; k++)
            {
                room[k] = new(links[k].Cost, _numbers[links[k].Site]);
            }

            _ = builder.AddPoint(ledger.Problem.Points[point], links.Length);
        }

        return builder.Finish(new(0, sites.Length), null, ledger.Problem.Balance);
    }

    /// <summary>Most of the differences are mere ties, and are left out.</summary>
    private List<int[]> Moves(Patch patch, Subproblem problem, int[] found, double leastSaving)
    {
        bool[] before = Array.ConvertAll(patch.Sites, site => ledger.IsOpen[site.Site]), after = new bool[before.Length];
        Array.ForEach(found, site => after[site] = true);
        return [.. Differences.Of(problem, before, after).Where((group, rank) => rank == 0 || group.Saving > leastSaving)
            .Select(group => Array.ConvertAll(group.Sites, site => patch.Sites[site].Site))];
    }

    private sealed class PatchCutoff(Precision precision, double limit) : Cutoff(precision, limit)
    {
        public double Bound { get; private set; }

        public override void Bounded(double bound) => Bound = Math.Max(Bound, bound);
    }
}
