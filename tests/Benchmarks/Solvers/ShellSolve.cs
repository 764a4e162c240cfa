namespace PMedianTools.Benchmarks;

/// <summary>One search in a new shell, after a small one, so that compiling the solver plays little part.</summary>
/// <param name="Megabytes">The process's peak, the shell and the problem included.</param>
/// <param name="AddedMegabytes">How much of that came with reading the problem and solving it.</param>
internal sealed record ShellSolve(double Objective, double GapPercent, bool IsOptimal, double Seconds, double Megabytes, double AddedMegabytes)
{
    /// <param name="problem">A command that gives the problem.</param>
    public static ShellSolve Of(string problem, int siteCount, string options = "")
    {
        var run = ShellRun.Of($"""
            $null = {TspLib("a280")} | Find-PMedianSolution -SiteCount 20
            $result = {problem} | Find-PMedianSolution -SiteCount {siteCount} -Seed 1 {options}
            $result.Objective, $result.GapPercent, [int] $result.IsOptimal, $result.Elapsed.TotalSeconds
            """);
        return new(run.NumberAt(0), run.NumberAt(1), run.NumberAt(2) == 1, run.NumberAt(3), run.Megabytes, run.AddedMegabytes);
    }

    public static string TspLib(string name) =>
        $"Import-TSPLibProblem {ShellRun.Quote(Data.Shared($"data/tsplib/{name}.tsp"))} -Rounding Floor";

    public static string Points(string path) => $"New-PMedianProblem -Demand {ShellRun.Quote(path)}";

    public static string Edges(string path) => $"New-PMedianProblem -Edge {ShellRun.Quote(path)}";

    public static string Generated(string name) => Data.Shared($"data/generated/{name}.csv");

    public static string Sydney()
    {
        return $"New-PMedianProblem -Demand {File("demand")} -Candidate {File("candidates")} -Edge {File("edges")}";

        static string File(string name) => ShellRun.Quote(Data.Shared($"data/sydney/{name}.csv"));
    }

    public override string ToString() => $"{Objective:0.##} after {Seconds:F1} s in {Megabytes:F0} MB";
}
