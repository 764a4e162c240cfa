using PMedianTools.Goals;
using PMedianTools.Heuristics;
using PMedianTools.Statistics;

namespace PMedianTools.Benchmarks;

/// <summary>On large capacitated problems, sets the interval of ten replicates beside the gap that is proven in as much time.</summary>
internal sealed class CapacityIntervalsSuite : Suite
{
    private const string Problems = "^(lin318_040|ali535_(050|100)|rl1304_(010|200)|p3038_600)$";

    private static readonly Cell[] Cells =
        [new(HeuristicAlgorithm.VertexSubstitution, Preset.Tuned, 1), new(HeuristicAlgorithm.SimulatedAnnealing, Preset.Tuned, 1)];

    public override bool IsLong => true;

    public override void Run()
    {
        Console.WriteLine("Times are processor seconds. Excesses are over the published value, and all else is in per cent.");
        int misses = 0;
        foreach (var subject in Family.Published("capacitated-medians", Problems).Where(one => ModelProblem.IsChosen(one.Problem.Name)))
        {
            // Annealing takes hours on the larger ones.
            foreach (var cell in Cells.Take(subject.Problem.DemandCount < 600 ? 2 : 1))
            {
                misses += Compare(subject, cell) ? 0 : 1;
            }
        }

        AtMost("Reliable bounds above a known solution", misses, 0);
    }

    private static bool Compare(Subject subject, Cell cell)
    {
        var runs = subject.Cached($"{cell} timed", () => Time(() => cell.Run(subject, Calibration.SmallestSize).ToArray()));
        var proof = subject.Cached($"proof beside {cell}", () => Time(() => Prove(subject.Problem, runs.Seconds)));
        var bound = new PMedianBound(Trial.ToPool(subject, isOwn: true, runs.Value).Bound(BoundEstimator.Calibrated, new()));
        double published = subject.Reference.Objective;
        Console.WriteLine(
            $"{subject.Problem.Name,-12}{cell,-23}{runs.Seconds,5:0} s, excess {100 * (bound.Best / published - 1),5:0.00}, " +
            $"interval {bound.GapPercent,5:0.00} {(bound.IsReliable ? "(reliable)" : "(not reliable)"),-15}" +
            $"| solver {proof.Seconds,4:0} s, excess {100 * (proof.Value.Objective / published - 1),5:0.00}, proven gap {proof.Value.GapPercent,5:0.00}");
        return !bound.IsReliable || !Sample.IsBelow(Math.Min(published, proof.Value.Objective), bound.LowerBound);
    }

    private static Proof Prove(PMedianProblem problem, double seconds)
    {
        var result = new SolutionFinder(problem, new() { TimeLimit = TimeSpan.FromSeconds(seconds) }, seed: 1).Solve(null, Data.OneThread);
        return new(result.Objective, result.GapPercent);
    }

    private static Timed<T> Time<T>(Func<T> work)
    {
        var start = Environment.CpuUsage.TotalTime;
        var value = work();
        return new(value, (Environment.CpuUsage.TotalTime - start).TotalSeconds);
    }

    private sealed record Timed<T>(T Value, double Seconds);

    private sealed record Proof(double Objective, double GapPercent);
}
