namespace PMedianTools.Benchmarks;

/// <summary>Both annealing presets on the 40 OR-Library problems, on one thread.</summary>
internal sealed class AnnealingSuite : Suite
{
    public override void Run()
    {
        var instances = Data.ORLibrary;
        var problems = Array.ConvertAll(instances, instance => instance.Load());
        double peerSeconds = instances.Sum(instance => Peers.FasterPam(instance, 200).Seconds);
        _ = WarmSeconds(() => Runs.Replicates(problems[^1], Runs.Annealing, 2));
        foreach (int seed in (int[])[1, 2, 3])
        {
            int reached = 0;
            double seconds = Seconds(() => reached = instances.Zip(problems).Count(
                pair => Runs.Replicates(pair.Second, Runs.Annealing, 10, seed).Min() == pair.First.Best));
            AtLeast($"Seed {seed}: optima reached by 10 tuned replicates", reached, 40);
            AtLeast($"Seed {seed}: 200 FasterPAM runs ({peerSeconds:F2} s) over our time ({seconds:F2} s)", peerSeconds / seconds, 1);
        }

        string pools = Peers.Native("pools");
        double loading = Seconds(() => Array.ForEach(instances, instance => Peers.Execute(pools, instance.Path, "0", "0")));
        foreach (int iterations in (int[])[4_000, 40_000, 120_000])
        {
            var paper = Runs.Annealing with { Preset = Preset.Paper, IterationCount = iterations };
            double native = Seconds(() => Array.ForEach(instances, instance => Peers.Execute(pools, instance.Path, "0", "25", $"sa:{iterations}"))) - loading;
            double ours = WarmSeconds(() => Array.ForEach(problems, problem => Runs.Replicates(problem, paper, 25)));
            AtLeast($"Paper, 25 × {iterations} iterations: pools.cpp less its loading ({native:F2} s) over our time ({ours:F2} s)", native / ours, 1);
        }
    }
}
