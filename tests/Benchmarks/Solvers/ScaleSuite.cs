namespace PMedianTools.Benchmarks;

/// <summary>Time and memory to a proven gap of 1% on up to 100,000 points, each in a new shell.</summary>
internal sealed class ScaleSuite : Suite
{
    public override bool IsLong => true;

    public override void Run()
    {
        foreach (int siteCount in (int[])[1000, 10_000])
        {
            var run = Solve(Data.Shared("data/tsplib/pla85900.tsp"), siteCount, "-TargetGapPercent 1");
            AtMost($"pla85900 p={siteCount}: proven gap after {run.NumberAt(1):F1} s, %", run.NumberAt(0), 1);
            AtMost($"pla85900 p={siteCount}: peak memory, MB", run.Megabytes, 2000);
        }

        foreach (int pointsPerSite in (int[])[10, 100])
        {
            ShellRun small = SolveRandom(10_000, pointsPerSite), large = SolveRandom(100_000, pointsPerSite);
            AtMost($"n/p = {pointsPerSite}: memory from {small.AddedMegabytes:F0} to {large.AddedMegabytes:F0} MB, times", large.AddedMegabytes / small.AddedMegabytes, 12);
            AtMost($"n/p = {pointsPerSite}: time from {small.NumberAt(1):F2} to {large.NumberAt(1):F2} s, times", large.NumberAt(1) / small.NumberAt(1), 20);
        }
    }

    /// <summary>Solves a small problem first, so that compiling the solver does not flatter the growth.</summary>
    private static ShellRun Solve(string path, int siteCount, string options) => ShellRun.Of($"""
        $null = Import-TSPLibProblem {ShellRun.Quote(Data.Shared("data/tsplib/a280.tsp"))} -SiteCount 20 | Find-PMedianSolution
        $result = Import-TSPLibProblem {ShellRun.Quote(path)} -SiteCount {siteCount} -Rounding Floor | Find-PMedianSolution -Seed 1 {options}
        $result.GapPercent, $result.Elapsed.TotalSeconds
        """);

    private static ShellRun SolveRandom(int count, int pointsPerSite)
    {
        var random = new Random(count);
        string path = Path.Combine(Data.Root, "out", "random.tsp");
        File.WriteAllLines(path, [
            $"DIMENSION : {count}", "EDGE_WEIGHT_TYPE : EUC_2D", "NODE_COORD_SECTION",
            .. Enumerable.Range(1, count).Select(id => $"{id} {random.Next(1_000_000)} {random.Next(1_000_000)}"), "EOF"]);
        var run = Solve(path, count / pointsPerSite, "-TargetGapPercent 1");
        File.Delete(path);
        return run.NumberAt(0) <= 1 ? run : throw new InvalidOperationException($"{count} random points stopped at a gap of {run.NumberAt(0)}%.");
    }
}
