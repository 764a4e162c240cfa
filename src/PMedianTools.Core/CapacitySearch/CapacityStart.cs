using PMedianTools.Capacities;
using PMedianTools.CapacityBounds;
using PMedianTools.Lists;
using PMedianTools.Model;
using PMedianTools.Running;

namespace PMedianTools.CapacitySearch;

/// <summary>What is settled before a capacitated problem is listed and searched.</summary>
internal static class CapacityStart
{
    /// <summary>A guess at the number of sites that will open: as many as without capacities, and enough to hold the load.</summary>
    public static int SiteCount(ProblemContent content, SiteRule rule, int[]? start)
    {
        const double UsualSlack = 1.1;
        if (rule.Quota.IsExact)
        {
            return rule.Quota.Least;
        }

        double load = content.Loads.Sum(), room = content.Rules.Capacities?.Average(capacity => Math.Min(capacity, load)) ?? load;
        bool mayServeNobody = content.Rules is { UnservedCost: not null } or { Goal: Goal.Coverage };
        double holding = room > 0 && !mayServeNobody ? Math.Ceiling(UsualSlack * load / room) : 1;
        int unlimited = start?.Length ?? LikelySiteCount.Of(content, rule);
        return (int)Math.Clamp(Math.Max(holding, unlimited), rule.Quota.Least, rule.Quota.Most);
    }

    /// <summary>All the candidates if their lists are affordable; else the preferred ones and an even sample.</summary>
    public static int[] Candidates(PMedianProblem problem, SiteRule rule, int siteCount, int[] preferred, long memoryLimit, Deadline deadline) =>
        Sample(problem, rule, preferred, CapacityLists.AffordableCandidates(problem.DemandCount, siteCount, memoryLimit), deadline);

    /// <summary>
    /// The preferred candidates, as many of the roomiest and about so many others, or all if there are no more than that.
    /// </summary>
    public static int[] Sample(PMedianProblem problem, SiteRule rule, int[] preferred, int count, Deadline deadline) =>
        count < problem.CandidateCount
            ? [.. preferred.Union(CandidateChoice.EvenSample(problem, rule, count, deadline))
                .Union(Room.Roomiest(problem.Content, rule).Take(preferred.Length))]
            : [.. Enumerable.Range(0, problem.CandidateCount)];

    /// <summary>A plan that takes no lists: everyone goes to the nearest site with room. It need not be feasible.</summary>
    public static Plan QuickPlan(PMedianProblem problem, SiteRule rule, int[]? start, Deadline deadline)
    {
        var content = problem.Content;
        int[] sites = CandidateChoice.EvenPlan(problem, rule, SiteCount(content, rule, start), start, deadline);
        sites = sites.Sum(content.CapacityOf) < content.Loads.Sum() && content.Rules.MustServeAll
            ? Room.Roomiest(content, rule)
            : sites;
        return Leftovers.Place(content, content.Evaluate(sites, Allocation.Of([], problem.DemandCount)), deadline.Cancellation);
    }

    /// <summary>Whether the listed sites cannot hold the load, or some point fits none of them.</summary>
    public static bool IsPlainlyImpossible(CapacityLists lists) =>
        lists.Model.WithEnoughSites() is null || (lists.IsComplete && new Restriction(lists.Model).Apply() is null);
}
