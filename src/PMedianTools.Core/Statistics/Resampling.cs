namespace PMedianTools.Statistics;

/// <summary>Tests an estimator on random samples from a pool.</summary>
internal sealed record Resampling(int DrawCount, bool WithReplacement, int Seed, EstimationSettings Settings)
{
    /// <summary>It decides only which intervals are reliable. They stay as the estimator gave them, since those are what is tested.</summary>
    public IChallenger? Challenger { get; init; }

    /// <param name="provenLength">The length of a proven interval to compare with.</param>
    public PMedianBoundMeasurement Measure(
        ReplicatePool pool, int sampleSize, BoundEstimator estimator, double? optimum, double? provenLength, CancellationToken cancellation)
    {
        pool.Require(estimator, sampleSize);
        if (pool.Size < (WithReplacement ? 2 : sampleSize))
        {
            throw StatisticsFaults.PoolTooSmall(pool.Label, pool.Size, sampleSize);
        }

        var estimation = new Estimation(estimator, sampleSize, Settings);
        Average sr = new(), point = new(), best = new(), limit = new();
        int holding = 0, shorter = 0, reliable = 0, reliableHolding = 0;
        foreach (var sample in pool.Draw(sampleSize, DrawCount, WithReplacement, Seed, Challenger))
        {
            cancellation.ThrowIfCancellationRequested();
            var estimate = estimation.Apply(sample);
            bool holds = optimum is not null && estimate.Holds(sample.Original(optimum.Value), sample.Best);
            sr.Add(sample.SR);
            point.Add(sample.Original(estimate.Point));
            best.Add(sample.Original(sample.Best));
            limit.Add(sample.Original(estimate.Limit));
            holding += holds ? 1 : 0;
            shorter += sample.Best - estimate.Limit < provenLength ? 1 : 0;
            reliable += estimate.IsReliable ? 1 : 0;
            reliableHolding += estimate.IsReliable && holds ? 1 : 0;
        }

        return new()
        {
            ProblemName = pool.Label.ProblemName,
            SiteCount = pool.Label.SiteCount,
            Algorithm = pool.Label.Algorithm,
            Settings = pool.Label.Settings,
            Group = pool.Label.Group,
            SampleSize = sampleSize,
            Estimator = estimator,
            MeanSR = sr.Size > 0 ? sr.Value : null,
            BiasPercent = optimum is { } truth && 100 * (point.Value - truth) / Math.Abs(truth) is var bias && double.IsFinite(bias) ? bias : null,
            CoveragePercent = optimum is null ? null : 100.0 * holding / DrawCount,
            MeanLowerBound = Math.Min(best.Value, limit.Value),
            MeanUpperBound = Math.Max(best.Value, limit.Value),
            ShorterPercent = provenLength is null ? null : 100.0 * shorter / DrawCount,
            ReliablePercent = 100.0 * reliable / DrawCount,
            ReliableCoveragePercent = optimum is null || reliable == 0 ? null : 100.0 * reliableHolding / reliable,
            Seed = Seed,
        };
    }

    /// <summary>A running mean, which is exact when all values are equal.</summary>
    private sealed class Average
    {
        public int Size { get; private set; }

        public double Value { get; private set; }

        public void Add(double? value)
        {
            if (value is not null)
            {
                Value += (value.Value - Value) / ++Size;
            }
        }
    }
}
