using PMedianTools.Running;

namespace PMedianTools.Model;

/// <summary>The values of a solution, whether a solver just found it or it was read back from elsewhere.</summary>
internal sealed record SolutionData
{
    /// <summary>Null for a solution from a file or another process that has not been joined to its problem.</summary>
    public PMedianProblem? Problem { get; init; }

    /// <summary>Set by <see cref="For"/> alone, so that whatever is read from elsewhere counts as a claim.</summary>
    internal bool IsFoundHere { get; private init; }

    public required string ProblemName { get; init; }

    public required string ProblemFingerprint { get; init; }

    public required string Algorithm { get; init; }

    public required string Settings { get; init; }

    public required double Objective { get; init; }

    public double? MeanCost { get; init; }

    public required SiteList Sites { get; init; }

    /// <summary>Who goes where. Null without capacities, and after a way of storing that keeps only properties.</summary>
    public ListedAllocation? Allocation { get; init; }

    public double? KnownOptimum { get; init; }

    public int? Seed { get; init; }

    public int? Replicate { get; init; }

    public long? Iterations { get; init; }

    public TimeSpan Elapsed { get; init; }

    public Goal Goal { get; init; }

    /// <summary>Null, like the four that follow, for a solution that was stored without it.</summary>
    public double? ServiceCost { get; init; }

    public double? OpeningCost { get; init; }

    public double? UnservedWeight { get; init; }

    public double? WorstCost { get; init; }

    public double? CoveredPercent { get; init; }

    /// <param name="siteCount">The count that the solver was given; null if it chose the count.</param>
    public static SolutionData For(PMedianProblem problem, Plan plan, int? siteCount, string algorithm, string settings) => new SolutionData
    {
        Problem = problem,
        IsFoundHere = true,
        ProblemName = problem.Name,
        ProblemFingerprint = problem.Fingerprint,
        Algorithm = algorithm,
        Settings = siteCount is null ? SettingsText.WithFreeCount(settings) : settings,
        Objective = plan.Objective,
        Sites = new([.. plan.Sites.Order().Select(site => problem.Content.CandidateIds[site])]),
        Allocation = plan.Allocation is { } allocation ? ListedAllocation.Of(allocation, [.. plan.Sites.Order()]) : null,
        KnownOptimum = siteCount == problem.SiteCount ? problem.KnownOptimum : null,
    }.WithFigures(problem.Content, plan);

    /// <summary>Computes the objective of sites without capacities; refuses those that serve less than the rules require.</summary>
    public static SolutionData Evaluate(PMedianProblem problem, int[] sites, string algorithm, string settings) =>
        For(problem, problem.Content.Evaluate(sites).RequireFeasible(problem), sites.Length, algorithm, settings);

    /// <summary>A copy with the figures that describe the plan, apart from its objective.</summary>
    public SolutionData WithFigures(ProblemContent content, Plan plan) => this with
    {
        Goal = content.Rules.Goal,
        MeanCost = plan.ServedWeight > 0 ? plan.ServiceCost / plan.ServedWeight : null,
        ServiceCost = plan.ServiceCost,
        OpeningCost = plan.OpeningCost,
        UnservedWeight = plan.UnservedWeight,
        WorstCost = plan.WorstCost,
        CoveredPercent = content.Rules.Within is null
            ? null
            : Percent.Of(content.TotalWeight - plan.UncoveredWeight, content.TotalWeight),
    };
}
