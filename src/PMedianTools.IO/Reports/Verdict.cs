using PMedianTools.Checking;
using static PMedianTools.IO.Reports.Wording;

namespace PMedianTools.IO.Reports;

/// <summary>How good an answer is: a style, a short label, and the evidence.</summary>
internal sealed record Verdict(string Style, string Label, string Evidence)
{
    /// <summary>A wider gap, in percent, is true but no comfort.</summary>
    private const double WidestCalmGap = 10;

    public static Verdict Of(ReportedPlan plan) => plan.Findings switch
    {
        { Breaches: [_, ..] breaches } => new("warning", "Breaks a rule", string.Join(' ', breaches)),
        { Invalid: [var bound, ..], Proof: null, Claim: null, Statistical: null } => new(
            "warning", "Warning: the claimed bound is not valid",
            $"This plan may be far from the best. It came with a claim that fails the check. {bound.Fault}"),
        { Invalid: [var bound, ..] } when OfBounds(plan) is var verdict =>
            verdict with { Evidence = $"{verdict.Evidence} One result came with a claim that is not valid. {bound.Fault}" },
        _ => OfBounds(plan),
    };

    private static Verdict OfBounds(ReportedPlan plan) => plan.Findings switch
    {
        { Proof: { IsOptimal: true } proof } findings =>
            new("proven", "Proven optimal", $"No other {Choice(findings)} {Better(findings)}.{Source(proof)}"),
        { Claim: { } claim } findings => Claimed(findings, claim),
        { Proof: { Certain: { } floor } proof } findings => new(
            findings.GapPercent > WidestCalmGap ? "warning" : "proven",
                $"Proven within {GapPercent(findings.GapPercent)}",
            $"A better choice may exist, but no {Choice(findings)} can {Floor(findings, floor)}.{Source(proof)}"),
        { Statistical: { Limit: 0, Best: > 0 } } => Empty("The statistical bound is 0"),
        { Statistical: { } bound } findings => new(
            "statistical",
            findings.GapPercent is > 0 ? $"Likely within {GapPercent(findings.GapPercent)} (statistical)"
                : bound.Limit == bound.Best ? "Likely the best (statistical)" : "Statistical bound",
            $"Judging by {Plural(bound.ReplicateCount, "independent run")}, {Unlikely(findings, bound)}. " +
            "This is a statistical estimate, not a proof."),
        { Bounds: [var bound, ..] } findings =>
            new("warning", "No reliable bound", $"The statistical bound should not be trusted. {findings.Caveat(bound)}"),
        var findings when findings.Solutions.OfType<PMedianResult>().Any() => Empty("The search ended with a bound of 0"),
        _ when plan.Origin != Origin.Solved =>
            new("plain", "No bound", "These sites were given, not searched for, so a better choice may exist."),
        _ => new(
            "warning", "No bound", "Nothing here says how far this is from the best choice. Find-PMedianSolution gives a bound."),
    };

    private static string Source(AuditedBound proof) =>
        proof.Status == BoundStatus.Proven ? "" : " The bound came from elsewhere, and was verified for this report.";

    private static Verdict Claimed(Findings findings, PMedianResult claim)
    {
        string label = claim.IsOptimal ? "Claimed optimal" : $"Claimed within {findings.GapText(claim.LowerBound)}";
        string doubt = "The claim comes from a file or another process. " + (claim.Problem is null
            ? "It cannot be checked without the problem, so it is not a proof."
            : "A check found nothing against it, but could not confirm it, so it is not a proof.");
        return findings.Proof?.Certain is { } floor
            ? new(findings.GapPercent > WidestCalmGap ? "warning" : "plain", $"{label}, verified within {findings.GapText(floor)}",
                $"{doubt} What is certain is that no {Choice(findings)} can {Floor(findings, floor)}.")
            : new("warning", $"{label}, not verified", doubt);
    }

    private static Verdict Empty(string cause) => new(
        "warning", "Warning: no useful bound",
            $"{cause}, which rules nothing out. This plan may be far from the best; let the search run for longer.");

    /// <summary>In the terms of the headline, which need not be those of the objective.</summary>
    private static string Unlikely(Findings findings, ReportedBound bound) => findings.Best is null
        ? $"the optimum is unlikely to be better than {Total(bound.Limit)}"
        : $"no {Choice(findings)} is likely to {Floor(findings, bound.Limit)}";

    /// <summary>The figure is rounded down, so that the claim stays true.</summary>
    private static string Floor(Findings findings, double bound)
    {
        var (content, units) = (findings.Best!.Problem?.Content, Units.Of(findings.Best));
        return Units.SpeaksOfAverages(content)
            ? $"bring the average {units.TripName} below {units.Cost(Total(RoundedDown(bound / content!.TotalWeight)))}"
            : $"{findings.Words.Below} {TotalDown(bound)}";
    }

    private static string Better(Findings findings) =>
        Units.SpeaksOfAverages(findings.Best!.Problem?.Content) && Units.Of(findings.Best).TripName is not "cost" and var trip
            ? $"gives a shorter average {trip}"
            : findings.Words.Better;

    /// <summary>A proof covers only the choices that the problem allows. Without the problem, its rules are unknown.</summary>
    private static string Choice(Findings findings)
    {
        var best = findings.Best!;
        string size = best.Goal == Goal.FewestSites ? ""
            : findings.HasFreeCount ? " of any number of sites"
            : $" of {Plural(best.SiteCount, "site")}";
        if (best.Problem?.Content is not { Rules: var rules } content) return $"allowed choice{size}";
        string limits = List(
            rules.RequiredSites.Length > 0 ? $"includes the {Plural(rules.RequiredSites.Length, "required site")}" : null,
            content.ExcludedIds.Length > 0 ? $"avoids the {Plural(content.ExcludedIds.Length, "excluded site")}" : null,
            rules.MaxNewSiteCount is { } most
                ? most == 0 ? "opens no new site"
                : $"opens at most {Plural(most, "new site")}" : null,
            rules.Capacities is null ? null : "keeps every site within its capacity",
            double.IsFinite(rules.MaxCost) ? $"serves nobody beyond {Units.Of(content).Limit(rules.MaxCost)}" : null);
        return $"choice{size}" + (limits.Length == 0 ? "" : $" that {limits}");
    }
}
