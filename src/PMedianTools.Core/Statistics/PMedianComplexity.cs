using MathNet.Numerics.Statistics;

namespace PMedianTools;

/// <summary>The objectives of random solutions, and how far below them the optimum lies.</summary>
public sealed class PMedianComplexity
{
    private readonly double[] _sample;

    internal PMedianComplexity(string problemName, int siteCount, double[] sample, double? optimum, int seed)
    {
        ProblemName = problemName;
        SiteCount = siteCount;
        Optimum = optimum;
        Seed = seed;
        _sample = sample;

        // Moments of the values moved into 0..1 neither cancel nor overflow, whatever the unit of cost.
        double least = sample.Min(), range = sample.Max() - least;
        var moments = new RunningStatistics(sample.Select(value => range > 0 ? (value - least) / range : 0));
        Mean = least + range * moments.Mean;
        StandardDeviation = range * moments.StandardDeviation;
        Skewness = double.IsFinite(moments.Skewness) ? moments.Skewness : null;
    }

    /// <summary>The problem's name.</summary>
    public string ProblemName { get; }

    /// <summary>The number of open sites.</summary>
    public int SiteCount { get; }

    /// <summary>The mean objective of the random solutions.</summary>
    public double Mean { get; }

    /// <summary>Their standard deviation.</summary>
    public double StandardDeviation { get; }

    /// <summary>Their skewness; null if they all tie.</summary>
    public double? Skewness { get; }

    /// <summary>The known optimum, if there is one.</summary>
    public double? Optimum { get; }

    /// <summary>How many standard deviations the optimum lies below the mean.</summary>
    public double? Complexity => StandardDeviation > 0 ? (Mean - Optimum) / StandardDeviation : null;

    /// <summary>The seed that repeats the sample.</summary>
    public int Seed { get; }

    /// <summary>Gives the objectives, in the order drawn.</summary>
    public double[] GetSample() => [.. _sample];
}
