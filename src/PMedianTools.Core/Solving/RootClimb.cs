using PMedianTools.Bounds;
using PMedianTools.Lists;

namespace PMedianTools.Solving;

/// <summary>Climbs the root's relaxation a stretch at a time, and proves what its prices allow.</summary>
/// <param name="start">A local optimum.</param>
internal sealed class RootClimb(SolverRun solve, Snapshot start)
{
    /// <summary>An estimate in single precision must pass its target by this share before the exact bound is likely to.</summary>
    private const double EstimateMargin = 3e-7;

    /// <summary>A bound less than this below a whole objective rounds up to it, with some room for the margin.</summary>
    private const double AlmostOne = 0.99;

    private readonly SearchSpace _space = solve.Space;
    private readonly Incumbent _incumbent = solve.Incumbent;

    /// <summary>Needed when the space holds only a sample of the candidates, since a bound must face them all.</summary>
    private readonly StreamedBound? _streamed = solve.Space.IsSample ? new(solve.Space.Problem, solve.CandidateRule, solve.Run) : null;
    private double _lastGain;

    public RootRelaxation Relaxation { get; } = new(solve.Space, solve.Rule, start, solve.Warm, solve.Deadline);

    /// <summary>What the best prices prove within the space.</summary>
    public RootBound Bound { get; private set; } = null!;

    /// <summary>Early on, the bound may fall for a while before it passes its start, and the shares mean little.</summary>
    public bool IsWarm => _lastGain > 0 || Relaxation.Iterations > 600;

    public void Advance(long iterationLimit)
    {
        double mark = Relaxation.Estimate;
        double enough = Math.Min(_incumbent.Target, _incumbent.Objective - (_incumbent.IsIntegral ? AlmostOne : 0));
        double target = _space.ToSearchCost(enough) * (1 + EstimateMargin);
        int stretch = (int)Math.Min(iterationLimit - Relaxation.Iterations, Math.Max(50, Relaxation.Iterations / 3));
        Relaxation.Climb(stretch, mark < target ? target : double.PositiveInfinity);
        _lastGain = Relaxation.Estimate - mark;
        Bound = new(_space, solve.Rule, Relaxation.Prices, Relaxation.Earnings());
        var priced = Bound.ToPricedBound();
        if ((_streamed is null ? priced : _streamed.Of(priced.Prices, solve.Deadline)) is { } proven)
        {
            _incumbent.Prove(proven);
        }
    }

    /// <summary>Whether the last stretch gained less than a share of the way to the search cost.</summary>
    public bool IsLevel(double cost, double leastGain)
    {
        double gap = cost - Relaxation.Estimate;
        return gap <= Precision.SingleError * cost ||
            (IsWarm && _lastGain < leastGain * gap && (!Relaxation.Widened || Relaxation.Iterations > 5000));
    }
}
