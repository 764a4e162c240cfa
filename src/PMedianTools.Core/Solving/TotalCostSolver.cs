using PMedianTools.Bounds;
using PMedianTools.Lists;
using PMedianTools.Model;
using PMedianTools.Running;

namespace PMedianTools.Solving;

/// <summary>
/// Prepares a problem whose goal is the total cost, and hands it to a <see cref="Scheduler"/>. Calls for several site
/// counts share the preparation. For one caller at a time.
/// </summary>
internal sealed class TotalCostSolver(PMedianProblem problem, long memoryLimit, int seed)
{
    private SearchSpace? _space;

    /// <summary>If set, where the relaxation starts.</summary>
    public WarmStart? Warm { get; init; }

    /// <summary>Descends to a first solution and then runs the method, unless a limit or the answer comes first.</summary>
    /// <param name="start">Candidates to start from; sites are added or dropped if the rule does not allow them.</param>
    public SolverOutcome Solve(
        SiteRule rule, Incumbent incumbent, int[]? start, RunContext run, Deadline deadline, Func<Scheduler, StopReason> method)
    {
        if (rule.OnlyChoice is { } only)
        {
            SettleOnlyChoice(only, incumbent);
            return new(StopReason.Optimal);
        }

        int siteCount = LikelySiteCount.Of(problem.Content, rule);
        try
        {
            // Where the preparation is long, a sample of the candidates gives a good solution first.
            if (_space is null && Warm is null && CandidateChoice.Quick(problem, rule, siteCount, deadline) is { } quick)
            {
                _ = Begin(Prepare([.. quick.Union(start ?? [])], siteCount, run, deadline));
                start = incumbent.Best?.Sites ?? start;
            }

            // The first rows get a part of the memory: longer rows, the relaxation and each thread's state need the rest.
            long budget = memoryLimit / (Warm is null ? 8 : 3);
            int[] candidates = [.. CandidateChoice.Affordable(problem, rule, siteCount, budget, deadline).Union(start ?? [])];
            if (_space is null || _space.IsSample || candidates.Length < problem.CandidateCount)
            {
                _space = null;
                _space = Prepare(candidates, siteCount, run, deadline);
            }

            var scheduler = Begin(_space);
            var reason = incumbent.IsDone || deadline.HasPassed ? StopReason.TimeLimit : method(scheduler);
            return new(reason, scheduler.Iterations, scheduler.Work);
        }
        catch (Exception limit) when (limit is TimeoutException or MemoryLimitException)
        {
            _space = null;
            if (incumbent.Best is null)
            {
                _ = incumbent.Offer(CandidateChoice.EvenPlan(problem, rule, siteCount, start, deadline));
            }

            return SolverOutcome.Of(limit);
        }

        Scheduler Begin(SearchSpace space) => new(
            new(space, rule, siteCount, incumbent, seed, memoryLimit, run, deadline) { Warm = Warm },
            start?.Select(candidate => space.SiteOfCandidate[candidate]).ToArray());
    }

    private void SettleOnlyChoice(int[] sites, Incumbent incumbent)
    {
        var content = problem.Content;
        var plan = incumbent.Offer(sites);
        if (!plan.IsFeasible)
        {
            throw Faults.Infeasible(problem.Name, sites.Length);
        }

        double unserved = content.Rules.UnservedCost ?? double.MaxValue;
        double[] prices = [.. plan.Costs.Zip(content.Weights, (cost, weight) => weight > 0 ? weight * Math.Min(cost, unserved) : 0)];
        incumbent.Prove(new PricedBound(plan.Objective, prices));
    }

    private SearchSpace Prepare(int[] candidates, int siteCount, RunContext run, Deadline deadline) =>
        new(problem, siteCount, candidates, memoryLimit / 2, run, deadline.ForEssentials());
}
