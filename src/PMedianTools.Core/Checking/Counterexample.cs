using PMedianTools.Model;
using PMedianTools.Running;

namespace PMedianTools.Checking;

/// <summary>Looks near a plan for an allowed one whose objective is below a target. Finding none proves nothing.</summary>
internal static class Counterexample
{
    /// <summary>Whatever the searches propose is checked as a user's solution would be, so their faults refute no bound.</summary>
    public static PlainPlan? Find(PlainPlan plan, double target, bool isCountFree, RunContext run, Deadline deadline)
    {
        if (target <= 0 || deadline.HasPassed) return null;
        run.Progress = new("Looking for a swap that beats the bound", null);
        return Proposals(plan, new(plan.Content, target), isCountFree, new(plan.Content, deadline))
            .Where(proposal => proposal.Portions is null || PlainAllocation.Malformed(plan.Content, proposal.Portions) is null)
            .Select(proposal => new PlainPlan(plan.Content, proposal.Sites, proposal.Portions, run))
            .FirstOrDefault(other => other.Breach() is null && other.BrokenRule() is null && other.Objective() < target &&
                (isCountFree || other.Sites.Length == plan.Sites.Length));
    }

    private static IEnumerable<(int[] Sites, Portion[]? Portions)> Proposals(
        PlainPlan plan, PlainAim aim, bool isCountFree, PlainEffort effort)
    {
        if (plan.Portions is { } portions && plan.Sites.Length <= aim.MostSites &&
            new PlainTakeovers(aim, plan.Sites, portions, plan.Costs, effort).Descend() is { } moved)
        {
            yield return moved;
        }

        var sets = new PlainSwaps(aim, plan.Sites, isCountFree, effort).Descend();
        if (plan.Portions is not null)
        {
            // A move may gain only by its room, which that descent cannot see.
            var neighbours = new PlainSites(plan.Content.Rules, plan.Sites).Neighbours(plan.Content.CandidateIds.Length, isCountFree);
            sets = sets.Concat(neighbours.TakeWhile(sites => sites.Length <= aim.MostSites && !effort.IsSpent));
        }

        foreach (int[] sites in sets)
        {
            if (plan.Portions is null) yield return (sites, null);
            else if (PlainFilling.Of(aim, sites, effort) is { } filled) yield return (sites, filled);
        }
    }
}
