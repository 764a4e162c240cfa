using PMedianTools.Heuristics;

namespace PMedianTools.Benchmarks;

/// <summary>A search stops at its first good bound, which could favour those that miss. This judges the last bounds of whole searches.</summary>
internal sealed class SearchCoverageSuite : Suite
{
    private const int MostSteps = 4;

    public override bool IsLong => true;

    public override void Run()
    {
        Subject[] subjects = [.. Family.ForJudging.Where(family => family.Name is "Generated" or "Street grids").SelectMany(family => family.Subjects())];
        foreach (var estimator in (BoundEstimator[])[BoundEstimator.Weibull, BoundEstimator.Calibrated])
        {
            bool[] holds =
            [
                .. from subject in subjects
                   from algorithm in Enum.GetValues<HeuristicAlgorithm>()
                   from preset in Enum.GetValues<Preset>()
                   let settings = new ReplicatedSearchSettings { Algorithm = algorithm, Preset = preset, Estimator = estimator }
                   let last = ReplicatedSearch.Run(subject.Problem, null, settings, seed: 2, Data.AllThreads).Take(MostSteps).Last()
                   where last.IsReliable
                   select last.Data.Estimate.Holds(Math.Min(subject.Reference.Objective, last.Best), last.Best),
            ];
            Console.WriteLine($"{estimator}: {holds.Length} of {4 * subjects.Length} searches end reliable, and {holds.Count(one => one)} of those hold.");
            AtLeast($"{estimator}: a search's last reliable bound holding, %", 100.0 * holds.Count(one => one) / holds.Length, 99);
        }
    }
}
