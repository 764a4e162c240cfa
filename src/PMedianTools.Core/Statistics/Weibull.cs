namespace PMedianTools.Statistics;

/// <summary>The extreme-value interval of section 2 of Carling and Meng.</summary>
internal static class Weibull
{
    /// <summary>Whether the three order statistics give a location: the second must lie nearer the best than the worst.</summary>
    private static bool HasLocation(Sample sample) => Denominator(sample.Values) > 0;

    public static double Location(Sample sample)
    {
        // Equal to (x1 xn - x2²) / (x1 + xn - 2 x2), which cancels at large values.
        double step = sample.Values[1] - sample.Best;
        return sample.Best - (HasLocation(sample) ? step * (step / Denominator(sample.Values)) : step);
    }

    /// <summary>The rank, from 1, of the value that gives the scale. In whole numbers, because 0.63 is not exact.</summary>
    public static int ScaleRank(int size) => (int)(63L * (size + 1) / 100);

    public static double Limit(Sample sample) => sample.Best - (sample.Values[ScaleRank(sample.Size) - 1] - Location(sample));

    public static double ConfidencePercent(int size) => 100 * (1 - Math.Exp(-size));

    private static double Denominator(double[] x) => x[^1] - x[1] - (x[1] - x[0]);
}
