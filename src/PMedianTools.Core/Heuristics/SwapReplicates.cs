using PMedianTools.Covering;
using PMedianTools.Lists;
using PMedianTools.Model;
using PMedianTools.Running;
using PMedianTools.Search;

namespace PMedianTools.Heuristics;

/// <summary>The lists that the replicates of a problem without capacities share.</summary>
internal sealed class SwapReplicates : IReplicateSource
{
    private const long RowBudget = 1L << 30;

    private readonly SearchSpace _space;

    /// <summary>On the space's sites.</summary>
    private readonly SiteRule _rule;

    private readonly Func<int[], Plan> _evaluate;
    private readonly Func<int[], int[]> _toSites;
    private readonly int _likelyCount;
    private readonly HeuristicSettings _settings;
    private readonly RunContext _run;
    private readonly Deadline _deadline;

    public SwapReplicates(PMedianProblem problem, SiteRule rule, int likelyCount, HeuristicSettings settings, RunContext run, Deadline deadline)
    {
        (_likelyCount, _settings, _run, _deadline) = (likelyCount, settings, run, deadline);
        var (searched, searchedRule, toCandidates, toSearched) = problem.Goal == Goal.Coverage
            ? ToTotalCost(problem, rule)
            : (problem, rule, sites => sites, sites => sites);
        _space = settings.Preset == Preset.Paper ? PaperPreset.Prepare(problem, rule, run, deadline) : PrepareTuned(searched, searchedRule);
        _rule = _space.ToSites(searchedRule);
        _evaluate = sites => problem.Content.Evaluate(toCandidates(_space.ToCandidates(sites)));
        _toSites = candidates => [.. toSearched(candidates).Select(site => _space.SiteOfCandidate[site]).Where(site => site >= 0)];
    }

    public Func<ReplicateSetup, Replicate> CreateWorker()
    {
        var descent = new Descent(new(_space, _rule));
        return setup => Start(setup with { SiteCount = Math.Min(setup.SiteCount, _rule.Quota.Most) }, descent);
    }

    /// <summary>Candidates that the space leaves out are first replaced by others.</summary>
    public Plan Descend(int[] candidates, Deadline deadline)
    {
        var descent = new Descent(new(_space, _rule));
        descent.State.Reset(_rule.Complete(_toSites(candidates)));
        _ = _rule.OnlyChoice is not null || descent.Converge(deadline);
        return _evaluate([.. descent.State.Sites]);
    }

    private Replicate Start(ReplicateSetup setup, Descent descent) => (setup.Settings.Algorithm, setup.Settings.Preset) switch
    {
        (HeuristicAlgorithm.SimulatedAnnealing, Preset.Paper) => new PaperAnnealing(setup, descent, _evaluate),
        (HeuristicAlgorithm.SimulatedAnnealing, _) => new TunedAnnealing(setup, descent, _evaluate),
        (_, Preset.Paper) => new PaperSubstitution(setup, descent, _evaluate),
        _ => new TunedSubstitution(setup, descent, _evaluate),
    };

    private (PMedianProblem, SiteRule, Func<int[], int[]>, Func<int[], int[]>) ToTotalCost(PMedianProblem problem, SiteRule rule)
    {
        double radius = problem.Content.CoverLimit;
        var deadline = Deadline.After(_settings.TimeLimit / 2, _run.Cancellation).ForEssentials();
        var (rows, _) = new CoverSampler(problem, Heuristic.RowLimit / 2).Choose(rule, radius, double.PositiveInfinity, deadline);
        var form = new CoverageForm(problem, rule, rows, radius, _run, deadline);
        return (form.Problem, form.Matrix.RuleFor(rule), sites => rule.Complete(form.Matrix.ToCandidates(sites)), form.Matrix.ToSites);
    }

    /// <summary>If all the candidates cannot be prepared in half the time limit, a sample of them is searched instead.</summary>
    private SearchSpace PrepareTuned(PMedianProblem problem, SiteRule rule)
    {
        var half = Deadline.After(_settings.TimeLimit / 2, _run.Cancellation);
        int[]? quick = _settings.TimeLimit is null ? null : CandidateChoice.Quick(problem, rule, _likelyCount, half);
        try
        {
            var deadline = quick is null ? _deadline : half;
            int[] candidates = CandidateChoice.Affordable(problem, rule, _likelyCount, RowBudget, deadline);
            return new(problem, _likelyCount, candidates, Heuristic.RowLimit, _run, deadline);
        }
        catch (TimeoutException) when (quick is not null)
        {
            return new(problem, _likelyCount, quick, Heuristic.RowLimit, _run, _deadline);
        }
    }
}
