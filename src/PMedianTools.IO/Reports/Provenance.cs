using System.Globalization;

namespace PMedianTools.IO.Reports;

internal sealed record Fact(string Name, string Value);

/// <summary>What is needed to repeat a run.</summary>
internal static class Provenance
{
    public static Fact[] Of(Findings findings)
    {
        var (best, problem, result) = (findings.Best, findings.Best?.Problem, findings.Best as PMedianResult);
        var otherProof = findings.Proof?.Result == best ? null : findings.Proof?.Result;
        (string Name, object? Value)[] facts =
        [
            ("Problem", best?.ProblemName), ("Goal", best?.Goal), ("Demand points", problem?.DemandCount),
            ("Candidates", problem?.CandidateCount), ("Total weight", problem?.TotalWeight),
            .. problem is null ? [] : RulesOf(problem),
            ("Fingerprint", best?.ProblemFingerprint), ("Number of sites", findings.SiteCount), ("Objective", findings.Objective),
            ("Known optimum", best?.KnownOptimum), ("Algorithm", best?.Algorithm), ("Settings", best?.Settings),
            ("Seed", best?.Seed), ("Replicate", best?.Replicate), ("Iterations", best?.Iterations),
            ("Seconds", best?.Elapsed.Ticks > 0 ? Wording.Number(best.Elapsed.TotalSeconds, digits: 3) : null),
            (result?.WasProvedHere() == true ? "Stop reason" : "Stated stop reason", result?.StopReason),
            (findings.Proof?.Result.WasProvedHere() == true ? "Proven bound" : "Verified bound", findings.Proof?.Certain),
            ("Claimed bound", findings.Claim?.LowerBound),
            ("Bound found by", otherProof is null ? null : $"{otherProof.Algorithm} {otherProof.Settings}"),
        ];
        return [.. facts.Select(fact => new Fact(fact.Name, Text(fact.Value))).Where(fact => fact.Value.Length > 0)];
    }

    private static (string Name, object? Value)[] RulesOf(PMedianProblem problem)
    {
        var rules = problem.Content.Rules;
        return
        [
            ("Required sites", Ids(rules.RequiredSites)),
            ("Excluded sites", new SiteList(problem.Content.ExcludedIds)),
            ("Highest cost allowed", double.IsFinite(rules.MaxCost) ? rules.MaxCost : null),
            ("Standard of service", rules.Within),
            ("Share to serve, %", rules.Goal is Goal.FewestSites or Goal.WorstCost ? rules.CoverPercent : null),
            ("Opening cost", Range(rules.OpeningCosts)),
            ("Unserved cost", rules.UnservedCost),
            ("Current sites", Ids(rules.CurrentSites)),
            ("Most new sites", rules.MaxNewSiteCount),
            ("Capacity", Range(rules.Capacities)),
            ("Total load", rules.Loads?.Sum()),
            ("Split demand", rules.Capacities is null ? null : rules.SplitDemand ? "Allowed" : "Not allowed"),
        ];

        SiteList Ids(int[] sites) => new(Array.ConvertAll(sites, site => problem.Content.CandidateIds[site]));
    }

    private static string? Range(double[]? values) => values is null ? null : string.Join(
        " to ", new[] { values.Min(), values.Max() }.Distinct().Select(value => double.IsFinite(value) ? Text(value) : "no limit"));

    private static string Text(object? value) => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";
}
