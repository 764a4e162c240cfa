using System.Text.Json;
using PMedianTools.Goals;

namespace PMedianTools.Benchmarks;

/// <summary>
/// A problem with its pools of replicates and its optimum. They are kept in the folder that PMEDIAN_CACHE names, if any; empty
/// it when a heuristic changes.
/// </summary>
/// <param name="published">The published optimum, or the best value known.</param>
internal sealed class Subject(PMedianProblem problem, Reference? published = null)
{
    private DenseCosts? _costs;

    public PMedianProblem Problem => problem;

    public double SolverSeconds { get; init; } = 2;

    /// <summary>Whether it played no part in any choice.</summary>
    public bool IsFresh { get; set; }

    public DenseCosts Costs => _costs ??= new(problem);

    /// <summary>Where no optimum is proven, the best value that the solver found stands in for it.</summary>
    public Reference Reference => published ??= Cached("optimum", Solve);

    public Found[] Replicates(Method method, int? count = null)
    {
        int size = count ?? method.PoolSize(problem);
        return Cached($"{method} {size}", () => method.Run(this, size).ToArray());
    }

    public T Cached<T>(string key, Func<T> make)
    {
        if (Environment.GetEnvironmentVariable("PMEDIAN_CACHE") is not { Length: > 0 } folder) return make();
        string path = Path.Combine(Directory.CreateDirectory(Path.Combine(folder, $"{this} {problem.Fingerprint}")).FullName, $"{key}.json");
        if (!File.Exists(path)) File.WriteAllText(path, JsonSerializer.Serialize(make()));
        return JsonSerializer.Deserialize<T>(File.ReadAllText(path))!;
    }

    public override string ToString() => problem.Name + (problem.SiteCount is null ? "" : $" p={problem.SiteCount}");

    /// <summary>Tries again until it has had its time on a processor, so that a busy machine gets as good an answer.</summary>
    private Reference Solve()
    {
        var end = Environment.CpuUsage.TotalTime + TimeSpan.FromSeconds(0.75 * SolverSeconds);
        Reference best = new(double.PositiveInfinity, IsProven: false);
        for (int seed = 1; !best.IsProven && Environment.CpuUsage.TotalTime < end; seed++)
        {
            var result = new SolutionFinder(problem, new() { TimeLimit = TimeSpan.FromSeconds(seed * SolverSeconds) }, seed).Solve(null, Data.AllThreads);
            best = new(Math.Min(best.Objective, result.Objective), result.IsOptimal);
        }

        return best;
    }
}

internal sealed record Reference(double Objective, bool IsProven);
