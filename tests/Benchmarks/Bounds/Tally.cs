using PMedianTools.Statistics;

namespace PMedianTools.Benchmarks;

/// <summary>Counts how a set of intervals fared. Lengths are shares of the best value.</summary>
internal sealed class Tally
{
    private double _all, _reliable, _wrong, _length, _ruleLength, _allLength, _allRuleLength;

    public double ReliablePercent => 100 * _reliable / _all;

    /// <summary>Marked reliable and missing the optimum, as a share of all.</summary>
    public double WrongPercent => 100 * _wrong / _all;

    public double ReliableCoveragePercent => 100 - 100 * _wrong / _reliable;

    public double ReliableLengthPercent => 100 * _length / _reliable;

    /// <summary>The mean length of the reliable intervals over that of the 2√p rule on the same samples.</summary>
    public double ReliableLengthRatio => _length / _ruleLength;

    public double LengthRatio => _allLength / _allRuleLength;

    public void Add(Sample sample, Estimate estimate, double optimum)
    {
        // The yardstick: the Weibull bound, lowered to the mean less 2√p deviations, where that is lower.
        double rule = Math.Min(Weibull.Limit(sample), sample.Mean - 2 * Math.Sqrt(sample.Sites!.SiteCount) * sample.Deviation);
        double length = 1 - estimate.Limit / sample.Best, ruleLength = 1 - rule / sample.Best;
        (_all, _allLength, _allRuleLength) = (_all + 1, _allLength + length, _allRuleLength + ruleLength);
        if (estimate.IsReliable)
        {
            (_reliable, _length, _ruleLength) = (_reliable + 1, _length + length, _ruleLength + ruleLength);
            _wrong += estimate.Holds(optimum, sample.Best) ? 0 : 1;
        }
    }
}
