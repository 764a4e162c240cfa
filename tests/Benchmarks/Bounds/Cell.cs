using PMedianTools.Heuristics;

namespace PMedianTools.Benchmarks;

/// <summary>A heuristic at one budget.</summary>
/// <param name="Budget">For <c>Paper</c>, objective evaluations; for <c>Tuned</c>, a multiple of the default.</param>
internal sealed record Cell(HeuristicAlgorithm Algorithm, Preset Preset, double Budget)
{
    public static IEnumerable<Cell> All =>
        from algorithm in Enum.GetValues<HeuristicAlgorithm>()
        from preset in new[] { Preset.Paper, Preset.Tuned }
        from budget in preset == Preset.Paper ? new[] { 4000.0, 40_000, 120_000 } : [0.1, 1, 10]
        select new Cell(algorithm, preset, budget);

    /// <summary>Without the dearest budget, whose samples nearly all tie, as many of the default's do.</summary>
    public static IEnumerable<Cell> UpToDefault => All.Where(cell => cell is not { Preset: Preset.Tuned, Budget: > 1 });

    public static IEnumerable<int> SampleSizes => [10, 25];

    public HeuristicSettings SettingsFor(PMedianProblem problem)
    {
        int p = problem.SiteCount!.Value;
        var settings = new HeuristicSettings(Algorithm, Preset);
        double? iterations = (Algorithm, Preset) switch
        {
            (HeuristicAlgorithm.SimulatedAnnealing, Preset.Paper) => Budget,
            (HeuristicAlgorithm.SimulatedAnnealing, _) => Budget * settings.DefaultIterationCount(problem, p),
            (_, Preset.Paper) => Budget / ((double)p * (problem.CandidateCount - p)),

            // By default substitution runs until no swap improves, so a larger budget changes nothing.
            _ => Budget < 1 ? Budget * Pools.Run(problem, settings, seed: 0, size: 5).Average(solution => solution.Iterations) : null,
        };
        return settings with { IterationCount = iterations is null ? null : (long)Math.Ceiling(iterations.Value) };
    }

    public override string ToString() => $"{Preset} {(Algorithm == HeuristicAlgorithm.SimulatedAnnealing ? "annealing" : "substitution")} " +
        (Preset == Preset.Paper ? $"{Budget:N0}" : $"{Budget}x");
}
