using PMedianTools.Checking;

namespace PMedianTools.IO.Exports;

/// <summary>A solution, and what its bound rests on if it has one.</summary>
internal sealed record SummaryRow(PMedianSolution Solution, AuditedBound? Bound)
{
    /// <summary>Null for a bound that is not valid, whose figures are left out.</summary>
    public PMedianResult? Result => Bound?.Status == BoundStatus.Invalid ? null : Bound?.Result;
}
