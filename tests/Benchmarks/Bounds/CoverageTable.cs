using PMedianTools.Heuristics;
using PMedianTools.Statistics;

namespace PMedianTools.Benchmarks;

/// <summary>How the estimators fare on one family of problems. Every problem, cell and sample size adds equally many samples.</summary>
internal sealed class CoverageTable
{
    public const string Cells = "all cells";
    public const string Searches = "all searches";

    private const int DrawCount = 200;
    private const string PapersRule = "SR <= 4";

    private static readonly BoundEstimator[] Judged = [BoundEstimator.Weibull, BoundEstimator.Calibrated];

    private readonly OrderedDictionary<(string Row, string Rule), Tally> _tallies = [];

    public void MeasureCell(Cell cell, ReplicatePool pool, double optimum)
    {
        foreach (int size in Cell.SampleSizes)
        {
            string[] rows = [$"{cell} n={size}", $"n={size}", Cells];
            var estimations = Array.ConvertAll(Enum.GetValues<BoundEstimator>(), estimator => new Estimation(estimator, size, new()));
            foreach (var sample in pool.Draw(size, DrawCount, withReplacement: false, seed: 1))
            {
                Count(rows, PapersRule, sample, new(sample.Best, Weibull.Limit(sample), 0, sample.SR <= 4 ? Doubt.None : Doubt.LargeSR), optimum);
                foreach (var estimation in estimations) Count(rows, estimation.Estimator, sample, estimation.Apply(sample), optimum);
            }
        }
    }

    /// <summary>
    /// A replicate's path does not depend on the others, so each sample of one wide search is a search of its own.
    /// It ends at the first step that meets the default target, or else at the last step made.
    /// </summary>
    public void MeasureSearch(PMedianProblem problem, double optimum, HeuristicAlgorithm algorithm, Preset preset)
    {
        var settings = new ReplicatedSearchSettings { Algorithm = algorithm, Preset = preset, ReplicateCount = 40, TimeLimit = TimeSpan.FromHours(1) };
        var steps = Pools.MakeSteps(problem, settings, stepCount: (algorithm, preset) == (HeuristicAlgorithm.SimulatedAnnealing, Preset.Tuned) ? 3 : 6);
        foreach (int size in Cell.SampleSizes)
        {
            Sample[][] samples = Array.ConvertAll(steps, pool => pool.Draw(size, DrawCount, withReplacement: false, seed: 1).ToArray());
            foreach (var estimation in Judged.Select(estimator => new Estimation(estimator, size, new())))
            {
                for (int draw = 0; draw < DrawCount; draw++)
                {
                    var last = samples.Select(step => step[draw]).FirstOrDefault(sample => settings.IsMetBy(sample, estimation.Apply(sample)), samples[^1][draw]);
                    Count([$"Search: {preset} {algorithm} n={size}", Searches], estimation.Estimator, last, estimation.Apply(last), optimum);
                }
            }
        }
    }

    private void Count(string[] rows, object rule, Sample sample, Estimate estimate, double optimum)
    {
        foreach (string row in rows) For(row, rule).Add(sample, estimate, optimum);
    }

    public Tally For(string row, object rule) => _tallies.TryGetValue((row, $"{rule}"), out var tally) ? tally : _tallies[(row, $"{rule}")] = new();

    public void Print(string title)
    {
        Console.WriteLine($"\n{title,-42}{PapersRule,9}{"Weibull",18}{"Calibrated",40}");
        Console.WriteLine($"{"% of samples, or of the best value",-42}{"wrong",9}{"reliable",10}{"wrong",8}{"reliable",10}{"covered",10}{"length",10}{"/ 2√p",10}");
        foreach (string row in _tallies.Keys.Select(key => key.Row).Distinct().OrderBy(row => (row.StartsWith("all", StringComparison.Ordinal), row[0] == 'n')).ToArray())
        {
            var (weibull, calibrated) = (For(row, BoundEstimator.Weibull), For(row, BoundEstimator.Calibrated));
            Console.WriteLine((
                $"{row,-42}{For(row, PapersRule).WrongPercent,9:0.00}{weibull.ReliablePercent,10:0.0}{weibull.WrongPercent,8:0.00}{calibrated.ReliablePercent,10:0.0}" +
                $"{calibrated.ReliableCoveragePercent,10:0.00}{calibrated.ReliableLengthPercent,10:0.000}{calibrated.ReliableLengthRatio,10:0.00}").Replace("NaN", "  -", StringComparison.Ordinal).Replace("Infinity", "       -", StringComparison.Ordinal));
        }

        Console.WriteLine("Wrongly reliable, %: " + string.Join(", ", Enum.GetValues<BoundEstimator>().Select(estimator => $"{estimator} {For(Cells, estimator).WrongPercent:0.00}")));
        Console.WriteLine($"Length of all Calibrated intervals, reliable or not, over the 2√p rule's: {For(Cells, BoundEstimator.Calibrated).LengthRatio:0.00}");
    }
}
