using PMedianTools.Model;

namespace PMedianTools;

/// <summary>A solution with a lower bound on the optimum: proven by a solver, or as a file or another process states it.</summary>
public sealed class PMedianResult : PMedianSolution
{
    private readonly BoundHistoryPoint[] _history;
    private readonly double[] _prices;

    internal PMedianResult(SolutionData data, double lowerBound, StopReason stopReason, BoundHistoryPoint[] history, double[] prices)
        : base(data)
    {
        LowerBound = lowerBound;
        StopReason = stopReason;
        _history = history;
        _prices = prices;
    }

    /// <summary>A bound that allows for all rounding: no solution has a lower objective.</summary>
    public double LowerBound { get; }

    /// <summary>How far above the optimum the objective can be, as a percentage of the objective.</summary>
    public double GapPercent => Gap.Percent(Objective, LowerBound) ?? 0;

    /// <summary>Whether the bound proves the solution optimal: exactly for integer data, else within a relative 1e-9.</summary>
    public bool IsOptimal => StopReason == StopReason.Optimal;

    /// <summary>Why the solver stopped.</summary>
    public StopReason StopReason { get; }

    /// <summary>Gives both bounds over time.</summary>
    public BoundHistoryPoint[] GetHistory() => [.. _history];

    /// <summary>Gives the multipliers of the root bound, in demand order: in weight × cost under TotalCost, else in weight.</summary>
    public double[] GetPrices() => [.. _prices];

    /// <summary>Whether a solver proved the bound in this process. If not, it is a claim, which the verifier can check.</summary>
    public bool WasProvedHere() => Data.IsFoundHere;

    internal override PMedianSolution With(SolutionData data) => new PMedianResult(data, LowerBound, StopReason, _history, _prices);
}
