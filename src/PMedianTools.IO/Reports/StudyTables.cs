using static PMedianTools.IO.Reports.Wording;

namespace PMedianTools.IO.Reports;

/// <summary>The tables that set plans, or whole problems, side by side.</summary>
internal static class StudyTables
{
    public static ReportTable AllPlans(Study study)
    {
        var (plans, units) = (study.Plans, study.Lead.Units);
        bool hasOneGoal = plans.DistinctBy(plan => plan.Findings.Words).Count() == 1;
        bool hasOneDemand = plans.DistinctBy(plan => plan.Units.Demand).Count() == 1;
        bool hasTotals = hasOneGoal && plans[0].Best?.Goal != Goal.FewestSites && Any(plan => !Units.SpeaksOfAverages(plan.Content));
        var standards = plans.Select(plan => plan.Content?.Rules.Within).OfType<double>().Distinct().ToArray();
        var table = ReportTable.Of(
            "What each plan gives", plans, plan => new(null, FormattableString.Invariant($"{Array.IndexOf(plans, plan)}")),
            new("Plan", plan => plan.Name),
            new(units.CostHeading($"average {units.TripName}"), plan => Figure(plan.Best?.MeanCost),
                Any(plan => plan.Best is not null)),
            new(units.CostHeading(units.WorstName), plan => Figure(plan.Best?.WorstCost), Any(plan => plan.Best is not null)),
            new("Standard", plan => Total(plan.Content?.Rules.Within), standards.Length > 1),
            new(standards is [var only] ? $"Within {units.Limit(only)}" : "Covered", plan => Share(CoveredPercent(plan)),
                Any(plan => plan.Best?.CoveredPercent is not null)),
            new("Not served", plan => Rounded(plan.Best?.UnservedWeight), Any(plan => plan.Best?.UnservedWeight > 0)),
            new("Better off than today", plan => Rounded(plan.Change?.Shifts?.Better),
                Any(plan => plan.Change?.Shifts is not null)),
            new("Worse off than today", plan => Rounded(plan.Change?.Shifts?.Worse), Any(plan => plan.Change?.Shifts is not null)),
            new(plans[0].Findings.Words.Name, plan => Rounded(plan.Findings.Objective), hasTotals),
            new("How sure", plan => Verdict.Of(plan).Label) { IsFigure = false });
        return table with
        {
            Note = Sentences(
                hasOneDemand ? null : "The plans count different demand, and each row is for that of its own plan.",
                hasTotals && Any(plan => plan.Findings.Subject != plans[0].Findings.Subject)
                    ? $"The column “{plans[0].Findings.Words.Name}” counts each plan under its own rules, which differ."
                    : null),
        };

        bool Any(Predicate<ReportedPlan> test) => Array.Exists(plans, test);

        // Today's plan is often priced with no standard, and then borrows the only one there is.
        double? CoveredPercent(ReportedPlan plan) =>
            plan.Best?.CoveredPercent ?? (plan == study.Today && standards is [_] && hasOneDemand
                ? plans.Select(other => other.Change?.Before.CoveredPercent).FirstOrDefault(share => share is not null)
                : null);
    }

    public static ReportTable Overview(IReadOnlyList<(string Name, ReportedPlan Lead)> problems) => ReportTable.Of(
        "The answer to each", problems, null,
        new("Problem", problem => problem.Name),
        new("Sites", problem => Number(problem.Lead.Findings.SiteCount)),
        new("Objective", problem => problem.Lead.Findings.Words.Name,
            problems.Any(problem => problem.Lead.Best?.Goal > Goal.TotalCost))
        {
            IsFigure = false,
        },
        new("Best found", problem => Total(problem.Lead.Findings.Objective)),
        new("Bound", problem => Bound(problem.Lead.Findings)),
        new("How sure", problem => Verdict.Of(problem.Lead).Label) { IsFigure = false });

    private static string Bound(Findings findings) => findings switch
    {
        { Proof.Certain: { } floor } => TotalDown(floor),
        { Claim: { } claim } => $"{TotalDown(claim.LowerBound)} (claimed)",
        { Statistical: { } bound } => $"{Total(bound.Limit)} (statistical)",
        _ => Undefined,
    };
}
