using PMedianTools.Model;
using PMedianTools.Running;

namespace PMedianTools.Goals;

/// <summary>A quick plan for the fewest sites, which lists no pairs: it has about twice as many sites as it needs.</summary>
internal static class FirstCover
{
    /// <summary>Opens the nearest candidate of each site's farthest point, round after round, until enough are covered.</summary>
    /// <returns>Null if the time or the allowed sites run out first.</returns>
    public static Plan? Find(ProblemContent content, SiteRule rule, int[]? start, Deadline deadline)
    {
        var nearest = content.Costs.NearestOfAll();
        int[] reachable = Array.FindAll(content.CountedDemands(), demand => nearest.Cost[demand] <= content.CoverLimit);
        for (int[] sites = rule.Complete(start); !deadline.HasPassed;)
        {
            var plan = content.EvaluateWithNearest(sites);
            int[] missed = Witnesses.Missed(plan, reachable, content.CoverLimit);
            sites = rule.Complete([.. sites, .. missed.Select(demand => nearest.Site[demand])]);
            if (plan.IsFeasible || sites.Length == plan.Sites.Length)
            {
                return plan.IsFeasible ? plan : null;
            }
        }

        return null;
    }
}
