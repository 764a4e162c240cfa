namespace PMedianTools.Benchmarks;

/// <summary>Time and memory to a proven gap of 1% on up to a million points, each in a new shell.</summary>
internal sealed class ScaleSuite : Suite
{
    public override bool IsLong => true;

    public override void Run()
    {
        foreach (int siteCount in (int[])[1000, 10_000])
        {
            _ = Solve("pla85900", ShellSolve.TspLib("pla85900"), siteCount, mostMegabytes: 2000);
        }

        foreach (int pointsPerSite in (int[])[10, 100])
        {
            Grow($"n/p = {pointsPerSite}", Made(10_000, false, 10_000 / pointsPerSite), Made(100_000, false, 100_000 / pointsPerSite), 20);
        }

        foreach (bool isClustered in (bool[])[true, false])
        {
            foreach (int siteCount in (int[])[10, 100, 1000])
            {
                Grow($"p = {siteCount}", Made(100_000, isClustered, siteCount), Made(1_000_000, isClustered, siteCount), 15);
            }
        }
    }

    private void Grow(string what, ShellSolve small, ShellSolve large, double mostTimes)
    {
        AtMost($"{what}: memory from {small.AddedMegabytes:F0} to {large.AddedMegabytes:F0} MB more, times", large.AddedMegabytes / small.AddedMegabytes, 12);
        AtMost($"{what}: time from {small.Seconds:F2} to {large.Seconds:F2} s, times", large.Seconds / small.Seconds, mostTimes);
    }

    private ShellSolve Made(int count, bool isClustered, int siteCount) => Solve(
        $"{count} {(isClustered ? "clustered" : "uniform")} points", ShellSolve.Points(LargeProblems.Points(count, isClustered)), siteCount, 4000);

    private ShellSolve Solve(string name, string problem, int siteCount, double mostMegabytes)
    {
        var run = ShellSolve.Of(problem, siteCount, "-TargetGapPercent 1");
        AtMost($"{name}, p={siteCount}: proven gap after {run.Seconds:F1} s, %", run.GapPercent, 1);
        AtMost($"{name}, p={siteCount}: peak memory, MB", run.Megabytes, mostMegabytes);
        return run;
    }
}
