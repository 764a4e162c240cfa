namespace PMedianTools.Statistics;

/// <summary>Why a bound is not reliable. <see cref="Reasons"/> puts each into words.</summary>
internal enum Doubt
{
    None,
    UndefinedSR,
    LargeSR,
    RareBest,
    FewReplicates,
    PossibleTrap,
    Plateau,
    UncheckedTies,
    UncheckedCount,
    BeatenTies,
    ShortJackknife,
    OtherObjective,
    OneSite,
    FewPlans,
    ScatteredSites,
    LongInterval,
    AboveSolution,
    AboveKnownOptimum,
}

/// <summary>Decides when a bound can be trusted. The benchmark suite BoundCoverage measures these rules.</summary>
internal static class Reliability
{
    /// <summary>The paper's threshold.</summary>
    public const double DefaultSRThreshold = 4;

    /// <summary>Where ties leave the interval no length, SR must be within this share of the threshold: 1.5 by default.</summary>
    private const double TiedSRShare = 0.375;

    private const double MostScatter = 0.7;
    private const double LongestScatteredGap = 0.08;
    private const double LongestOwnGap = 0.4, LongestOutsideGap = 0.5;

    /// <summary>For the estimators that use only values. Replicates can agree closely while all are far off, but then they seldom tie.</summary>
    public static Doubt OfValues(Sample sample, double? srThreshold) =>
        OfSR(sample, srThreshold ?? DefaultSRThreshold) is not Doubt.None and var doubt ? doubt
        : sample.BestCount < FewestRepeats(sample) ? Doubt.RareBest
        : sample.Size < Calibration.SmallestSize ? Doubt.FewReplicates
        : sample.BestCount >= Weibull.ScaleRank(sample.Size) && sample.SR > TiedSRShare * (srThreshold ?? DefaultSRThreshold) ? Doubt.PossibleTrap
        : OfTies(sample);

    /// <summary>The rules for values were set for the Weibull interval, so a shorter one needs a search to back it.</summary>
    public static Doubt OfJackknife(Sample sample, double limit) =>
        sample.Found is null && Sample.IsBelow(Weibull.Limit(sample), limit) ? Doubt.ShortJackknife : Doubt.None;

    /// <summary>The calibrated interval widens with SR by itself, so it has a threshold only if the user sets one.</summary>
    public static Doubt OfCalibrated(Sample sample, Calibration calibration, double limit, double? srThreshold) =>
        srThreshold is not null && OfSR(sample, srThreshold.Value) is not Doubt.None and var doubt ? doubt
        : sample.Size < Calibration.SmallestSize ? Doubt.FewReplicates
        : sample.Best < 0 || sample.Goal is Goal.FewestSites or Goal.WorstCost ? Doubt.OtherObjective
        : sample.Best == 0 ? Doubt.None
        : calibration.IsForOutside ? OfOutside(sample, 1 - limit / sample.Best)
        : OfOwn(sample, 1 - limit / sample.Best);

    /// <summary>With many sites, unlike solutions reach one value by chance, so a few ties say little.</summary>
    public static int FewestRepeats(Sample sample) => sample.SiteCount > 100 ? Math.Max(3, sample.Size / 2 + 1) : 3;

    /// <summary>Ties are evidence only where a search keeps ending at one plan, or where all tie and another search does no better.</summary>
    private static Doubt OfTies(Sample sample) =>
        Sample.IsBelow(sample.Found, sample.Best) ? Doubt.BeatenTies
        : sample.Found is null && sample.Origin == SampleOrigin.Outside ? Doubt.UncheckedTies
        : sample.HasUncheckedCount ? Doubt.UncheckedCount
        : 2 * sample.BestPlanCount > sample.BestCount && (sample.Found is null || sample.BestCount < sample.Size) ? Doubt.Plateau
        : Doubt.None;

    /// <summary>
    /// Many sites cover alike, so under Coverage even good plans share few. Where few of the sites move, even random plans have a
    /// short gap.
    /// </summary>
    private static Doubt OfOwn(Sample sample, double gap) =>
        sample.Sites!.Scatter > MostScatter && gap > LongestScatteredGap * sample.Sites.MovingCount / sample.Sites.SiteCount &&
        !sample.IsUncoveredWeight ? Doubt.ScatteredSites
        : gap > LongestOwnGap ? Doubt.LongInterval
        : Doubt.None;

    /// <summary>A heuristic that is hardly random agrees with itself however poor it is.</summary>
    private static Doubt OfOutside(Sample sample, double gap) =>
        sample.Sites!.SiteCount == 1 && sample.Challenge is null ? Doubt.OneSite
        : 2 * sample.PlanCount < Math.Min(sample.Size, Calibration.LargestSize) ? Doubt.FewPlans
        : gap > LongestOutsideGap ? Doubt.LongInterval
        : Doubt.None;

    private static Doubt OfSR(Sample sample, double threshold) =>
        sample.SR is not { } sr ? Doubt.UndefinedSR : sr > threshold ? Doubt.LargeSR : Doubt.None;
}
