namespace PMedianTools.Statistics;

/// <summary>
/// Bounds how far the mean replicate lies above the optimum, by a quantile regression fitted on generated problems.
/// A replicate's excess is a sum of local errors, so it follows the number of sites and how many of them the replicates dispute.
/// </summary>
/// <param name="Coefficients">One for each of <see cref="Features"/>.</param>
internal sealed record Calibration(double[] Coefficients)
{
    /// <summary>Lower than the fitted quantile, to allow for problems unlike those of the fit.</summary>
    public const double ConfidencePercent = 99;

    /// <summary>The sample sizes of the fit. A larger sample gets no credit for being larger.</summary>
    public const int SmallestSize = 10, LargestSize = 25;

    /// <summary>Keeps the logarithms of relative differences finite when replicates tie.</summary>
    private const double Floor = 1e-4;

    /// <summary>The shortest interval. However often the best recurs, it may share one more error of the size that the others show.</summary>
    private const double FewestDeviations = 1.5;

    /// <summary>The benchmark suite Calibration prints these.</summary>
    public static Calibration Fitted { get; } = new([2.281, 0.609, 0.594, 0.296, 0.204, 0.337, 0.637, -0.418, -0.647, 0.340, -0.102]);

    public static double[] Features(Sample sample)
    {
        var (p, pairDifference, bestDifference) = sample.Sites!;
        double size = Math.Min(sample.Size, LargestSize);
        double spread = Math.Log(sample.Deviation / sample.Best + Floor);
        double ties = Math.Log(Math.Max(1, sample.BestCount * size / sample.Size));
        double disputed = pairDifference / p;
        return
        [
            1,
            spread,
            Math.Log((sample.Mean - sample.Best) / sample.Best + Floor),
            Math.Log(p),
            Math.Log((pairDifference + 0.5) / p),
            disputed,
            Math.Log((bestDifference + 0.5) / (pairDifference + 0.5)),
            Math.Log(size),
            ties,
            Math.Log(p) * disputed,
            ties * spread,
        ];
    }

    /// <summary>What the regression predicts.</summary>
    public static double Response(Sample sample, double optimum) => Math.Log((sample.Mean - optimum) / optimum + Floor);

    /// <summary>The optimum at which the response equals its prediction. No p-median objective is negative.</summary>
    public double Limit(Sample sample)
    {
        if (sample.Best <= 0)
        {
            return sample.Best;
        }

        double response = Features(sample).Zip(Coefficients, (feature, coefficient) => feature * coefficient).Sum();
        return Math.Clamp(sample.Best - FewestDeviations * sample.Deviation, 0, Math.Min(sample.Best, sample.Mean / (1 + Math.Exp(response) - Floor)));
    }
}
