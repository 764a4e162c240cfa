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

    /// <summary>The benchmark suite Calibration prints these.</summary>
    public static Calibration Fitted { get; } = new([0.8, 0.191, 0.855, 0.512, 0.147, 1.94, 1.197, -0.524, 0.295]);

    public static double[] Features(Sample sample)
    {
        var (p, pairDifference, bestDifference) = sample.Sites!;
        double size = Math.Min(sample.Size, LargestSize);
        return
        [
            1,
            Math.Log(sample.Deviation / sample.Best + Floor),
            Math.Log((sample.Mean - sample.Best) / sample.Best + Floor),
            Math.Log(p),
            Math.Log((pairDifference + 0.5) / p),
            pairDifference / p,
            Math.Log((bestDifference + 0.5) / (pairDifference + 0.5)),
            Math.Log(size),
            Math.Log(Math.Max(1, sample.BestCount * size / sample.Size)),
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
        return Math.Min(sample.Best, sample.Mean / (1 + Math.Exp(response) - Floor));
    }
}
