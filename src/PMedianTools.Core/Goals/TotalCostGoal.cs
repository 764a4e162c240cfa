using PMedianTools.Bounds;
using PMedianTools.Lists;
using PMedianTools.Model;
using PMedianTools.Running;
using PMedianTools.Solving;

namespace PMedianTools.Goals;

/// <summary>Chooses the solver for the total cost, and gives a large problem the start that it needs.</summary>
internal sealed class TotalCostGoal(PMedianProblem problem, long memoryLimit, int seed, Func<IScheduler, StopReason> method) : IGoalSolver
{
    /// <summary>From so many pairs on, a cover is found far sooner by the solver for covers.</summary>
    private const double ManyPairs = 1e7;

    private const double CoverShare = 0.7;

    private readonly FewSitesSolver _fewSites = new(problem, memoryLimit, seed);
    private readonly TotalCostSolver _lists = new(problem, memoryLimit, seed);

    public SolverOutcome Solve(SiteRule rule, Incumbent incumbent, int[]? start, RunContext run, Deadline deadline)
    {
        var content = problem.Content;
        int siteCount = LikelySiteCount.Of(content, rule);
        if (CellBound.IsWorthIt(content.Costs))
        {
            incumbent.Prove(CellBound.Of(content, rule, siteCount));
        }

        if (TryFewSites() is { } outcome)
        {
            return outcome;
        }

        bool needsCover = content.Rules.MustServeAll && double.IsFinite(content.Rules.MaxCost) && rule.OnlyChoice is null;
        if (needsCover && incumbent.Best is null && (double)problem.DemandCount * problem.CandidateCount >= ManyPairs &&
            Cover(rule, siteCount, start, incumbent, run, deadline) is { } cover)
        {
            start = incumbent.Offer(cover).Sites;
            return TryFewSites() ?? _lists.Solve(rule, incumbent, start, run, deadline, method);
        }

        return _lists.Solve(rule, incumbent, start, run, deadline, method);

        SolverOutcome? TryFewSites() =>
            _fewSites.Suits(rule, siteCount) ? _fewSites.Solve(rule, siteCount, incumbent, start, run, deadline, method) : null;
    }

    /// <summary>An allowed set that serves everyone within the highest cost; null if none is found in time.</summary>
    /// <exception cref="PMedianException">It is proven that there is none.</exception>
    private int[]? Cover(SiteRule rule, int siteCount, int[]? start, Incumbent outer, RunContext run, Deadline whole)
    {
        // A relaxation need have no time limit, and an exact cover might never end.
        var deadline = (whole.IsLimited ? whole : Deadline.After(FindSettings.DefaultTimeLimit, run.Cancellation)).Share(CoverShare);
        var rules = problem.Content.Rules with { Goal = Goal.FewestSites, Within = problem.Content.Rules.MaxCost, OpeningCosts = null };
        var fewest = new PMedianProblem(problem.Name, problem.Content.With(problem.Content.Weights, rules));
        var covering = new Incumbent(fewest, targetGapPercent: 0, deadline, run) { Threshold = rule.Quota.Most, Outer = outer };
        _ = new Bisection(fewest, memoryLimit, seed).Solve(SiteRule.Of(fewest.Content, null), covering, start, run, deadline);
        return covering.LowerBound > rule.Quota.Most ? throw Faults.Infeasible(problem.Name, rule.Quota.Most)
            : covering.Objective > rule.Quota.Most ? null
            : CandidateChoice.AnyPlan(rule, Math.Max(siteCount, covering.Best!.Sites.Length), covering.Best.Sites);
    }
}
