using PMedianTools.Bounds;
using PMedianTools.Patches;
using PMedianTools.Tree;

namespace PMedianTools.Solving;

/// <summary>
/// Raises the bound of a problem with many sites patch by patch, so that the work for distant troubles adds up, where one
/// tree would multiply it. The count is left free, and each site is charged a level in its place.
/// </summary>
internal sealed class PatchProof(SolverRun solve, Subproblem core, Cutoff cutoff, Tactics tactics, Workspace workspace, IProofMonitor monitor)
{
    // The work that one patch may take at first, and its growth whenever only harder ones are left.
    private const double FirstWork = 3e6;
    private const double WorkGrowth = 4;

    /// <summary>Below this much for one patch, a turn of the heuristics would take longer than the patches.</summary>
    private const double LeastSearchWork = 4e7;

    /// <summary>Where a sieve has been, each node is so dear that patches pay from this many sites on.</summary>
    private const int LeastSiftedSites = 20;

    /// <summary>The further a level lies from the first, the harder its patches. So a later one aims only this far past the limit.</summary>
    private const double LaterMargin = 0.6;

    /// <summary>A margin below this share of the usual one is not worth aiming for.</summary>
    private const double LeastMargin = 0.05;

    private const int MostLevels = 4;
    private const int MostIterations = 700;

    /// <summary>A patch with this share of the points is no easier than the whole.</summary>
    private const double LargestShare = 0.5;

    private Ledger _ledger = null!;
    private PatchRounds _rounds = null!;

    public long NodeCount { get; private set; }

    /// <summary>The sites of the space that the patches ended with. The rule may not allow so many.</summary>
    public int[] Sites => core.IdsOf(_ledger.IsOpen);

    private bool IsOver => solve.IsOver || _rounds.Bound > cutoff.Limit;

    private double Objective => solve.Space.ToSearchCost(solve.Incumbent.Objective);

    /// <summary>By how much the patches' solution, with its charge, costs more than the limit.</summary>
    private double Margin => _ledger.Problem.CostOf(_ledger.IsOpen) - cutoff.Limit;

    private int Excess => _ledger.IsOpen.AsSpan().Count(true) is var count ? count - Math.Clamp(count, core.Quota.Least, core.Quota.Most) : 0;

    /// <summary>With a few hundred sites, one tree often ends before the patches would have grown.</summary>
    public static double UsualWorkBefore(int siteCount) => siteCount switch
    {
        < 300 => double.PositiveInfinity,
        <= 1000 => 1e8,
        _ => 0,
    };

    /// <summary>The work that one tree for the whole problem gets first; infinite if patches do not suit it.</summary>
    public static double WorkBefore(SolverRun solve) =>
        solve.Space.IsCovering || solve.Rule.Quota.LimitsNew ? double.PositiveInfinity
        : solve.IsSifted && solve.SiteCount >= LeastSiftedSites ? 0
        : solve.WorkBeforePatches;

    /// <returns>What is left of the core for a tree to decide; null if nothing is.</returns>
    public Subproblem? Run()
    {
        if (core.Quota.IsImpossible || core.Points.Length == 0)
        {
            return core;
        }

        double level = FirstLevel();
        (Ledger Ledger, PatchRounds Rounds)? best = null;
        for (int turn = 1, lastExcess = 0; ; turn++)
        {
            Begin(level);
            bool isSettled = Cover(boundToBeat: best?.Rounds.Bound ?? double.NegativeInfinity);
            NodeCount += _rounds.NodeCount;
            best = best?.Rounds.Bound > _rounds.Bound ? best : (_ledger, _rounds);

            // At this much more, these sites would no longer stand in the way of a proof.
            double step = (LaterMargin * (Objective - cutoff.Limit) - Margin) / Excess;
            if (IsOver || !isSettled || Excess == 0 || Excess * lastExcess < 0 || step * Excess <= 0 || turn == MostLevels)
            {
                break;
            }

            (level, lastExcess) = (level + step, Math.Sign(Excess));
        }

        (_ledger, _rounds) = best.Value;
        double slack = cutoff.Limit - _rounds.Bound;
        double[] slacks = Array.ConvertAll(_rounds.Patchwork.LeastAround(), least => least + slack);
        return slack < 0 ? null : solve.IsOver ? core : workspace.Reduction.Fix(
            core with { Points = _ledger.Problem.Points }, _ledger.Debts, slacks, cutoff.Limit - _ledger.Bound, cutoff.Precision);
    }

