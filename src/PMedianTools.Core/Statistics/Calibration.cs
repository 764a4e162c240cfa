namespace PMedianTools.Statistics;

/// <summary>
/// Bounds how far the mean replicate lies above the optimum, by a quantile regression fitted on generated problems.
/// A replicate's excess is a sum of local errors, so it follows the replicates' spread and how many sites they dispute.
/// No term counts a site that all the replicates share, so required sites change nothing.
/// </summary>
/// <param name="Coefficients">One for each of <see cref="Features"/>. The benchmark suite Calibration prints them.</param>
/// <param name="IsForOutside">Whether it allows for a heuristic whose every run may make the same mistakes.</param>
internal sealed record Calibration(double[] Coefficients, bool IsForOutside)
{
    /// <summary>Lower than the fitted quantiles, to allow for problems unlike those of the fit.</summary>
    public const double ConfidencePercent = 99;

    /// <summary>The sample sizes of the fit. A larger sample gets no credit for being larger.</summary>
    public const int SmallestSize = 10, LargestSize = 25;

    /// <summary>Keeps the logarithms of relative differences finite when replicates tie.</summary>
    private const double Floor = 1e-4;

    /// <summary>However often the best recurs, it may share one more error of the size that the others show.</summary>
    private const double FewestDeviations = 1.5;

    /// <summary>
    /// No spread shows an error that all runs share. A greedy construction's comes to a few per cent of the objective, and
    /// with few sites to half of one site's part of it.
    /// </summary>
    private const double SharedError = 0.05, SharedErrorInSites = 0.5;

    public static Calibration Own { get; } =
        new([2.653, 0.610, 0.234, -0.289, 0.400, 1.069, 0.515, -0.068, -0.396, -0.417, -0.056, 0.100], IsForOutside: false);

    public static Calibration Outside { get; } = new([2.982, 0.695, -0.429, -2.763, 0.905, 0.606], IsForOutside: true);

    /// <summary>Another program's replicates count as ours once the problem shows that no swap improves the best.</summary>
    public static Calibration For(Sample sample) => sample.Origin == SampleOrigin.Own || sample.IsImprovable == false ? Own : Outside;

    /// <summary>What the regression predicts.</summary>
    public static double Response(Sample sample, double optimum) => Math.Log((sample.Mean - optimum) / sample.Mean + Floor);

    public double[] Features(Sample sample)
    {
        var sites = sample.Sites!;
        double spread = Math.Log(sample.Deviation / sample.Mean + Floor), disputed = Math.Log(sites.PairDifference + 0.5);
        double[] shared = [1, spread, disputed, sites.Scatter, disputed * sites.Scatter, Math.Log(sites.BestDifference + 0.5) - disputed];
        if (IsForOutside)
        {
            // Agreement on the best earns an unknown heuristic nothing.
            return shared;
        }

        double size = Math.Min(sample.Size, LargestSize), ties = LogCount(sample.BestCount);
        return
        [
            .. shared,
            Math.Log((sample.Mean - sample.Best) / sample.Mean + Floor),
            Math.Log(sites.MovingCount + 1),
            Math.Log(size),
            ties,
            ties * spread,
            LogCount(sample.BestPlanCount),
        ];

        double LogCount(int count) => Math.Log(Math.Max(1, count * size / sample.Size));
    }

    /// <summary>The optimum at which the response equals its prediction. No objective is negative.</summary>
    public double Limit(Sample sample)
    {
        if (sample.Best <= 0)
        {
            return sample.Best;
        }

        double response = Features(sample).Zip(Coefficients, (feature, coefficient) => feature * coefficient).Sum();
        bool mayShareError = IsForOutside || sample.HasUncheckedCount;
        double shared = mayShareError ? sample.Best * (SharedError + SharedErrorInSites / sample.Sites!.SiteCount) : 0;
        double shortest = Math.Max(FewestDeviations * sample.Deviation, shared);
        return Math.Max(0, Math.Min(sample.Best - shortest, sample.Mean * (1 + Floor - Math.Exp(response))));
    }
}
