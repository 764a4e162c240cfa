namespace PMedianTools;

/// <summary>The outcome of checking a solution independently of the solver that found it.</summary>
public sealed class PMedianVerification
{
    internal PMedianVerification(double? objective, double? verifiedLowerBound, string? reason, bool? isBoundVerified) =>
        (Objective, VerifiedLowerBound, Reason, IsBoundVerified) = (objective, verifiedLowerBound, reason, isBoundVerified);

    /// <summary>Whether the sites obey the rules and give the stated figures, and nothing shows a stated bound to be false.</summary>
    public bool IsValid => Reason is null;

    /// <summary>The objective, computed again; null if the sites are unknown, serve too little, or their allocation breaks a rule.</summary>
    public double? Objective { get; }

    /// <summary>As much of the result's bound as its prices prove; null without prices, or time to check them.</summary>
    public double? VerifiedLowerBound { get; }

    /// <summary>Why the solution is not valid; null if it is.</summary>
    public string? Reason { get; }

    /// <summary>Whether the verified bound reaches the stated one; null without a bound. A proof by branching may not.</summary>
    public bool? IsBoundVerified { get; }

    /// <summary>Whether the prices went unchecked, because that would take too long.</summary>
    internal bool IsOutOfTime { get; init; }
}
