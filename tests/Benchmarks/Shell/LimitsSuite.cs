namespace PMedianTools.Benchmarks;

/// <summary>How closely the solvers keep to their limits of time and memory, on problems that are far beyond both.</summary>
internal sealed class LimitsSuite : Suite
{
    private static readonly (string Solver, string Rules)[] Jobs =
    [
        ("Find-PMedianSolution", "-SiteCount 10"),
        ("Find-PMedianSolution", "-SiteCount 100000"),
        ("Find-PMedianSolution", "-SiteCount 100 -Goal Coverage -Within 3000"),
        ("Find-PMedianSolution", "-SiteCount 100 -Goal WorstCost"),
        ("Find-PMedianSolution", "-Goal FewestSites -Within 3000"),
        ("Find-PMedianSolution", "-SiteCount 100 -Capacity ($problem.TotalWeight / 70)"),
        ("Invoke-LagrangianRelaxation", "-SiteCount 100"),
        ("Invoke-SimulatedAnnealing -ReplicateCount 1", "-SiteCount 100"),
        ("Invoke-VertexSubstitution -ReplicateCount 1", "-SiteCount 100"),
    ];

    public override bool IsLong => true;

    public override void Run()
    {
        KeepsTime("A million points", ShellSolve.Points(LargeProblems.Points(1_000_000, isClustered: false)));
        KeepsTime("A million nodes", ShellSolve.Edges(LargeProblems.Streets(1000)));
        KeepsMemory("grid-900", $"{ShellSolve.Points(ShellSolve.Generated("grid-900"))} -SiteCount 50", 200);
        KeepsMemory("sw24978 p=75", $"{ShellSolve.TspLib("sw24978")} -SiteCount 75", 2000);
        KeepsMemory("ara238025 p=10000", $"{ShellSolve.TspLib("ara238025")} -SiteCount 10000", 500);
        KeepsMemory("A million points, p=100", $"{ShellSolve.Points(LargeProblems.Points(1_000_000, isClustered: true))} -SiteCount 100", 500);
        KeepsMemory("Sydney's worst cost", $"{ShellSolve.Sydney()} -SiteCount 71 -Goal WorstCost -CoverPercent 99", 500);
        KeepsMemory("Sydney with capacities", $"{ShellSolve.Sydney()} -SiteCount 71 | ForEach-Object {{ $_ | New-PMedianScenario -Capacity ($_.TotalWeight / 64) }}", 300);
    }

    private void KeepsTime(string name, string problem)
    {
        var run = ShellRun.Of(string.Join('\n', Jobs.Select(job => $$"""
            $scenario = $problem | New-PMedianScenario {{job.Rules}}
            (Measure-Command { $scenario | {{job.Solver}} -TimeLimit 1 }).TotalSeconds
            """).Prepend($"$problem = {problem}")));
        foreach (var (line, job) in Jobs.Index())
        {
            AtMost($"{name}, {job.Solver} {job.Rules} -TimeLimit 1: seconds", run.NumberAt(line), 2);
        }
    }

    private void KeepsMemory(string name, string problem, int megabytes)
    {
        var run = ShellRun.Of($$"""
            $problem = {{problem}}
            [GC]::Collect([GC]::MaxGeneration, 'Aggressive', $true, $true)
            [Environment]::WorkingSet / 1e6
            (Measure-Command { $problem | Find-PMedianSolution -Seed 1 -TimeLimit 20 -MemoryLimit {{megabytes * 1_000_000L}} }).TotalSeconds
            """);
        AtMost($"{name}: growth over a limit of {megabytes} MB, times", (run.Megabytes - run.NumberAt(0)) / megabytes, 1.5);
        AtMost($"{name}: seconds under a limit of 20", run.NumberAt(1), 22);
    }
}
