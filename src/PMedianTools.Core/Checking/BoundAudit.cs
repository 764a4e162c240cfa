using PMedianTools.Model;
using PMedianTools.Running;
using static System.FormattableString;

namespace PMedianTools.Checking;

/// <summary>What a result's bound rests on. Exports show these names.</summary>
internal enum BoundStatus
{
    /// <summary>A solver proved it in this process.</summary>
    Proven,

    /// <summary>It came from elsewhere, and the verifier confirms it.</summary>
    Verified,

    /// <summary>It came from elsewhere, and is neither confirmed nor shown to be false.</summary>
    Claimed,

    /// <summary>It came from elsewhere, and fails the verifier's checks.</summary>
    Invalid,
}

/// <param name="Certain">As much of the bound as is proven or verified; null if none is.</param>
/// <param name="Fault">Why it is invalid.</param>
internal sealed record AuditedBound(PMedianResult Result, BoundStatus Status, double? Certain = null, string? Fault = null)
{
    public bool IsOptimal => Result.IsOptimal && Status is BoundStatus.Proven or BoundStatus.Verified;
}

/// <summary>The one decision on whether a bound may be shown as a proof. All the checks of an audit share one time limit.</summary>
/// <param name="warn">Is told of each bound that is not valid.</param>
internal sealed class BoundAudit(Action<string> warn, CancellationToken cancellation)
{
    private TimeSpan _left = Verifier.DefaultTimeLimit;

    /// <param name="others">Any solutions at hand. One of the same problem may show that a claim is false.</param>
    public AuditedBound Judge(PMedianResult result, params IEnumerable<PMedianSolution> others)
    {
        if (result.WasProvedHere()) return new(result, BoundStatus.Proven, result.LowerBound);

        var check = result.Problem is null ? null : Verify(result);
        string? fault = check is null ? BoundCheck.Contradiction(result, result.Objective) : check.Reason;
        double? certain = check?.VerifiedLowerBound;
        if (fault is null && certain >= Needed(result)) return new(result, BoundStatus.Verified, certain);

        fault ??= others.FirstOrDefault(other => Beats(other, result)) is { } better
            ? Invariant($"{BoundCheck.ItsBound(result)} lies above another solution here, of {better.Objective}.")
            : null;
        if (fault is null) return new(result, BoundStatus.Claimed, certain);

        warn($"The bound of '{result.ProblemName}' with {Faults.Sites(result.SiteCount)} is not valid, and is left out. {fault}");
        return new(result, BoundStatus.Invalid, Fault: fault);
    }

    /// <summary>Optimal means within a tolerance, so the last digits of such a bound need no confirming.</summary>
    private static double Needed(PMedianResult result) => result.IsOptimal && !BoundCheck.IsExact(result, result.Objective)
        ? Math.Min(result.LowerBound, result.Objective * (1 - Tolerances.Optimality))
        : result.LowerBound;

    /// <summary>Sites that were given may break a rule, which only their problem can tell.</summary>
    private static bool Beats(PMedianSolution other, PMedianResult result) =>
        other.Objective < BoundCheck.Below(result) && other.ProblemFingerprint == result.ProblemFingerprint &&
        (BoundCheck.IsCountFree(result) || other.SiteCount == result.SiteCount) &&
        (other.Problem is { } problem
            ? PlainPlan.BrokenRule(problem.Content, problem.ResolveSites(other.Sites)) is null
            : result.Problem is null && other.Algorithm != "Given");

    private PMedianVerification Verify(PMedianResult result)
    {
        var clock = Deadline.After(_left, cancellation);
        var check = Verifier.Verify(result, new(Environment.ProcessorCount, cancellation), _left);
        _left = TimeSpan.FromSeconds(Math.Max(0, clock.SecondsLeft));
        return check;
    }
}
