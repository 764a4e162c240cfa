using PMedianTools.Running;

namespace PMedianTools.Statistics;

/// <summary>The jackknife estimate of one order, and its bootstrap deviation, for samples of one size.</summary>
/// <remarks>
/// A resample matters only through the ranks of its few smallest values. Those are drawn once, directly,
/// so the cost grows neither with the sample's size nor with the number of samples.
/// </remarks>
internal sealed class Jackknife
{
    /// <summary>The chance that a normal value lies less than three deviations above its mean.</summary>
    public const double ConfidencePercent = 99.865;

    private readonly int[] _weights;
    private readonly int[] _lowestRanks;
    private readonly (int[] Ranks, int Times)[] _resamples;
    private readonly int _bootstrapCount;

    public Jackknife(int order, int size, int bootstrapCount, int seed)
    {
        _weights = order switch { 1 => [2, -1], 2 => [3, -3, 1], 3 => [4, -6, 4, -1], _ => [5, -10, 10, -5, 1] };
        _lowestRanks = [.. Enumerable.Range(0, order + 1)];
        _bootstrapCount = bootstrapCount;

        var random = new RandomStream(seed, 0);
        var times = new Dictionary<int[], int>(EqualityComparer<int[]>.Create(
            (a, b) => a.AsSpan().SequenceEqual(b), ranks => ranks.Aggregate(0, HashCode.Combine)));
        for (int resample = 0; resample < bootstrapCount; resample++)
        {
            int[] ranks = new int[order + 1];
            double above = 1;
            for (int k = 0; k <= order; k++)
            {
                // The least of the remaining uniform values leaves this share of the interval above it.
                above *= Math.Pow(1 - random.Unit(), 1.0 / (size - k));
                ranks[k] = Math.Min(size - 1, (int)((1 - above) * size));
            }

            times[ranks] = times.GetValueOrDefault(ranks) + 1;
        }

        _resamples = [.. times.Select(pair => (pair.Key, pair.Value))];
    }

    public double Point(Sample sample) => sample.Best + Offset(sample.Values, _lowestRanks);

    /// <summary>The estimate less three deviations. A high order can put that above the best value, which then caps it.</summary>
    public double Limit(Sample sample) => Math.Min(sample.Best, Point(sample) - 3 * Deviation(sample));

    public double Deviation(Sample sample)
    {
        double range = sample.Values[^1] - sample.Best;
        if (range == 0)
        {
            return 0;
        }

        double sum = 0, squares = 0;
        foreach (var (ranks, times) in _resamples)
        {
            double offset = Offset(sample.Values, ranks) / range;
            sum += times * offset;
            squares += times * offset * offset;
        }

        return range * Math.Sqrt(Math.Max(0, squares - sum * sum / _bootstrapCount) / (_bootstrapCount - 1));
    }

    /// <summary>The estimate from the given ranks, less the best value: the weights sum to 1.</summary>
    private double Offset(double[] values, int[] ranks)
    {
        double offset = 0;
        for (int k = 0; k < ranks.Length; k++)
        {
            offset += _weights[k] * (values[ranks[k]] - values[0]);
        }

        return offset;
    }
}
