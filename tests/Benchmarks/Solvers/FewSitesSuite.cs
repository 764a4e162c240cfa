using static PMedianTools.Benchmarks.ShellSolve;

namespace PMedianTools.Benchmarks;

/// <summary>Few sites for many points, and grids full of ties: each in a new shell, on all cores within the default time limit.</summary>
internal sealed class FewSitesSuite : Suite
{
    public override bool IsLong => true;

    public override void Run()
    {
        foreach (var entry in ModelProblem.Of("birch"))
        {
            string points = Path.Combine(Path.GetDirectoryName(entry.ListPath)!, entry.Parameters["Demand"].GetString()!);
            var run = Reach(entry.Name, Points(points), entry.Parameters["SiteCount"].GetInt32(), 0)!;
            AtMost($"{entry.Name}: peak memory, MB", run.Megabytes, 2000);
            AtMost($"{entry.Name}: distance from the published {entry.Best}", Math.Abs(run.Objective - entry.Best), entry.Tolerance);
        }

        ReachAll("sw24978", TspLib("sw24978"), [10, 25, 50], 0);
        ReachAll("clustered-20000", Points(Generated("clustered-20000")), [2, 10, 50], 0);
        ReachAll("Sydney", Sydney(), [.. Enumerable.Range(1, 10)], 0);
        ReachAll("pla85900", TspLib("pla85900"), [10, 100], 0.05);
        ReachAll("clustered-50000", Points(Generated("clustered-50000")), [2, 20, 200], 0.05);
        ReachAll("grid-900", Points(Generated("grid-900")), [50], 0.375);
        ReachAll("streets-19600", Edges(Generated("streets-19600")), [10], 1.35);
        _ = Reach("clustered-20000 within 5000", $"{Points(Generated("clustered-20000"))} -MaxCost 5000", 50, 1, "-MemoryLimit 2GB");
    }

    private void ReachAll(string name, string problem, int[] siteCounts, double gapPercent) =>
        Array.ForEach(siteCounts, siteCount => Reach(name, problem, siteCount, gapPercent));

    private ShellSolve? Reach(string name, string problem, int siteCount, double gapPercent, string options = "")
    {
        if (!ModelProblem.IsChosen(name) && !ModelProblem.IsChosen($"{name} p={siteCount}"))
        {
            return null;
        }

        var run = Of(problem, siteCount, $"-TargetGapPercent {gapPercent} {options}");
        AtMost($"{name} p={siteCount}: {run}; proven gap, %", run.IsOptimal ? 0 : run.GapPercent, gapPercent);
        return run;
    }
}
