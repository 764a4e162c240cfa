using PMedianTools.Model;
using PMedianTools.Running;

namespace PMedianTools.Statistics;

/// <summary>What a pool of replicates is of. Replicates from another program leave most of it null.</summary>
internal sealed record PoolLabel(
    string? ProblemName, string? ProblemFingerprint = null, int? SiteCount = null, string? Algorithm = null, string? Settings = null, string? Group = null)
{
    /// <summary>Null where the solver chose it, so that replicates of every size share one pool.</summary>
    public int? SiteCount { get; } = SettingsText.HasFreeCount(Settings) ? null : SiteCount;

    public bool HasFreeCount => SettingsText.HasFreeCount(Settings);

    /// <summary>Whether one of the module's own searches made the replicates. An export keeps the two names that tell.</summary>
    public bool IsOwn => Algorithm switch
    {
        nameof(HeuristicAlgorithm.SimulatedAnnealing) or nameof(HeuristicAlgorithm.VertexSubstitution) =>
            Settings?.StartsWith("Preset=", StringComparison.Ordinal) == true,
        "BranchAndCut" => ProblemFingerprint is not null,
        _ => false,
    };

    public static PoolLabel Of(PMedianSolution solution) =>
        new(solution.ProblemName, solution.ProblemFingerprint, solution.SiteCount, solution.Algorithm, solution.Settings);

    /// <summary>How a message names the pool.</summary>
    public string Subject => ProblemName is null ? "The input" : $"'{ProblemName}'" + (SiteCount is null ? "" : $" (p = {SiteCount})");
}

/// <summary>An estimator's answer, for values that are minimised.</summary>
/// <param name="Limit">The statistical end of the interval; the other end is the best value.</param>
/// <param name="Doubt">Why it is not reliable.</param>
internal readonly record struct Estimate(double Point, double Limit, double ConfidencePercent, Doubt Doubt)
{
    public bool IsReliable => Doubt == Doubt.None;

    /// <summary>Whether the interval holds the optimum, allowing for the rounding of real-valued sums.</summary>
    public bool Holds(double optimum, double best)
    {
        double slack = Tolerances.Optimality * Math.Abs(optimum);
        return Limit <= optimum + slack && optimum - slack <= best;
    }
}

internal sealed record BoundData(PoolLabel Label, BoundEstimator Estimator, Sample Sample, Estimate Estimate, string? Reason, PMedianSolution? BestSolution);
