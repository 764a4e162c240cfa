using System.Globalization;

namespace PMedianTools.Benchmarks;

/// <summary>A job the size of the paper's postal one, on Sydney's roads, from files to result in a new shell.</summary>
internal sealed class RoadsSuite : Suite
{
    private const string CostMatrix = """
        import sys, time, numpy as np
        from scipy.sparse import csr_matrix
        from scipy.sparse.csgraph import dijkstra
        read = lambda name: np.loadtxt(f"{sys.argv[1]}/{name}.csv", delimiter=",", skiprows=1)
        edges, sites, demand = read("edges"), read("candidates")[:, 0].astype(int), read("demand")[:, 0].astype(int)
        ends = edges[:, :2].astype(int)
        graph = csr_matrix((edges[:, 2], (ends[:, 0], ends[:, 1])), shape=(ends.max() + 1,) * 2)
        start = time.perf_counter()
        costs = dijkstra(graph, directed=False, indices=sites)[:, demand]
        print(time.perf_counter() - start)
        """;

    public override bool IsLong => true;

    public override void Run()
    {
        double peer = double.Parse(Peers.Execute(Peers.Python, "-c", CostMatrix, Data.Shared("data/sydney")), CultureInfo.InvariantCulture);
        var quick = Solve("-TargetGapPercent 0.01 -ThrottleLimit 1");
        AtMost("Proven gap, %", quick.NumberAt(0), 0.01);
        AtMost("Peak memory, MB", quick.Megabytes, 2000);
        AtLeast($"SciPy's cost matrix ({peer:F1} s) over our whole job on one thread ({quick.Seconds:F1} s)", peer / quick.Seconds, 1);

        var full = Solve("-TimeLimit 300");
        AtMost($"Gap left at {full.Output[1]} after {full.Seconds:F1} s on all cores, in {full.Megabytes:F0} MB", full.NumberAt(0), 0);
    }

    private static ShellRun Solve(string options) => ShellRun.Of($"""
        Set-Location {ShellRun.Quote(Data.Shared("data/sydney"))}
        $result = New-PMedianProblem -Demand demand.csv -Candidate candidates.csv -Edge edges.csv -SiteCount 71 | Find-PMedianSolution -Seed 1 {options}
        $result.GapPercent, $result.Objective
        """);
}
