using PMedianTools.Costs;
using PMedianTools.Model;
using PMedianTools.Running;

namespace PMedianTools.Lists;

/// <summary>Which candidates to search among when all of them would take too much memory or time.</summary>
internal static class CandidateChoice
{
    /// <summary>The candidates whose first rows fit the budget: all of them, or else an even sample.</summary>
    public static int[] Affordable(PMedianProblem problem, SiteRule rule, int siteCount, long budget, Deadline deadline)
    {
        double listed = Math.Min(1, 4.0 / siteCount), fullBytes = 6.0 * problem.DemandCount * problem.CandidateCount;
        if (fullBytes * listed > budget)
        {
            listed = problem.Content.Costs is SparseCosts or CoverCosts ? 0 : Math.Min(listed, 2 * AllowedShare(problem));
        }

        double affordable = Math.Max(problem.CandidateCount * (budget / (fullBytes * listed)), 3.0 * siteCount);
        return affordable < problem.CandidateCount
            ? EvenSample(problem, rule, (int)affordable, deadline)
            : [.. Enumerable.Range(0, problem.CandidateCount)];
    }

    /// <summary>A sample that is quick to prepare, if preparing all the candidates would take more than a moment; else null.</summary>
    public static int[]? Quick(PMedianProblem problem, SiteRule rule, int siteCount, Deadline deadline)
    {
        // Settling a node of a network takes about as long as listing twenty costs.
        double breadth = problem.Content.Costs is NetworkCosts network ? 20.0 * network.Graph.NodeCount : problem.CandidateCount;
        long count = 32L * siteCount;
        return problem.DemandCount * breadth / siteCount > 1e8 && 4 * count < problem.CandidateCount &&
            problem.Content.Costs is not (SparseCosts or CoverCosts)
            ? EvenSample(problem, rule, (int)count, deadline)
            : null;
    }

    /// <summary>About so many candidates: the rule's essential ones, and others spread as the candidates are.</summary>
    /// <param name="deadline">Past it, they are drawn at random.</param>
    public static int[] EvenSample(PMedianProblem problem, SiteRule rule, int count, Deadline deadline)
    {
        int[] essential = rule.Essential, others = [.. Enumerable.Range(0, problem.CandidateCount)];
        others = essential is [] ? others : [.. others.Except(essential)];
        int free = Math.Min(others.Length, count - rule.Required.Length);
        var clock = deadline.ForEssentials();
        int[] ordered = free <= 0 || clock.HasPassed ? [] : problem.Content.Costs.Index(others, clock).Sites;
        ordered = free > 0 && clock.HasPassed ? others.Pick(Scattered(others.Length, free)) : ordered;
        return [.. essential, .. Enumerable.Range(0, Math.Max(0, free)).Select(k => ordered[(2L * k + 1) * ordered.Length / (2L * free)])];
    }

    /// <summary>An allowed set for when there is no time or memory to search: the preferred sites, then an even spread.</summary>
    public static int[] EvenPlan(PMedianProblem problem, SiteRule rule, int count, int[]? preferred, Deadline deadline) =>
        rule.Complete([.. preferred ?? [], .. EvenSample(problem, rule, count, deadline)], most: count);

    /// <summary>An allowed set for when there is not even time to order the candidates.</summary>
    public static int[] AnyPlan(SiteRule rule, int count, int[]? preferred) =>
        rule.Complete([.. preferred ?? [], .. Scattered(rule.SiteTotal, count)], most: count);

    /// <summary>So many of the candidates, drawn at random, but the same each time.</summary>
    public static int[] Scattered(int candidateCount, int count)
    {
        int[] candidates = [.. Enumerable.Range(0, candidateCount)];
        new RandomStream(0, 0).SampleToFront(candidates.AsSpan(), count);
        return candidates[..count];
    }

    /// <summary>The share of pairs that are reachable and within MaxCost, judged from a few candidates.</summary>
    private static double AllowedShare(PMedianProblem problem)
    {
        const int Probes = 8;
        if (problem.Content.ServiceLimit == double.MaxValue && problem.Content.Costs.SurelyReachesAll())
        {
            return 1;
        }

        double[] costs = new double[problem.DemandCount];
        return Enumerable.Range(0, Probes).Average(k =>
        {
            problem.Content.Costs.FillColumn((int)((long)k * problem.CandidateCount / Probes), costs);
            return (double)costs.Count(cost => cost <= problem.Content.ServiceLimit) / costs.Length;
        });
    }
}
