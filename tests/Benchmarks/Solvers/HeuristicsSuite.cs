namespace PMedianTools.Benchmarks;

/// <summary>The tuned heuristics beside 25 runs of FasterPAM, on one thread.</summary>
internal sealed class HeuristicsSuite : Suite
{
    private const int RunCount = 25;

    public override void Run()
    {
        var rows = new List<(double Speedup, double WorsePercent, double TheirGap, double OurGap)>();
        Console.WriteLine($"{"",-16}{"FasterPAM s",12}{"ours s",9}{"ratio",8}{"mean worse %",14}{"their gap %",13}{"annealing %",13}");
        foreach (var instance in Data.HeuristicSet)
        {
            var problem = instance.Load();
            var peer = Peers.FasterPam(instance, RunCount);
            List<double> objectives = [];
            double seconds = WarmSeconds(() => objectives = Runs.Replicates(problem, Runs.Substitution, RunCount));

            // One replicate gets the whole time; the first, untimed, run warms the code.
            var annealing = Runs.Annealing with { TimeLimit = TimeSpan.FromSeconds(peer.Seconds) };
            _ = Runs.Replicates(problem, Runs.Annealing, 2);
            double ourGap = Enumerable.Range(1, 3).Average(seed => instance.ExcessPercent(Runs.Replicates(problem, annealing, 1, seed)[0]));
            rows.Add((peer.Seconds / seconds, 100 * (objectives.Average() / peer.Mean - 1), instance.ExcessPercent(peer.Best), ourGap));
            var row = rows[^1];
            Console.WriteLine($"{instance,-16}{peer.Seconds,12:F3}{seconds,9:F3}{row.Speedup,8:F1}{row.WorsePercent,14:F3}{row.TheirGap,13:F3}{ourGap,13:F3}");
        }

        AtLeast("Substitution, times faster than FasterPAM (geometric mean)", GeometricMean(rows.Select(row => row.Speedup)), 5);
        AtLeast("Substitution, times faster at worst", rows.Min(row => row.Speedup), 1);
        AtMost("Substitution, mean objective above FasterPAM's at worst, %", rows.Max(row => row.WorsePercent), 0.1);
        AtMost("Annealing's mean gap as a share of FasterPAM's", rows.Average(row => row.OurGap) / rows.Average(row => row.TheirGap), 0.25);
    }
}
