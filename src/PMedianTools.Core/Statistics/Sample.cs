using MathNet.Numerics.Statistics;
using PMedianTools.Model;

namespace PMedianTools.Statistics;

internal enum SampleOrigin
{
    /// <summary>Values of any problem, with no sites.</summary>
    Numbers,

    /// <summary>The module's own heuristics.</summary>
    Own,

    /// <summary>Sites that another program chose.</summary>
    Outside,
}

/// <summary>At least two replicates' values, best first. Maximised values are negated, so that every estimator minimises.</summary>
internal sealed class Sample
{
    private readonly bool _isMaximized;

    /// <param name="ascending">Already negated, if maximised. The sample keeps the array.</param>
    public Sample(double[] ascending, bool isMaximized = false, SiteSpread? sites = null)
    {
        Values = ascending;
        Sites = sites;
        _isMaximized = isMaximized;

        // Moments of the values moved into 0..1 neither cancel nor overflow, whatever the unit of cost.
        double range = ascending[^1] - Best;
        var (mean, deviation) = range > 0 ? ArrayStatistics.MeanStandardDeviation(Array.ConvertAll(ascending, x => (x - Best) / range)) : (0, 0);
        Mean = Best + range * mean;
        Deviation = range * deviation;

        // Equally good site sets can differ in the last digits of a real-valued sum.
        double tied = Best + Tolerances.SameCost * Math.Abs(Best);
        while (BestCount < Size && ascending[BestCount] <= tied)
        {
            BestCount++;
        }
    }

    public double[] Values { get; }

    /// <summary>Null if the replicates' sites are not known.</summary>
    public SiteSpread? Sites { get; }

    /// <summary>Null if the replicates are not known to be p-median solutions.</summary>
    public int? SiteCount { get; init; }

    /// <summary>Null if the values are not known to be the objectives of a problem.</summary>
    public Goal? Goal { get; init; }

    /// <summary>Whether the values are objectives of the goal Coverage, which often reach their floor of 0.</summary>
    public bool IsUncoveredWeight => Goal == PMedianTools.Goal.Coverage;

    public SampleOrigin Origin { get; init; }

    /// <summary>Whether each replicate chose its number of sites, and no problem is at hand to show that they all chose wrongly.</summary>
    public bool HasUncheckedCount { get; init; }

    /// <summary>What a search of the problem finds. It is made only if a rule asks, and is null without the problem.</summary>
    public Lazy<Challenge>? Challenge { get; init; }

    /// <summary>The best objective that the challenge reached.</summary>
    public double? Found => Challenge?.Value is var (descended, rival) ? new[] { descended, rival }.Min() : null;

    /// <summary>
    /// Whether swaps improve the best replicate; null if they were not tried. Under capacities the rival stands in for them.
    /// </summary>
    public bool? IsImprovable => (Challenge?.Value.Descended ?? Challenge?.Value.Rival) is { } reached ? IsBelow(reached, Best) : null;

    public int Size => Values.Length;

    public double Best => Values[0];

    /// <summary>How many replicates reached the best value.</summary>
    public int BestCount { get; }

    /// <summary>How many different sets of sites the replicates have; 1 if their sites are not known.</summary>
    public int PlanCount => Plans?.Distinct().Count() ?? 1;

    /// <summary>The same among those that reached the best value.</summary>
    public int BestPlanCount => Plans?.Take(BestCount).Distinct().Count() ?? 1;

    /// <summary>For each replicate, a number that only the same sites share.</summary>
    public long[]? Plans { private get; init; }

    public double Mean { get; }

    public double Deviation { get; }

    /// <summary>The deviation in thousandths of the first jackknife estimate, where that is positive.</summary>
    public double? SR
    {
        get
        {
            double estimate = Original(Best - (Values[1] - Best));
            double ratio = 1000 * Deviation / estimate;
            return estimate > 0 && double.IsFinite(ratio) ? ratio : null;
        }
    }

    /// <summary>Whether one objective is below another by more than the rounding of real-valued sums.</summary>
    public static bool IsBelow(double? value, double other) => value < other - Tolerances.Optimality * Math.Abs(other);

    /// <summary>Turns a minimised value back into the caller's terms, or the reverse.</summary>
    public double Original(double value) => _isMaximized ? 0 - value : value;
}
