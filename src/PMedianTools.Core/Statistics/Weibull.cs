namespace PMedianTools.Statistics;

/// <summary>The extreme-value interval of section 2 of Carling and Meng.</summary>
internal static class Weibull
{
    /// <summary>Whether the three order statistics give a location: the second must lie nearer the best than the worst.</summary>
    public static bool HasLocation(Sample sample) => Denominator(sample.Values) > 0;

    public static double Location(Sample sample)
    {
        // Equal to (x1 xn - x2²) / (x1 + xn - 2 x2), which cancels at large values.
        double step = sample.Values[1] - sample.Best;
        return sample.Best - (HasLocation(sample) ? step * (step / Denominator(sample.Values)) : step);
    }

    public static double Limit(Sample sample)
    {
        int rank = (int)(63L * (sample.Size + 1) / 100);
        return sample.Best - (sample.Values[rank - 1] - Location(sample));
    }

    public static double ConfidencePercent(int size) => 100 * (1 - Math.Exp(-size));

    private static double Denominator(double[] x) => x[^1] - x[1] - (x[1] - x[0]);
}
