using PMedianTools.Statistics;

namespace PMedianTools;

/// <summary>The statistical bound after one step of a replicated search.</summary>
public sealed class PMedianSearchBound : PMedianBound
{
    internal PMedianSearchBound(BoundData data, int step, TimeSpan elapsed, StopReason? stopReason)
        : base(data)
    {
        Step = step;
        Elapsed = elapsed;
        StopReason = stopReason;
    }

    /// <summary>The step's number, from 1.</summary>
    public int Step { get; }

    /// <summary>The time since the search began.</summary>
    public TimeSpan Elapsed { get; }

    /// <summary>Why the search stopped; null before the last step.</summary>
    public StopReason? StopReason { get; }

    /// <summary>The seed that repeats the search.</summary>
    public int? Seed => Data.BestSolution?.Seed;
}
