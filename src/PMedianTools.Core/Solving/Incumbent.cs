using System.Globalization;
using PMedianTools.Bounds;
using PMedianTools.CapacitySearch;
using PMedianTools.Model;
using PMedianTools.Running;

namespace PMedianTools.Solving;

/// <summary>The one best plan and the best proven bound of a run, in the problem's own units. Threads may share it.</summary>
internal sealed class Incumbent(PMedianProblem problem, double targetGapPercent, Deadline deadline, RunContext run)
{
    /// <summary>A bound that just meets the target must still do so after each run that it passes through has lowered it.</summary>
    private const double TargetMargin = 8 * Tolerances.CostError;

    private readonly Lock _lock = new();
    private readonly List<BoundHistoryPoint> _history = [];
    private volatile Plan? _best;
    private double _lowerBound;
    private PricedBound? _priced;

    /// <summary>Hears of each better plan, on any thread but one call at a time.</summary>
    public Action<Plan>? OnBetter { get; init; }

    /// <summary>Hears of each better bound in the same way.</summary>
    public Action<double>? OnProven { get; init; }

    /// <summary>If this run is a step of another, that one: it shows the progress, and its end is this one's too.</summary>
    public Incumbent? Outer { get; init; }

    /// <summary>Says whether this step has had its share of the work.</summary>
    public Func<bool>? IsSpent { get; set; }

    /// <summary>If set, the run only has to say whether some plan's objective is at most this.</summary>
    public double? Threshold { get; init; }

    public double TargetGapPercent => targetGapPercent;

    public bool IsIntegral { get; } = problem.Content.IsIntegral;

    /// <summary>Null until there is a feasible plan.</summary>
    public Plan? Best => _best;

    public double Objective => _best?.Objective ?? double.PositiveInfinity;

    public double LowerBound => Math.Min(Objective, Volatile.Read(ref _lowerBound));

    /// <summary>The best bound that anyone can check from its prices.</summary>
    public PricedBound? Priced => _priced;

    /// <summary>The lowest bound that would end the run: it meets the target gap, or passes the threshold.</summary>
    public double Target => TargetFor(Objective);

    /// <summary>What <see cref="Target"/> would be with a plan of this objective.</summary>
    public double TargetFor(double objective) => Math.Min(
        objective * (1 - Math.Max(0, targetGapPercent / 100 * (1 - Tolerances.Optimality) - TargetMargin)),
        Threshold is { } threshold ? Precision.ClearlyAbove(threshold, IsIntegral) : double.PositiveInfinity);

    public bool IsOptimal => Precision.ProvesOptimal(Objective, LowerBound, IsIntegral);

    public bool IsDone =>
        IsOptimal || Objective <= Threshold || LowerBound > Threshold || Outer?.IsDone == true || IsSpent?.Invoke() == true ||
        (_best is not null && Gap.Percent(Objective, LowerBound) <= targetGapPercent);

    /// <summary>Whether the bound lies more than this share below the objective.</summary>
    public bool HasGapAbove(double share) => LowerBound < (1 - share) * Objective;

    /// <summary>Evaluates an allowed set of candidates, and keeps it if it is the best yet.</summary>
    public Plan Offer(int[] sites) => Offer(problem.Content.Evaluate(sites));

    public Plan Offer(Plan plan)
    {
        lock (_lock)
        {
            if (plan.Objective < Objective)
            {
                _best = plan;
                Note();
                OnBetter?.Invoke(plan);
            }
        }

        return plan;
    }

    /// <summary>Takes a plan that is preferred to the best one, though its objective may be the same.</summary>
    public void Prefer(Plan plan) => _best = Offer(plan);

    /// <summary>Takes a bound that already allows for the rounding in its own sums.</summary>
    public void Prove(double bound)
    {
        bound = Precision.Tighten(bound, IsIntegral);
        lock (_lock)
        {
            if (bound > _lowerBound)
            {
                Volatile.Write(ref _lowerBound, bound);
                Note();
                OnProven?.Invoke(bound);
            }
        }
    }

    public void Prove(PricedBound priced)
    {
        lock (_lock)
        {
            _priced = _priced is null || priced.Bound > _priced.Bound ? priced : _priced;
        }

        Prove(priced.Bound);
    }

    public void ShowProgress(double? fraction = null)
    {
        if (Outer is not null)
        {
            Outer.ShowProgress(fraction);
            return;
        }

        string status = _best is null ? "Looking for sites that serve enough of the demand" : string.Create(
            CultureInfo.InvariantCulture,
            $"Best {Objective:G10}, proven bound {LowerBound:G10}, gap {Gap.Percent(Objective, LowerBound):0.####}%");
        run.Progress = new(status, fraction ?? (deadline.IsLimited ? Math.Min(1, deadline.Fraction) : null));
    }

    /// <param name="siteCount">Null if the solver chose it.</param>
    public PMedianResult Conclude(int? siteCount, string algorithm, string settings, int? seed, SolverOutcome outcome)
    {
        var plan = _best ?? throw Faults.NoFeasibleSolutionFound(problem, siteCount);
        Prefer(plan = Leftovers.Place(problem.Content, plan, run.Cancellation));
        var data = SolutionData.For(problem, plan, siteCount, algorithm, settings);
        _history.Add(new(deadline.Elapsed, Objective, LowerBound));
        return new(
            data with { Seed = seed, Iterations = outcome.Iterations, Elapsed = _history[^1].Elapsed },
            LowerBound,
            IsOptimal ? StopReason.Optimal : IsDone ? StopReason.TargetGap : outcome.Reason,
            [.. _history],
            _priced?.Prices ?? new double[problem.DemandCount]);
    }

    private void Note()
    {
        _history.Add(new(deadline.Elapsed, _best?.Objective, LowerBound));
        ShowProgress();
    }
}
