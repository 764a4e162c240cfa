using PMedianTools.Heuristics;
using PMedianTools.Running;

namespace PMedianTools.Benchmarks;

/// <summary>Whole solver runs, preparation included, as the cmdlets make them.</summary>
internal static class Runs
{
    public static HeuristicSettings Annealing { get; } = new(HeuristicAlgorithm.SimulatedAnnealing, Preset.Tuned);

    public static HeuristicSettings Substitution { get; } = new(HeuristicAlgorithm.VertexSubstitution, Preset.Tuned);

    public static List<double> Replicates(PMedianProblem problem, HeuristicSettings settings, int count, int seed = 1, RunContext? run = null)
    {
        var objectives = new List<double>();
        new Heuristic(problem, problem.ResolveSiteCount(null), settings, run ?? Data.OneThread).Run(
            seed, [.. Enumerable.Range(1, count)], outcome => objectives.Add((outcome.Solution ?? throw outcome.Error!).Objective));
        return objectives;
    }
}
