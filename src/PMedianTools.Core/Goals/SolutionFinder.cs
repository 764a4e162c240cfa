using PMedianTools.CapacitySearch;
using PMedianTools.Model;
using PMedianTools.Running;
using PMedianTools.Solving;
using PMedianTools.Ties;

namespace PMedianTools.Goals;

/// <summary>
/// Closes in on any problem's optimum from both sides. Calls for several site counts share the preparation, and each
/// starts from the answer before it. For one caller at a time.
/// </summary>
internal sealed class SolutionFinder(PMedianProblem problem, FindSettings settings, int seed)
{
    /// <summary>The share of the time limit that is kept for settling ties.</summary>
    private const double TieShare = 0.03;

    private readonly IGoalSolver _solver = GoalSolvers.For(problem, settings.MemoryBytes, seed, scheduler => scheduler.CloseGap());
    private int[]? _lastSites;

    /// <param name="siteCount">Null for the problem's own, which may be free.</param>
    /// <param name="initialSites">Candidates to start from; sites are added or dropped if the rules do not allow them.</param>
    /// <param name="onBetter">Hears of each better solution, on any thread but one call at a time.</param>
    /// <param name="initialAllocation">Under capacities, a sound allocation to the initial sites.</param>
    public PMedianResult Solve(
        int? siteCount, RunContext run, int[]? initialSites = null, Action<Plan>? onBetter = null, Allocation? initialAllocation = null)
    {
        var deadline = Deadline.After(settings.TimeLimit, run.Cancellation);
        using var garbage = new GarbageWatch(settings.MemoryBytes);
        var rule = problem.SiteRuleFor(siteCount);
        if (run.ThreadCount > 1)
        {
            // The result needs it, and it reads every stored cost.
            _ = WorkerThread.Start(() => _ = problem.Fingerprint);
        }

        var incumbent = new Incumbent(problem, settings.TargetGapPercent, deadline, run)
        {
            OnBetter = onBetter,
        };
        if (initialSites is not null && rule.Allows(initialSites))
        {
            _ = initialAllocation is not null ? incumbent.Offer(problem.Content.Evaluate(initialSites, initialAllocation))
                : problem.Content.IsCapacitated ? incumbent.Offer(CapacityStart.QuickPlan(problem, rule, initialSites, deadline))
                : incumbent.Offer(initialSites);
        }

        bool hasTies = problem.Goal != Goal.TotalCost;
        SolverOutcome outcome;
        try
        {
            var main = deadline with { Seconds = deadline.Seconds * (hasTies ? 1 - TieShare : 1) };
            outcome = _solver.Solve(rule, incumbent, initialSites ?? _lastSites, run, main);
        }
        catch (PMedianException failure) when (failure.ErrorId == Faults.InfeasibleId)
        {
            throw new Impossibility(
                problem, problem.ResolveSiteCount(siteCount), rule, settings.MemoryBytes, seed, run, deadline).Explain();
        }

        if (hasTies && incumbent.Best is { } best)
        {
            var clock = deadline.ForEssentials();
            var forms = new CapacityForms(problem, settings.MemoryBytes, seed, outer: null, run, clock);
            incumbent.Prefer(problem.Content.IsCapacitated
                ? new CapacityTies(problem.Content, forms).Improve(rule, best, outcome.Work)
                : TieBreaking.Improve(problem.Content, rule, best, outcome.Work, run, clock));
            run.Cancellation.ThrowIfCancellationRequested();
        }

        _lastSites = incumbent.Best?.Sites ?? _lastSites;
        return incumbent.Conclude(problem.ResolveSiteCount(siteCount), FindSettings.Algorithm, settings.Describe(), seed, outcome);
    }
}
