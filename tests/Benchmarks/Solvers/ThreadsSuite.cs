namespace PMedianTools.Benchmarks;

/// <summary>Tuned annealing's replicates on two threads against one, timed in turn so that noise falls on both alike.</summary>
internal sealed class ThreadsSuite : Suite
{
    private const int ReplicateCount = 24;

    public override void Run()
    {
        var first = Data.HeuristicSet[0].Load();
        _ = WarmSeconds(() => Runs.Replicates(first, Runs.Annealing, 2));
        AtLeast("Two threads, times faster than one (geometric mean)", GeometricMean(Data.HeuristicSet.Select(Gain)), 1.8);
    }

    private static double Gain(Instance instance)
    {
        var problem = instance.Load();
        double gain = Enumerable.Range(0, 3).Select(_ => On(threads: 1) / On(threads: 2)).Order().ElementAt(1);
        Console.WriteLine($"{instance,-16} {ReplicateCount} replicates: {gain:F2} times");
        return gain;

        double On(int threads) => Seconds(() => Runs.Replicates(problem, Runs.Annealing, ReplicateCount, run: new(threads, default)));
    }
}
