using System.Globalization;

namespace PMedianTools.Statistics;

/// <summary>Why a bound is not reliable.</summary>
internal enum Doubt
{
    None,
    UndefinedSR,
    LargeSR,
    LoneBest,
    RareBest,
    FewReplicates,
}

/// <summary>Decides when the estimators that see only values can be trusted.</summary>
internal static class Reliability
{
    public static Doubt Judge(Sample sample, double srThreshold) =>
        sample.SR is not { } sr ? Doubt.UndefinedSR
        : sr > srThreshold ? Doubt.LargeSR
        : sample.BestCount == 1 ? Doubt.LoneBest
        : sample.BestCount < 3 ? Doubt.RareBest
        : Doubt.None;

    public static string? Explain(Doubt doubt, Sample sample, double srThreshold) => doubt switch
    {
        Doubt.UndefinedSR => "SR is undefined, because the estimate of the optimum is not positive. Give values measured from their natural zero.",
        Doubt.LargeSR => string.Create(CultureInfo.InvariantCulture, $"SR is {sample.SR:0.##}, above {srThreshold}: the replicates disagree. Run each for longer."),
        Doubt.LoneBest or Doubt.RareBest => $"Only {sample.BestCount} of {sample.Size} replicates reached the best value. Run longer or more replicates.",
        Doubt.FewReplicates => "Run at least 10 replicates.",
        _ => null,
    };
}
