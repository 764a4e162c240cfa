namespace PMedianTools.Benchmarks;

/// <summary>
/// Coverage on problems that played no part in choosing the rules. It has no targets, and must not guide a change to them.
/// Where no optimum is proven in time, the best value found stands in for it.
/// </summary>
internal sealed class HoldoutSuite : Suite
{
    private const int PoolSize = 30;

    private static readonly (string Name, int[] SiteCounts)[] Files =
    [
        ("a280", [10, 50]), ("linhp318", [20, 100]), ("dsj1000", [10, 100]), ("u1432", [20, 300]),
        ("vm1748", [50, 500]), ("d2103", [30, 200]), ("fl3795", [150, 500]), ("rl5934", [400, 1500]),
    ];

    public override bool IsLong => true;

    public override void Run()
    {
        Measure("Other generated", GeneratedProblems.ForHoldout);
        Measure("Other TSPLIB", Files.SelectMany(file => file.SiteCounts.Select(p => new Instance(file.Name, Data.Shared($"data/tsplib/{file.Name}.tsp"), p, 0).Load())));
    }

    private static void Measure(string family, IEnumerable<PMedianProblem> problems)
    {
        var table = new CoverageTable();
        int count = 0, proven = 0;
        foreach (var problem in problems)
        {
            var solved = Pools.Solve(problem, seconds: 5);
            (count, proven) = (count + 1, proven + (solved.IsOptimal ? 1 : 0));
            var pools = Cell.UpToDefault.ToDictionary(cell => cell, cell => Pools.Make(problem, cell, PoolSize));
            double optimum = Math.Min(solved.Objective, pools.Values.Min(pool => pool.Bound(default, new()).Sample.Best));
            foreach (var (cell, pool) in pools) table.MeasureCell(cell, pool, optimum);
        }

        table.Print($"{family}, {proven} of {count} proven");
    }
}