    private double FirstLevel()
    {
        // After a sieve the prices are nearly final, and each iteration is dear.
        Climb(core, leastGain: solve.IsSifted ? 0.1 : 0.01);
        cutoff.Relaxed(core);
        var choice = new NodeBound(core).Choice;
        double level = (choice.LastIn(isNew: false) + choice.FirstOut(isNew: false)) / 2;
        if (core.IsFree || !double.IsFinite(level))
        {
            return 0;
        }

        // With whole costs, the level at which the most sites tie is whole too.
        double unit = cutoff.Precision.Unit;
        return unit > 0 && Math.Abs(level / unit - Math.Round(level / unit)) < 0.05 ? unit * Math.Round(level / unit) : level;
    }

    private void Climb(Subproblem problem, double leastGain)
    {
        workspace.Relaxation.Run = solve.Run;
        workspace.Relaxation.Climb(problem, cutoff.Limit, patience: 100, leastGain, solve.Deadline, MostIterations);
        workspace.Relaxation.Run = null;
    }

    private void Begin(double level)
    {
        double charged = level * (level > 0 ? core.Quota.Most : core.Quota.Least);
        var free = core.WithQuota(new(0, core.Sites.Length)) with
        {
            Constant = Precision.Safe(core.Constant - charged, Math.Abs(core.Constant) + 2 * Math.Abs(charged), 0),
            Sites = Array.ConvertAll(core.Sites, site => site with { Bonus = site.Bonus - level }),
            Balance = Math.Max(core.Balance, 0.01f),
        };
        Climb(free, leastGain: solve.IsSifted ? 0.01 : 0.0002);
        var earlier = _rounds?.Patchwork;
        _ledger = new(free, earlier is null ? BestSites() : [.. _ledger.IsOpen]);
        _rounds = new(_ledger, tactics, solve.MemoryLimit / 4, solve.Run, solve.Deadline, () => solve.Incumbent.IsDone);
        if (earlier is not null)
        {
            _rounds.Patchwork.Inherit(earlier);
        }

        cutoff.Bounded(_ledger.Bound);
    }

    /// <summary>By how much the patches' bounds may fall short of their solution, in all.</summary>
    private double Room()
    {
        double whole = Objective - cutoff.Limit, margin = Margin;
        whole = margin > LeastMargin * whole ? Math.Min(whole, margin) : whole;

        // Where costs are not whole, the last digits are left to the tree.
        return Math.Max(whole, cutoff.Precision.Unit > 0 ? 0 : 0.01 * (cutoff.Limit - _ledger.Bound));
    }

    private bool[] BestSites()
    {
        bool[] isOpen = new bool[solve.Space.SiteTotal];
        Array.ForEach(solve.Incumbent.Best!.Sites, candidate => isOpen[solve.Space.SiteOfCandidate[candidate]] = true);
        return Array.ConvertAll(core.Sites, site => isOpen[site.Id]);
    }

    /// <returns>Whether every patch has settled.</returns>
    private bool Cover(double boundToBeat)
    {
        for (double work = FirstWork; !IsOver; work *= WorkGrowth)
        {
            _rounds.Seed(BestSites(), Room());
            var patchwork = _rounds.Patchwork;
            if (patchwork.Patches.Any(patch => patch.Points.Count > LargestShare * core.Points.Length))
            {
                return false;
            }

            double saved = patchwork.Saved;
            Action? search = work >= LeastSearchWork ? () => monitor.Search(work) : null;
            for (; !IsOver && _rounds.Advance(work, Room(), isLate: work > FirstWork, search); search = null)
            {
                cutoff.Bounded(_rounds.Bound);
                _rounds.Grow();
                if (cutoff.Limit + Margin < boundToBeat)
                {
                    return false;
                }
            }

            if (patchwork.Saved > saved && !solve.IsOver)
            {
                monitor.Suggested(Sites);
            }

            if (_rounds.Failed.All(patch => double.IsInfinity(patch.FailedWork)))
            {
                return !_rounds.Failed.Any();
            }
        }

        return false;
    }
}
