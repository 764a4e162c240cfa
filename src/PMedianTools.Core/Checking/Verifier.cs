using PMedianTools.Model;
using PMedianTools.Running;
using static System.FormattableString;

namespace PMedianTools.Checking;

/// <summary>Checks a solution from its sites, allocation and prices alone, with code that shares nothing with the solvers.</summary>
internal static class Verifier
{
    public static TimeSpan DefaultTimeLimit => TimeSpan.FromSeconds(60);

    /// <param name="timeLimit">For the check of a bound. The plan itself is always checked.</param>
    public static PMedianVerification Verify(PMedianSolution solution, RunContext run, TimeSpan? timeLimit = null)
    {
        var content = solution.RequireProblem().Content;
        var result = solution as PMedianResult;
        string[] unknown = [.. solution.Sites.Where(id => !content.CandidateById.ContainsKey(id))];
        if (solution.SiteCount == 0) return Verdict(null, "It has no sites.");
        if (unknown.Length > 0) return Verdict(null, $"The problem has no candidate {Faults.Quote(unknown)}.");

        int[] sites = [.. solution.Sites.Select(id => content.CandidateById[id]).Distinct()];
        var portions = solution.RequireAllocation()?.Portions;
        if (portions is not null && PlainAllocation.Malformed(content, portions) is { } malformed) return Verdict(null, malformed);

        var plan = new PlainPlan(content, sites, portions, run);
        if (plan.Breach() is { } breach) return Verdict(null, breach);

        double objective = plan.Objective();
        if (sites.Length < solution.SiteCount) return Verdict(objective, "It lists a site twice.");
        if (plan.BrokenRule() is { } broken) return Verdict(objective, broken);

        if (result?.GetPrices().Length is > 0 and var count && count != content.Weights.Length)
        {
            return Verdict(objective, $"It has {count} prices for {content.Weights.Length} demand points.");
        }

        var deadline = Deadline.After(timeLimit ?? DefaultTimeLimit, run.Cancellation);
        var bound = result is null ? null : BoundCheck.Of(result, plan, run, deadline);
        string? reason = FalseObjective(solution, objective) ?? bound?.Fault ?? FalseFigure(solution, plan, content.Rules.Goal);
        return Verdict(objective, reason, bound);

        PMedianVerification Verdict(double? found, string? why, BoundCheck? check = null) =>
            new(found, check?.Verified, why, result is null ? null : check?.Verified >= result.LowerBound)
            {
                IsOutOfTime = check?.IsOutOfTime == true,
            };
    }

    private static string? FalseObjective(PMedianSolution solution, double objective) =>
        Math.Abs(solution.Objective - objective) > BoundCheck.Rounding(solution, objective)
            ? Invariant($"Its objective is given as {solution.Objective}, but its sites give {objective}.")
            : null;

    /// <summary>A figure that the solution leaves out is no claim.</summary>
    private static string? FalseFigure(PMedianSolution solution, PlainPlan plan, Goal goal) =>
        solution.Goal != goal ? $"Its goal is given as {solution.Goal}, but the problem's is {goal}."
        : Differs(nameof(solution.ServiceCost), solution.ServiceCost, plan.ServiceCost)
            ?? Differs(nameof(solution.OpeningCost), solution.OpeningCost, plan.OpeningCost)
            ?? Differs(nameof(solution.UnservedWeight), solution.UnservedWeight, plan.UnservedWeight)
            ?? Differs(nameof(solution.MeanCost), solution.MeanCost, plan.MeanCost)
            ?? Differs(nameof(solution.WorstCost), solution.WorstCost, plan.WorstCost)
            ?? Differs(nameof(solution.CoveredPercent), solution.CoveredPercent, plan.CoveredPercent, scale: 100);

    private static string? Differs(string name, double? stated, double? found, double? scale = null) =>
        stated is not { } value || (found is { } truth && Math.Abs(value - truth) <= Tolerances.CostError * (scale ?? truth))
            ? null
            : Invariant($"Its {name} is given as {stated}, but its sites give {(object?)found ?? "none"}.");
}
