using PMedianTools.Model;

namespace PMedianTools.Benchmarks;

/// <summary>A heuristic from outside the module, in one setting. Its replicates reach the estimators as bare rows.</summary>
/// <param name="Choose">Under capacities it gives only the start.</param>
internal sealed record OutsideMethod(string Heuristic, string Setting, Func<TextbookRun, int[]> Choose, bool IsCapacitated = false) : Method
{
    public static OutsideMethod[] InFit { get; } =
    [
        new("Greedy", "among the best 2", run => run.GreedyAmongBest(2)),
        new("Greedy", "among the best 5", run => run.GreedyAmongBest(5)),
        new("Greedy", "within 20%", run => run.GreedyWithin(0.2)),
        new("Greedy", "on samples of 10%", run => run.GreedyOnSamples(0.1)),
        new("Greedy", "from a random site", run => run.GreedyFromRandomSite()),
        new("GRASP", "among the best 3", run => run.Interchange(run.GreedyAmongBest(3))),
        new("GRASP", "on samples of 2%", run => run.Interchange(run.GreedyOnSamples(0.02))),
        new("Genetic", "by merging", run => run.GeneticByMerging()),
        new("Genetic", "by crossing", run => run.GeneticByCrossing()),
        new("Alternating", "from random sites", run => run.Alternate(run.RandomSites())),
        new("Alternating", "from spread sites", run => run.Alternate(run.SpreadSites())),
        new("Alternating", "within capacities", run => run.SpreadSites(), IsCapacitated: true),
    ];

    /// <summary>Kept from the fit, to show how the estimators fare on heuristics that they have never met.</summary>
    public static OutsideMethod[] Unseen { get; } =
    [
        new("Unseen", "greedy with noise", run => run.GreedyWithNoise(0.3)),
        new("Unseen", "greedy, then alternating", run => run.Alternate(run.GreedyAmongBest(3))),
        new("Unseen", "stingy", run => run.Stingy()),
        new("Unseen", "CLARANS", run => run.Clarans()),
        new("Unseen", "PAM", run => run.Interchange(run.RandomSites())),
        new("Unseen", "PAM from one shaken plan", run => run.Interchange(run.Shake(run.GreedyAmongBest(1)))),
        new("Unseen", "best of 20 within capacities", run => run.SpreadSites(), IsCapacitated: true) { StartCount = 20 },
    ];

    public override string Kind => Heuristic;

    /// <summary>A replicate is the best of so many starts.</summary>
    private int StartCount { get; init; } = 1;

    /// <summary>These methods hold all the costs and price every candidate, so they skip the larger problems.</summary>
    private long MostCosts => Heuristic == "Genetic" ? 170_000 : 2_100_000;

    public override bool Takes(PMedianProblem problem) =>
        problem.Content.IsCapacitated == IsCapacitated && (!IsCapacitated || problem.SiteCount is not null) &&
        problem.Content.Rules.MaxNewSiteCount is null && (long)problem.DemandCount * problem.CandidateCount <= MostCosts;

    public override int PoolSize(PMedianProblem problem) => Heuristic == "Genetic" ? 16 : 32;

    public override IEnumerable<Found> Run(Subject subject, int count) =>
        from number in Enumerable.Range(1, count)
        let run = new TextbookRun(subject.Costs, number)
        let found = Enumerable.Range(0, StartCount).Select(_ => Finish(subject.Problem, run, Choose(run))).MinBy(one => one.Cost)
        where double.IsFinite(found.Cost)
        select new Found(found.Cost, Array.ConvertAll(found.Sites, site => subject.Problem.Content.CandidateIds[site]));

    public override string ToString() => $"{Heuristic} {Setting}";

    private (int[] Sites, double Cost) Finish(PMedianProblem problem, TextbookRun run, int[] sites) =>
        IsCapacitated ? run.AlternateWithinCapacities(sites) : (sites, problem.Content.Evaluate(sites).Objective);
}
