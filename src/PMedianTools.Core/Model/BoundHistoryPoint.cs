namespace PMedianTools;

/// <summary>The best objective and the proven bound at one moment of a run.</summary>
public sealed class BoundHistoryPoint
{
    internal BoundHistoryPoint(TimeSpan elapsed, double? objective, double lowerBound)
    {
        Elapsed = elapsed;
        Objective = objective;
        LowerBound = lowerBound;
    }

    /// <summary>The time since the run began.</summary>
    public TimeSpan Elapsed { get; }

    /// <summary>The best objective so far; null before the first feasible solution.</summary>
    public double? Objective { get; }

    /// <summary>The best proven bound so far.</summary>
    public double LowerBound { get; }
}
