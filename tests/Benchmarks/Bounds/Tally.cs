using PMedianTools.Statistics;

namespace PMedianTools.Benchmarks;

/// <summary>Counts how a set of intervals fared. Lengths are shares of the best value.</summary>
internal readonly record struct Tally(double All, double Reliable, double Wrong, double Length, double RuleLength)
{
    public double ReliablePercent => 100 * Reliable / All;

    /// <summary>The share of the reliable intervals that hold the optimum.</summary>
    public double HoldingPercent => 100 - 100 * Wrong / Reliable;

    public double GapPercent => 100 * Length / Reliable;

    /// <summary>The mean length of the reliable intervals over that of the 2√p rule on the same samples.</summary>
    public double LengthRatio => Length / RuleLength;

    public static Tally operator +(Tally a, Tally b) =>
        new(a.All + b.All, a.Reliable + b.Reliable, a.Wrong + b.Wrong, a.Length + b.Length, a.RuleLength + b.RuleLength);

    public static Tally Of(Sample sample, Estimate estimate, double optimum)
    {
        if (!estimate.IsReliable) return new(1, 0, 0, 0, 0);

        // The yardstick: the Weibull bound, lowered to the mean less 2√p deviations, where that is lower.
        double rule = Math.Min(Weibull.Limit(sample), sample.Mean - 2 * Math.Sqrt(sample.Sites!.SiteCount) * sample.Deviation);
        return new(1, 1, Sample.IsBelow(optimum, estimate.Limit) ? 1 : 0, LengthTo(estimate.Limit), LengthTo(rule));

        double LengthTo(double limit) => sample.Best == 0 ? 0 : 1 - Math.Max(0, limit) / sample.Best;
    }

    public static Tally Sum(IEnumerable<Tally> tallies) => tallies.Aggregate(default(Tally), (sum, tally) => sum + tally);
}
