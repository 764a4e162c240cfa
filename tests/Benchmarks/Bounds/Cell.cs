using PMedianTools.Heuristics;

namespace PMedianTools.Benchmarks;

/// <summary>One of the module's heuristics at one budget.</summary>
/// <param name="Budget">For <c>Paper</c>, objective evaluations; for <c>Tuned</c>, a multiple of the default.</param>
internal sealed record Cell(HeuristicAlgorithm Algorithm, Preset Preset, double Budget) : Method
{
    /// <summary>Substitution's default runs until no swap improves, so no larger budget differs from it.</summary>
    public static Cell[] All { get; } =
    [
        .. from algorithm in Enum.GetValues<HeuristicAlgorithm>()
           from preset in new[] { Preset.Paper, Preset.Tuned }
           from budget in preset == Preset.Paper ? new[] { 4000.0, 40_000, 120_000 } : [0.1, 1]
           select new Cell(algorithm, preset, budget),
    ];

    /// <summary>Runs that have left their random start, but have not settled.</summary>
    public static Cell[] CutShort { get; } =
    [
        new(HeuristicAlgorithm.SimulatedAnnealing, Preset.Paper, 500),
        new(HeuristicAlgorithm.SimulatedAnnealing, Preset.Tuned, 0.01),
        new(HeuristicAlgorithm.VertexSubstitution, Preset.Tuned, 0.5),
    ];

    public override string Kind => $"{Preset}";

    public bool IsCutShort => CutShort.Contains(this);

    private bool IsDear => this is { Algorithm: HeuristicAlgorithm.SimulatedAnnealing, Preset: Preset.Tuned, Budget: >= 1 };

    public override bool Takes(PMedianProblem problem) =>
        (Preset == Preset.Tuned || problem.Content.Rules.IsPlain) && !(IsCutShort && problem.Content.IsCapacitated);

    /// <summary>Default annealing and capacities take nearly all the time, so their pools are smaller.</summary>
    public override int PoolSize(PMedianProblem problem) =>
        problem.Content.IsCapacitated ? IsDear ? 12 : 14 : problem.DemandCount > 1400 ? IsDear ? 14 : 30 : IsDear ? 30 : 50;

    public override IEnumerable<Found> Run(Subject subject, int count) =>
        Solutions(subject.Problem, SettingsFor(subject.Problem), seed: 1, count).Select(one => new Found(one.Objective, [.. one.Sites]));

    public override string ToString() => $"{Preset} {(Algorithm == HeuristicAlgorithm.SimulatedAnnealing ? "annealing" : "substitution")} " +
        (Preset == Preset.Paper ? $"{Budget:N0}" : $"{Budget}x");

    private static List<PMedianSolution> Solutions(PMedianProblem problem, HeuristicSettings settings, int seed, int count)
    {
        List<PMedianSolution?> solutions = [];
        new Heuristic(problem, null, settings, Data.AllThreads).Run(seed, [.. Enumerable.Range(1, count)], outcome => solutions.Add(outcome.Solution));
        return [.. solutions.OfType<PMedianSolution>()];
    }

    private HeuristicSettings SettingsFor(PMedianProblem problem)
    {
        var settings = new HeuristicSettings(Algorithm, Preset);
        double? iterations = (Algorithm, Preset) switch
        {
            (_, Preset.Tuned) when Budget == 1 => null,
            (HeuristicAlgorithm.SimulatedAnnealing, Preset.Paper) => Budget,
            (HeuristicAlgorithm.SimulatedAnnealing, _) => Budget * new Heuristic(problem, null, settings, Data.AllThreads).DefaultIterationCount,
            (_, Preset.Paper) => Budget / ((double)problem.SiteCount!.Value * (problem.CandidateCount - problem.SiteCount.Value)),
            _ => Budget * Solutions(problem, settings, seed: 0, count: 3).Average(solution => solution.Iterations),
        };
        return settings with { IterationCount = iterations is null ? null : Math.Max(1, (long)Math.Ceiling(iterations.Value)) };
    }
}
