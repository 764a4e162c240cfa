namespace PMedianTools.Statistics;

/// <summary>A bound that widens with the number of sites in which the replicates differ.</summary>
internal sealed record Calibration(double Factor)
{
    public static Calibration Fitted { get; } = new(2);

    public Estimate Apply(Sample sample)
    {
        double limit = sample.Mean - Factor * Math.Sqrt(sample.Sites!.PairDifference + 1) * sample.Deviation;
        return new(sample.Best, Math.Clamp(limit, 0, sample.Best), 99, sample.Size < 10 ? Doubt.FewReplicates : Doubt.None);
    }
}
