namespace PMedianTools.Benchmarks;

/// <summary>What Get-StatisticalBound holds in a real pipeline, once the last replicate has reached it and before it writes.</summary>
internal sealed class BoundMemorySuite : Suite
{
    private const int ReplicateCount = 100_000;
    private const int SiteCount = 10;

    public override void Run()
    {
        AtMost("Weibull: bytes kept for each of 100,000 replicates", BytesKept("Weibull"), 200);
        AtMost($"Calibrated: the same, with {SiteCount} sites of 4 bytes", BytesKept("Calibrated"), 200 + 4 * SiteCount);
    }

    private static double BytesKept(string estimator) => ShellRun.Of($$"""
        $problem = Import-ORLibProblem ./examples/samples/valley.txt -SiteCount {{SiteCount}}
        $null = $problem | Invoke-VertexSubstitution | Get-StatisticalBound -Estimator {{estimator}}
        $before = [GC]::GetTotalMemory($true)
        $bound = $problem | Invoke-VertexSubstitution -Preset Paper -IterationCount 1 -ReplicateCount {{ReplicateCount}} |
            ForEach-Object -Process { $_ } -End { $held = [GC]::GetTotalMemory($true) } | Get-StatisticalBound -Estimator {{estimator}}
        if ($bound.ReplicateCount -ne {{ReplicateCount}}) { exit 1 }
        $held - $before
        """).NumberAt(0) / ReplicateCount;
}
