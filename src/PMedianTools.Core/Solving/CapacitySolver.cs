using PMedianTools.Bounds;
using PMedianTools.Capacities;
using PMedianTools.CapacitySearch;
using PMedianTools.Lists;
using PMedianTools.Model;
using PMedianTools.Running;

namespace PMedianTools.Solving;

/// <summary>
/// Prepares a capacitated problem whose goal is the total cost, coverage, or the fewest sites for everyone, and hands it to a
/// <see cref="CapacityScheduler"/>.
/// </summary>
internal sealed class CapacitySolver(PMedianProblem problem, long memoryLimit, int seed)
{
    /// <summary>What a first search and the relaxation take, in nanoseconds for each arc.</summary>
    private const double FirstWork = 500;

    /// <summary>On a sample, this share of the time is kept for proving the bound against all the candidates.</summary>
    private const double StreamingShare = 0.12;

    /// <summary>Roughly the nanoseconds to spend beyond that.</summary>
    public double WorkLimit { get; init; } = double.PositiveInfinity;

    /// <summary>If set, only about so many candidates are searched. A sample proves no bound.</summary>
    public int? SampleSize { get; init; }

    /// <param name="start">Candidates to start from, which the rule need not allow.</param>
    /// <exception cref="PMedianException">It is proven that no plan is feasible.</exception>
    public SolverOutcome Solve(
        SiteRule rule, Incumbent incumbent, int[]? start, RunContext run, Deadline deadline, Func<IScheduler, StopReason> method)
    {
        if (incumbent.Best is not null && deadline.ForEssentials().HasPassed)
        {
            return new(StopReason.TimeLimit);
        }

        var content = problem.Content;
        int siteCount = CapacityStart.SiteCount(content, rule, start);
        int[] preferred = rule.OnlyChoice ??
            [.. (incumbent.Best?.Sites ?? []).Union(start ?? []).Union(CandidateChoice.EvenSample(problem, rule, siteCount, deadline))];
        int[] candidates = rule.OnlyChoice ?? (SampleSize is { } size
            ? CapacityStart.Sample(problem, rule, preferred, size, deadline)
            : CapacityStart.Candidates(problem, rule, siteCount, preferred, memoryLimit, deadline));
        bool provesBounds = rule.OnlyChoice is not null || candidates.Length == problem.CandidateCount;
        CapacityLists lists;
        try
        {
            lists = new(content, rule, candidates, siteCount, preferred, memoryLimit, run, deadline.ForEssentials());
        }
        catch (TimeoutException)
        {
            _ = incumbent.Best ?? incumbent.Offer(CapacityStart.QuickPlan(problem, rule, start, deadline));
            return new(StopReason.TimeLimit);
        }

        var random = new RandomStream(seed, -1);
        if (CapacityStart.IsPlainlyImpossible(lists))
        {
            return provesBounds ? throw Faults.Infeasible(problem.Name, siteCount) : new(StopReason.MemoryLimit);
        }

        var first = FirstLayout.Near(lists, lists.SiteOfCandidate.Pick(preferred), siteCount, deadline.ForEssentials(), ref random);
        if (incumbent.Best is { } plan && lists.ToLayout(plan) is var given && given.Cost < first.Cost)
        {
            first = given;
        }

        bool streams = !provesBounds && SampleSize is null && problem.Goal != Goal.FewestSites;
        var searching = streams ? deadline.Share(1 - StreamingShare) : deadline;
        var best = new BestLayout(lists, incumbent, provesBounds);
        double[] prices = incumbent.Priced is { } priced && problem.Goal != Goal.FewestSites
            ? priced.Prices.Pick(lists.Demands)
            : FirstLayout.Prices(lists, first);
        var scheduler = new CapacityScheduler(new(lists, best, siteCount, incumbent, seed, memoryLimit, run, searching), first, prices);
        incumbent.IsSpent = double.IsFinite(WorkLimit) ? () => scheduler.Work > WorkLimit + FirstWork * lists.Model.ArcCount : null;
        var reason = incumbent.IsDone ? StopReason.TimeLimit : method(scheduler);
        incumbent.IsSpent = null;
        if (streams && !incumbent.IsDone && Streamed(rule, lists, scheduler.Prices, run, deadline) is { } bound)
        {
            incumbent.Prove(bound);
        }

        reason = provesBounds || deadline.HasPassed ? reason : StopReason.MemoryLimit;
        return scheduler.IsImpossible && provesBounds && incumbent.Best is null
            ? throw Faults.Infeasible(problem.Name, siteCount)
            : new(reason, scheduler.Iterations, scheduler.Work + 100.0 * lists.Model.ArcCount);
    }

    private PricedBound? Streamed(SiteRule rule, CapacityLists lists, double[] prices, RunContext run, Deadline deadline)
    {
        var content = problem.Content;
        double[] paid = [.. lists.ByDemand(prices).Zip(content.Weights, (price, weight) => weight > 0 ? price : 0)];
        return new StreamedBound(problem, rule, run, problem.Goal == Goal.Coverage ? content.CoverLimit : null).Of(paid, deadline);
    }
}
