namespace PMedianTools;

/// <summary>Why a solver stopped. Members are only ever appended.</summary>
public enum StopReason
{
    /// <summary>A proven bound meets the objective.</summary>
    Optimal,

    /// <summary>The gap is within the target.</summary>
    TargetGap,

    /// <summary>The time ran out.</summary>
    TimeLimit,

    /// <summary>The iterations ran out.</summary>
    IterationLimit,

    /// <summary>Going on would need more memory than allowed.</summary>
    MemoryLimit,

    /// <summary>The method can make no more progress.</summary>
    Converged,
}
