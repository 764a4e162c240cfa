using System.Globalization;
using PMedianTools.Costs;
using PMedianTools.Goals;
using PMedianTools.Running;

namespace PMedianTools.Loading;

/// <summary>
/// Compiling the solver takes far longer than solving a small problem. So a spare core solves toy problems, once in each process,
/// while the script reads its input. The answers are thrown away.
/// </summary>
internal static class WarmUp
{
    private const int Size = 64;

    public static Task Started { get; } = Environment.ProcessorCount > 1 ? WorkerThread.Start(Solve) : Task.CompletedTask;

    private static void Solve()
    {
        Solve((from, to) => Math.Abs(from * from % 67 - to * to % 67) + Math.Abs(from - to));

        // Random costs have a weak relaxation, and so need the tree.
        var random = new RandomStream(1, 0);
        Solve((_, _) => random.Below(100));
    }

    private static void Solve(Func<int, int, int> costOf)
    {
        string[] ids = new string[Size];
        double[] weights = new double[Size], costs = new double[Size * Size];
        for (int from = 0; from < Size; from++)
        {
            (ids[from], weights[from]) = (from.ToString(CultureInfo.InvariantCulture), 1);
            for (int to = 0; to < Size; to++) costs[from * Size + to] = costOf(from, to);
        }

        var problem = new PMedianProblem("warm-up", new(ids, weights, ids, new MatrixCosts(Size, Size, costs)));
        _ = new SolutionFinder(problem, new() { TimeLimit = TimeSpan.FromSeconds(1) }, seed: 1).Solve(4, new(threadCount: 1, CancellationToken.None));
    }
}
