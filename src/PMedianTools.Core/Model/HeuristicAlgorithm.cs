namespace PMedianTools;

/// <summary>A heuristic that can run as independent replicates.</summary>
public enum HeuristicAlgorithm
{
    /// <summary>Swaps that may worsen the solution, less often as a temperature falls.</summary>
    SimulatedAnnealing,

    /// <summary>Swaps that improve the solution, until none does.</summary>
    VertexSubstitution,
}
