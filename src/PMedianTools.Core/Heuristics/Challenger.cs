using PMedianTools.Model;
using PMedianTools.Running;
using PMedianTools.Statistics;

namespace PMedianTools.Heuristics;

/// <summary>
/// Challenges the samples of one problem and site count with the tuned heuristics. It prepares nothing until it is asked, and
/// its answers repeat unless its time runs out. For one thread at a time.
/// </summary>
internal sealed class Challenger(PMedianProblem problem, int? siteCount, RunContext run) : IChallenger
{
    /// <summary>Users' replicates are numbered from 1, so the rival repeats none of them.</summary>
    private const int RivalNumber = 0;

    /// <summary>The rival's multiple of the default budget is this over the number of costs, within the two limits.</summary>
    private const double CostsAtDefaultBudget = 5e5, LeastBudget = 0.25, MostBudget = 10;

    private static readonly TimeSpan LongestSearch = TimeSpan.FromSeconds(5);

    private readonly Dictionary<string, double?> _descents = [];
    private (Heuristic? Heuristic, bool IsTried) _prepared;
    private (double? Objective, bool IsTried) _rival;

    /// <summary>A tuned heuristic for the same problem and count, whose lists are used again.</summary>
    public Heuristic? Shared { get; init; }

    /// <summary>A limit that the caller is under.</summary>
    public Deadline? Within { get; init; }

    private Heuristic? Tuned => Shared ?? (_prepared.IsTried ? _prepared : _prepared = (Prepare(), true)).Heuristic;

    public Challenge Against(IReadOnlyList<string>? sites, bool isOwn)
    {
        // Under capacities a rival takes as long as a replicate, and to our own it would be only one more.
        bool isCapacitated = problem.Content.IsCapacitated;
        if ((isCapacitated && isOwn) || (!_rival.IsTried && Within?.HasPassed == true) || Tuned is not { } heuristic)
        {
            return default;
        }

        _rival = _rival.IsTried ? _rival : (RunRival(heuristic), true);
        return new(sites is null || isCapacitated ? null : Descend(heuristic, sites), _rival.Objective);
    }

    private Heuristic? Prepare() => Try(() =>
        new Heuristic(problem, siteCount, new(HeuristicAlgorithm.SimulatedAnnealing, Preset.Tuned) { TimeLimit = TimeLeft() }, run));

    private double? RunRival(Heuristic heuristic)
    {
        var settings = new HeuristicSettings(HeuristicAlgorithm.SimulatedAnnealing, Preset.Tuned);
        var rival = heuristic.Start(seed: 0, RivalNumber, settings);
        double budget = problem.Content.IsCapacitated
            ? LeastBudget
            : Math.Clamp(CostsAtDefaultBudget / problem.DemandCount / problem.CandidateCount, LeastBudget, MostBudget);
        rival.Advance((long?)(budget * settings.DefaultIterationCount(problem, heuristic.LikelyCount)), NewDeadline());
        return Try(rival.ToSolution)?.Objective;
    }

    private double? Descend(Heuristic heuristic, IReadOnlyList<string> sites)
    {
        string key = string.Join('\n', sites);
        if (!_descents.TryGetValue(key, out double? objective))
        {
            var plan = Try(() => heuristic.Descend(problem.ResolveSites(sites), NewDeadline()));
            _descents[key] = objective = plan is { IsFeasible: true } ? plan.Objective : null;
        }

        return objective;
    }

    private TimeSpan TimeLeft() => TimeSpan.FromSeconds(Math.Clamp(Within?.SecondsLeft ?? double.MaxValue, 0, LongestSearch.TotalSeconds));

    private Deadline NewDeadline() => Deadline.After(TimeLeft(), run.Cancellation) with { IsHidden = true };

    /// <summary>A problem that the heuristics refuse, or find nothing for, leaves the sample unchallenged.</summary>
    private static T? Try<T>(Func<T?> work) where T : class
    {
        try
        {
            return work();
        }
        catch (PMedianException)
        {
            return null;
        }
    }
}
