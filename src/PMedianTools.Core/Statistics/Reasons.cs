using static System.FormattableString;

namespace PMedianTools.Statistics;

/// <summary>Says why a bound is not reliable, and what to do about it.</summary>
internal static class Reasons
{
    private const string RunLonger = "Run each for longer.";
    private const string GiveProblem = "Give -Problem, so that the best can be tested";

    /// <returns>Null for a reliable bound.</returns>
    public static string? For(Estimate estimate, Sample sample, double? srThreshold) => estimate.Doubt switch
    {
        Doubt.UndefinedSR when sample.IsUncoveredWeight =>
            $"SR is undefined, because the best replicate leaves at most half as much uncovered as the next. {RunLonger}",
        Doubt.UndefinedSR =>
            "SR is undefined, because the estimate of the optimum is not positive. Measure the values from a zero that lies below the optimum.",
        Doubt.LargeSR => Invariant(
            $"SR is {sample.SR:0.##}, above {srThreshold ?? Reliability.DefaultSRThreshold}: the replicates disagree. {RunLonger}"),
        Doubt.RareBest =>
            $"Only {sample.BestCount} of {sample.Size} replicates reached the best value, and {Reliability.FewestRepeats(sample)} must. " +
            "Run longer or more replicates or, on p-median solutions, use -Estimator Calibrated.",
        Doubt.FewReplicates => $"{sample.Size} replicates can agree by chance. Run at least {Calibration.SmallestSize}.",
        Doubt.PossibleTrap => "Most replicates tie, but the rest are far worse, so the tied value may be a trap too. " +
            "Run each for longer or, on p-median solutions, use -Estimator Calibrated.",
        Doubt.Plateau => $"{sample.BestPlanCount} different plans share the best value, so ties come easily here and say little. " +
            Remedy(sample, "use -Estimator Calibrated"),
        Doubt.UncheckedTies => "The replicates come from another program, whose runs may all end in the same trap. " +
            Remedy(sample, "use -Estimator Calibrated"),
        Doubt.UncheckedCount => "The replicates chose their own number of sites, and may all have chosen the same wrong one. " +
            Remedy(sample, "use -Estimator Calibrated"),
        Doubt.BeatenTies => Invariant($"{Finder(sample, sample.Found)} {sample.Found:G10}, so the tied value is not the optimum. {RunLonger}"),
        Doubt.ShortJackknife => "Ties at the best value make this interval shorter than the spread of the others warrants. Use Weibull.",
        Doubt.OtherObjective => "Calibrated was fitted on the goals TotalCost and Coverage, whose objectives are sums and never negative. " +
            "Use Weibull, or Find-PMedianSolution.",
        Doubt.OneSite => "Each list in Sites was read as a single site. If it holds more, separate them by commas, or give a column " +
            "SiteCount. If not, give -Problem.",
        Doubt.FewPlans when sample.IsImprovable == true => Invariant(
            $"The replicates hardly differ, yet they are not optimal. {Finder(sample, sample.Found)} {sample.Found:G10}. Add a search by swaps."),
        Doubt.FewPlans => $"The {sample.Size} replicates hold only {sample.PlanCount} different {(sample.PlanCount == 1 ? "plan" : "plans")}, " +
            "and an unknown heuristic can agree with itself however poor it is. " + Remedy(sample, "make the runs more random"),
        Doubt.ScatteredSites => Invariant(
            $"The replicates differ in {100 * sample.Sites!.Scatter:0}% of the sites that move, so they are still far from the optimum. {RunLonger}"),
        Doubt.LongInterval => $"The replicates are too far from the optimum to judge the distance. {RunLonger}",
        Doubt.AboveSolution => Invariant($"{Finder(sample, estimate.Limit)} {estimate.Limit:G10}, which is below the estimated bound. ") +
            $"The bound was lowered to it, and the optimum may be lower still. {RunLonger}",
        Doubt.AboveKnownOptimum => Invariant($"The estimated interval missed the known optimum {sample.Original(estimate.Limit):G10}, ") +
            $"and was widened to it. {RunLonger}",
        _ => null,
    };

    private static string Finder(Sample sample, double? objective) =>
        objective == sample.Challenge?.Value.Descended ? "Swaps improve the best replicate to"
        : objective == sample.Challenge?.Value.Rival ? "A run of tuned annealing reached"
        : "Another solution in the input has the objective";

    private static string Remedy(Sample sample, string other) =>
        sample.Challenge is null ? $"{GiveProblem}, or {other}." : $"{char.ToUpperInvariant(other[0])}{other[1..]}.";
}
