using PMedianTools.CapacitySearch;
using PMedianTools.Lists;
using PMedianTools.Model;
using PMedianTools.Running;

namespace PMedianTools.Heuristics;

/// <summary>A replicate's solution, or why it has none.</summary>
internal sealed record ReplicateOutcome(int Number, PMedianSolution? Solution, PMedianException? Error);

/// <summary>A heuristic prepared for one problem and site count, from which any number of replicates start.</summary>
internal sealed class Heuristic
{
    /// <summary>A constant, not the machine's memory, so that a seed gives the same solutions everywhere.</summary>
    public const long RowLimit = 8L << 30;

    private readonly IReplicateSource _source;
    private readonly PMedianProblem _problem;
    private readonly int? _siteCount;
    private readonly int _likelyCount;
    private readonly HeuristicSettings _settings;
    private readonly RunContext _run;
    private readonly TimeSpan _preparation;

    /// <param name="siteCount">Null for the problem's own, which may be free.</param>
    public Heuristic(PMedianProblem problem, int? siteCount, HeuristicSettings settings, RunContext run)
    {
        var clock = Deadline.After(settings.TimeLimit, run.Cancellation).WithGrace();
        Support.Require(problem, settings.Preset, "A heuristic");
        var rule = problem.SiteRuleFor(siteCount);
        (_problem, _siteCount, _settings, _run) = (problem, problem.ResolveSiteCount(siteCount), settings, run);
        _likelyCount = problem.Content.IsCapacitated
            ? CapacityStart.SiteCount(problem.Content, rule, null)
            : LikelySiteCount.Of(problem.Content, rule);
        Settings = settings.Describe(problem, _likelyCount);
        DefaultIterationCount = settings.DefaultIterationCount(problem, _likelyCount);
        try
        {
            _source = problem.Content.IsCapacitated
                ? new LayoutReplicates(problem, rule, _likelyCount, run, clock)
                : new SwapReplicates(problem, rule, _likelyCount, settings, run, clock);
        }
        catch (TimeoutException)
        {
            _source = new UnsearchedReplicates(problem, rule, clock);
        }

        _preparation = clock.Elapsed;
    }

    /// <summary>The number of sites, or a guess at it.</summary>
    public int LikelyCount => _likelyCount;

    public string Settings { get; }

    /// <summary>Null for substitution, which stops when no swap improves.</summary>
    public long? DefaultIterationCount { get; }

    /// <summary>Makes a replicate with working memory of its own.</summary>
    /// <param name="settings">Others than the heuristic's own, of the same preset.</param>
    public Replicate Start(int seed, int number, HeuristicSettings? settings = null) =>
        _source.CreateWorker()(SetupOf(seed, number) with { Settings = settings ?? _settings });

    /// <summary>Swaps from the given candidates until no swap improves. Null under capacities, where sites alone are no plan.</summary>
    public Plan? Descend(int[] candidates, Deadline deadline) => (_source as SwapReplicates)?.Descend(candidates, deadline);

    /// <summary>Runs the replicates on all threads, and reports each, in the order given, as soon as its turn comes.</summary>
    public void Run(int seed, IReadOnlyList<int> numbers, Action<ReplicateOutcome> report)
    {
        var workers = new Func<ReplicateSetup, Replicate>?[Math.Min(_run.ThreadCount, numbers.Count)];
        var waiting = new Dictionary<int, ReplicateOutcome>();
        int reported = 0;
        long? iterations = _settings.IterationLimit(_problem, _likelyCount);
        _run.Progress = new($"0 of {numbers.Count} replicates", 0);
        _run.ForEach(numbers.Count, (index, worker) =>
        {
            // Each replicate is charged the whole preparation, so that all have the same time to search.
            var deadline = Deadline.After(_settings.TimeLimit - _preparation, _run.Cancellation);
            var replicate = (workers[worker] ??= _source.CreateWorker())(SetupOf(seed, numbers[index]));
            replicate.Advance(iterations, deadline);
            var outcome = Conclude(replicate, numbers[index]);
            lock (waiting)
            {
                waiting[index] = outcome;
                for (; waiting.Remove(reported, out var next); reported++)
                {
                    report(next);
                }

                _run.Progress = new($"{reported} of {numbers.Count} replicates", (double)reported / numbers.Count);
            }
        });
    }

    private static ReplicateOutcome Conclude(Replicate replicate, int number)
    {
        try
        {
            return new(number, replicate.ToSolution(), null);
        }
        catch (PMedianException error)
        {
            return new(number, null, error);
        }
    }

    private ReplicateSetup SetupOf(int seed, int number) => new(_settings, _likelyCount, seed, number, Describe);

    private SolutionData Describe(Plan plan) => plan.IsFeasible
        ? SolutionData.For(_problem, plan, _siteCount, _settings.Algorithm.ToString(), Settings)
        : throw Faults.NoFeasibleSolutionFound(_problem, _siteCount);
}
