using PMedianTools.Solving;

namespace PMedianTools.Goals;

/// <summary>The one place that says how each goal is solved.</summary>
internal static class GoalSolvers
{
    /// <param name="method">What is done with a problem of total cost, whether it was given or is the form of another.</param>
    public static IGoalSolver For(
        PMedianProblem problem, long memoryLimit, int seed, Func<IScheduler, StopReason> method) => problem.Goal switch
    {
        _ when problem.Content.IsCapacitated => new CapacitatedSolver(problem, memoryLimit, seed, method),
        Goal.TotalCost => new TotalCostGoal(problem, memoryLimit, seed, method),
        Goal.Coverage => new CoverageSolver(problem, memoryLimit, seed, method),
        _ => new Bisection(problem, memoryLimit, seed),
    };
}
