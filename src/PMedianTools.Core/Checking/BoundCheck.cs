using PMedianTools.Model;
using PMedianTools.Running;
using static System.FormattableString;

namespace PMedianTools.Checking;

/// <summary>What can be said for and against the bound that a result states.</summary>
/// <param name="Verified">As much of it as its prices prove; null without prices, or if the time did not suffice.</param>
/// <param name="Fault">Why it is false; null if nothing shows that.</param>
internal sealed record BoundCheck(double? Verified, string? Fault, bool IsOutOfTime = false)
{
    /// <summary>The rest of the time is kept for the swaps.</summary>
    private const double PricesShare = 5.0 / 6;

    /// <summary>A published optimum that is no whole number may have only six digits.</summary>
    private const double PublishedRounding = 1e-5;

    /// <param name="plan">The result's own, which obeys the rules.</param>
    public static BoundCheck Of(PMedianResult result, PlainPlan plan, RunContext run, Deadline deadline)
    {
        double objective = plan.Objective(), swapSeconds = deadline.SecondsLeft * (1 - PricesShare);
        string? fault = Contradiction(result, objective);
        var check = Confirm(result, plan, Math.Min(result.LowerBound, objective + Rounding(result, objective)), run, deadline);
        double target = Below(result);
        if (fault is not null || check.Verified >= target) return check with { Fault = fault };

        var clock = Deadline.After(null, run.Cancellation) with { Seconds = swapSeconds };
        return Counterexample.Find(plan, target, IsCountFree(result), run, clock) is { } better
            ? check with { Fault = Invariant($"{ItsBound(result)} is false: {Moves(plan, better)} gives {better.Objective()}.") }
            : check;
    }

    /// <summary>How the bound disagrees with the objective, the stop reason or the known optimum. That needs no problem.</summary>
    public static string? Contradiction(PMedianResult result, double objective)
    {
        bool isExact = IsExact(result, objective);
        return result.LowerBound > objective + Rounding(result, objective)
                ? $"{ItsBound(result)} lies above the objective of its own sites."
            : result.IsOptimal && objective - result.LowerBound > (isExact ? 0 : 2 * Tolerances.Optimality * objective)
                ? Invariant($"It claims to be optimal, but its lower bound is only {result.LowerBound}.")
            : KnownOptimum(result) is { } optimum && result.LowerBound > optimum * (isExact ? 1 : 1 + PublishedRounding)
                ? Invariant($"{ItsBound(result)} lies above the known optimum, {optimum}.")
            : null;
    }

    /// <summary>An allowed plan with an objective below this shows that the bound is false.</summary>
    public static double Below(PMedianResult result) =>
        result.LowerBound * (IsExact(result, result.LowerBound) ? 1 : 1 - Tolerances.Optimality);

    /// <summary>Whether the bound speaks of any number of sites.</summary>
    public static bool IsCountFree(PMedianSolution solution) =>
        SettingsText.HasFreeCount(solution.Settings) || solution.Problem?.Goal == Goal.FewestSites;

    /// <summary>Whether objectives of this size are whole numbers that a double holds, so that their sums are exact.</summary>
    public static bool IsExact(PMedianSolution solution, double size) =>
        solution.Problem?.Content.IsIntegral == true && size < 1L << 53;

    /// <summary>By how much two computations of the objective may differ.</summary>
    public static double Rounding(PMedianSolution solution, double objective) =>
        IsExact(solution, objective) ? 0 : Tolerances.CostError * objective;

    public static string ItsBound(PMedianResult result) => Invariant($"Its lower bound, {result.LowerBound},");

    /// <summary>A solver that rounds more cautiously claims a little less than its prices prove; the claim is what is confirmed.</summary>
    private static BoundCheck Confirm(PMedianResult result, PlainPlan plan, double claim, RunContext run, Deadline deadline)
    {
        if (result.GetPrices() is not [_, ..] prices) return new(null, null);
        if (deadline.HasPassed) return new(null, null, IsOutOfTime: true);
        try
        {
            var bound = new PlainBound(plan.Content, prices, run, deadline.Share(PricesShare));
            return new(Math.Min(claim, bound.Prove(IsCountFree(result) ? null : plan.Sites.Length, claim)), null);
        }
        catch (TimeoutException)
        {
            return new(null, null, IsOutOfTime: true);
        }
    }

    /// <summary>The problem's own comes first, since whoever changed the bound in a file may have changed that too.</summary>
    private static double? KnownOptimum(PMedianResult result) =>
        result.Problem is { KnownOptimum: { } optimum } problem && problem.SiteCount == (IsCountFree(result) ? null : result.SiteCount)
            ? optimum
            : result.KnownOptimum;

    private static string Moves(PlainPlan plan, PlainPlan better)
    {
        string?[] moves = [Move("opening", better.Sites.Except(plan.Sites)), Move("closing", plan.Sites.Except(better.Sites))];
        return string.Join(" and ", moves.OfType<string>().DefaultIfEmpty("another allocation to the same sites"));

        string? Move(string verb, IEnumerable<int> sites) =>
            sites.Select(site => plan.Content.CandidateIds[site]).ToArray() is [_, ..] ids ? $"{verb} {Faults.Quote(ids)}" : null;
    }
}
