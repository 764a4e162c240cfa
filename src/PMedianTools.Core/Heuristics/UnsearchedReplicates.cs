using PMedianTools.CapacitySearch;
using PMedianTools.Model;
using PMedianTools.Running;
using PMedianTools.Search;

namespace PMedianTools.Heuristics;

/// <summary>Replicates that end where they would start, at random sites, because the time went before any lists were made.</summary>
internal sealed class UnsearchedReplicates(PMedianProblem problem, SiteRule rule, Deadline deadline) : IReplicateSource
{
    public Func<ReplicateSetup, Replicate> CreateWorker() => setup => new Unsearched(setup, new(() =>
    {
        var random = new RandomStream(setup.Seed, setup.Number);
        int count = Math.Clamp(setup.SiteCount, rule.Quota.Least, rule.Quota.Most);
        int[] sites = StartingSites.Complete(rule.WithCount(count, count), [], ref random);
        return problem.Content.IsCapacitated ? CapacityStart.QuickPlan(problem, rule, sites, deadline) : problem.Content.Evaluate(sites);
    }));

    private sealed class Unsearched(ReplicateSetup setup, Lazy<Plan> plan) : Replicate(setup)
    {
        protected override void Begin(Deadline deadline) => IsFinished = true;

        protected override void Search(long iterations, Deadline deadline)
        {
        }

        protected override void KeepIfBest() => _ = plan.Value;

        protected override Plan ToPlan() => plan.Value;
    }
}
