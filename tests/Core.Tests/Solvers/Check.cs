using PMedianTools.Model;

namespace PMedianTools.Tests.Solvers;

/// <summary>Holds results against an optimum from an oracle.</summary>
internal static class Check
{
    /// <summary>The oracles sum in another order and compute distances by other formulas.</summary>
    private const double OracleError = 1e-13;

    public static void Bracket(Example example, PMedianResult result, double optimum)
    {
        Close(example.CostOf(result), result.Objective, 10 * OracleError);
        Assert.True(result.LowerBound <= optimum * (1 + (IsExact(example, optimum) ? 0 : OracleError)), $"The bound {result.LowerBound} is above the optimum {optimum}.");
        if (result.IsOptimal) Close(optimum, result.Objective, IsExact(example, optimum) ? 0 : 1e-9);
    }

    /// <summary>The solver must prove the optimum, or else that there is none.</summary>
    public static void Proves(Example example, Func<PMedianResult> solve, double optimum)
    {
        if (double.IsInfinity(optimum))
        {
            Assert.Equal("Infeasible", Assert.Throws<PMedianException>(solve).ErrorId);
            return;
        }

        var result = solve();
        Bracket(example, result, optimum);
        Assert.Equal(StopReason.Optimal, result.StopReason);
    }

    public static void Close(double expected, double actual, double relative) =>
        Assert.True(expected == actual || Math.Abs(expected - actual) <= relative * Math.Abs(expected), $"Expected {expected}, but got {actual}.");

    private static bool IsExact(Example example, double optimum) => example.Problem.Content.IsIntegral && optimum < 1L << 53;
}
