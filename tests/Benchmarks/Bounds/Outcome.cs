using PMedianTools.Heuristics;
using PMedianTools.Statistics;

namespace PMedianTools.Benchmarks;

/// <summary>How one rule fared on the samples of one method on one problem.</summary>
/// <param name="Rule">An estimator's name, or one of the constants here.</param>
internal sealed record Outcome(Family Family, string Problem, bool IsFresh, Method Method, string Rule, bool HasProblem, Tally Tally)
{
    public const string PapersRule = "SR <= 4";
    public const string BareValues = "Weibull on bare values";

    private const int DrawCount = 100;

    private static readonly BoundEstimator[] Judged = [BoundEstimator.Calibrated, BoundEstimator.Weibull, BoundEstimator.Jackknife1, BoundEstimator.Jackknife2];

    private static readonly Dictionary<(BoundEstimator, int), Estimation> Estimations = [];

    /// <summary>Judges the same samples with and without their problem. No estimator is told the optimum.</summary>
    public static IEnumerable<Outcome> Of(Family family, Subject subject, IEnumerable<Method> methods)
    {
        var challenger = new Challenger(subject.Problem, subject.Problem.SiteCount, Data.AllThreads);
        foreach (var trial in Trial.Of(subject, methods))
        {
            Sample[] alone = [.. trial.Draw(DrawCount)];
            trial.Pool.Problem = subject.Problem;
            Sample[] challenged = [.. trial.Draw(DrawCount, challenger)];
            foreach (var estimator in Judged)
            {
                yield return Measure($"{estimator}", alone, sample => Apply(estimator, sample));
                yield return Measure($"{estimator}", challenged, sample => Apply(estimator, sample));
            }

            yield return Measure(PapersRule, alone, sample => new(sample.Best, Weibull.Limit(sample), 0, sample.SR <= 4 ? Doubt.None : Doubt.LargeSR));
            yield return Measure(BareValues, alone, sample => Apply(BoundEstimator.Weibull, new(sample.Values)));

            Outcome Measure(string rule, Sample[] samples, Func<Sample, Estimate> estimate) => new(
                family, $"{subject}", subject.IsFresh, trial.Method, rule, samples == challenged,
                Tally.Sum(samples.Select(sample => Tally.Of(sample, estimate(sample), trial.Optimum))));
        }
    }

    private static Estimate Apply(BoundEstimator estimator, Sample sample) =>
        (Estimations.GetValueOrDefault((estimator, sample.Size)) ?? (Estimations[(estimator, sample.Size)] = new(estimator, sample.Size, new())))
            .Apply(sample);
}
