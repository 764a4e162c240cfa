using PMedianTools.Model;
using PMedianTools.Running;
using PMedianTools.Statistics;

namespace PMedianTools.Heuristics;

/// <summary>What decides a replicated search, besides the problem and the seed.</summary>
internal sealed record ReplicatedSearchSettings
{
    public HeuristicAlgorithm Algorithm { get; init; }

    public Preset Preset { get; init; }

    public int ReplicateCount { get; init; } = 10;

    /// <summary>Without this or <see cref="StepTime"/>, each step is twice as long as the last.</summary>
    public long? StepIterationCount { get; init; }

    /// <summary>Each replicate's time in a step.</summary>
    public TimeSpan? StepTime { get; init; }

    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromSeconds(60);

    public double TargetGapPercent { get; init; } = 0.5;

    public BoundEstimator Estimator { get; init; }

    public EstimationSettings Estimation { get; init; } = new();

    public bool IsMetBy(Sample sample, Estimate estimate) =>
        estimate.IsReliable && Gap.Percent(sample.Best, estimate.Limit) <= TargetGapPercent;

    public string Describe() => SettingsText.Join(
        ("Preset", Preset), ("StepIterationCount", StepIterationCount), ("StepTime", StepTime?.TotalSeconds),
        ("TimeLimit", TimeLimit.TotalSeconds));
}

/// <summary>Section 6 of Carling and Meng: replicates advance side by side, with a statistical bound after each step.</summary>
internal sealed class ReplicatedSearch
{
    private readonly ReplicatedSearchSettings _settings;
    private readonly string _settingsText;
    private readonly RunContext _run;
    private readonly Deadline _deadline;
    private readonly Replicate[] _replicates;
    private readonly Challenger _challenger;
    private readonly long _firstStep;
    private int _step;
    private double _stepSeconds;

    public ReplicatedSearch(PMedianProblem problem, int? siteCount, ReplicatedSearchSettings settings, int seed, RunContext run)
    {
        _settings = settings;
        _settingsText = problem.ResolveSiteCount(siteCount) is null
            ? SettingsText.WithFreeCount(settings.Describe())
            : settings.Describe();
        _run = run;
        _deadline = Deadline.After(settings.TimeLimit, run.Cancellation);
        var heuristic = new Heuristic(problem, siteCount, new(settings.Algorithm, settings.Preset), run);
        _replicates = new Replicate[settings.ReplicateCount];
        run.ForEach(_replicates.Length, (index, _) => _replicates[index] = heuristic.Start(seed, index + 1));
        _firstStep = Math.Max(1, (heuristic.DefaultIterationCount ?? heuristic.LikelyCount) / 4);
        _challenger = new(problem, siteCount, run) { Shared = settings.Preset == Preset.Tuned ? heuristic : null, Within = _deadline };
    }

    /// <summary>Gives a bound after each step in which enough replicates are feasible. The last has a stop reason.</summary>
    public static IEnumerable<PMedianSearchBound> Run(
        PMedianProblem problem, int? siteCount, ReplicatedSearchSettings settings, int seed, RunContext run)
    {
        int fewest = Estimation.FewestReplicates(settings.Estimator);
        if (settings.ReplicateCount < fewest)
        {
            throw StatisticsFaults.TooFewReplicates(new(problem.Name, SiteCount: siteCount), settings.Estimator, settings.ReplicateCount);
        }

        var search = new ReplicatedSearch(problem, siteCount, settings, seed, run);
        for (StopReason? stop = null; stop is null;)
        {
            var feasible = search.Advance();

            // A known optimum corrects the bound that is shown, but has no say in when the search stops.
            stop = search.FindStopReason(feasible.Length < fewest ? null : search.Bound(feasible, knownOptimum: null));
            if (feasible.Length >= fewest)
            {
                yield return new(search.Bound(feasible, feasible[0].KnownOptimum), search._step, search._deadline.Elapsed, stop);
            }
            else if (stop is not null)
            {
                throw Faults.NoFeasibleSolutionFound(problem, siteCount);
            }
        }
    }

    /// <summary>Takes every replicate one step on, and gives the best solution of each that has a feasible one.</summary>
    public PMedianSolution[] Advance()
    {
        var clock = Deadline.After(null, _run.Cancellation);
        long? iterations = _settings.StepIterationCount ?? (_settings.StepTime is null ? (long)Math.Min(Math.ScaleB(_firstStep, _step), 1e18) : null);
        _step++;

        // Annealing cools by the clock when it sees one. A step that should fit is not shown it, so that a seed repeats.
        bool shouldFit = iterations is not null && 3 * _stepSeconds < _deadline.SecondsLeft;
        var solutions = new PMedianSolution?[_replicates.Length];
        _run.ForEach(_replicates.Length, (index, _) =>
        {
            _run.Progress = new($"Step {_step}, replicate {index + 1} of {_replicates.Length}", _deadline.Fraction);

            // The replicates that have yet to take this step share the time that is left.
            var share = _deadline.Share(1 / Math.Ceiling((double)(_replicates.Length - index) / _run.ThreadCount));
            _replicates[index].Advance(iterations, share with
            {
                Seconds = Math.Min(share.Seconds, _settings.StepTime?.TotalSeconds ?? double.PositiveInfinity),
                IsHidden = shouldFit,
            });
            solutions[index] = FindSolution(_replicates[index], _settingsText);
        });
        _stepSeconds = clock.Elapsed.TotalSeconds;
        return [.. solutions.OfType<PMedianSolution>()];
    }

    private BoundData Bound(PMedianSolution[] solutions, double? knownOptimum)
    {
        var pool = ReplicatePool.Of(solutions, keepsSites: _settings.Estimator == BoundEstimator.Calibrated);
        pool.KnownOptimum = knownOptimum;
        return pool.Bound(_settings.Estimator, _settings.Estimation, _challenger);
    }

    private StopReason? FindStopReason(BoundData? bound) =>
        bound is not null && _settings.IsMetBy(bound.Sample, bound.Estimate) ? StopReason.TargetGap
        : Array.TrueForAll(_replicates, replicate => replicate.IsFinished) ? StopReason.Converged
        : _deadline.SecondsLeft <= 0.1 * _stepSeconds ? StopReason.TimeLimit
        : null;

    private static PMedianSolution? FindSolution(Replicate replicate, string settingsText)
    {
        try
        {
            return new(replicate.ToSolution().Data with { Settings = settingsText });
        }
        catch (PMedianException)
        {
            // It has found nothing feasible so far, and may in a later step.
            return null;
        }
    }
}
