using PMedianTools.Capacities;
using PMedianTools.CapacitySearch;
using PMedianTools.Lists;
using PMedianTools.Model;
using PMedianTools.Running;

namespace PMedianTools.Heuristics;

/// <summary>The lists that the replicates of a capacitated problem share. They never grow, so no replicate depends on another.</summary>
internal sealed class LayoutReplicates : IReplicateSource
{
    private const long ListBudget = 1L << 30;

    private readonly ProblemContent _content;
    private readonly CancellationToken _cancellation;

    public LayoutReplicates(PMedianProblem problem, SiteRule rule, int likelyCount, RunContext run, Deadline deadline)
    {
        int[] spread = rule.OnlyChoice ?? CandidateChoice.EvenSample(problem, rule, likelyCount, deadline);
        int[] candidates = rule.OnlyChoice ?? CapacityStart.Candidates(problem, rule, likelyCount, spread, ListBudget, deadline);
        (_content, _cancellation) = (problem.Content, run.Cancellation);
        Lists = new(_content, rule, candidates, likelyCount, spread, ListBudget, run, deadline);
        Columns = new(Lists.Model);
    }

    public CapacityLists Lists { get; }

    public ArcColumns Columns { get; }

    public Func<ReplicateSetup, Replicate> CreateWorker()
    {
        var worker = new PartWorker(Lists.Model);
        return setup => setup.Settings.Algorithm == HeuristicAlgorithm.SimulatedAnnealing
            ? new LayoutAnnealing(setup, this, worker)
            : new LayoutSubstitution(setup, this, worker);
    }

    /// <summary>Points that the layout strands go to the nearest site with room, which may be beyond their lists.</summary>
    public Plan ToPlan(Layout layout) => Leftovers.Place(_content, Lists.ToPlan(layout), _cancellation);
}
