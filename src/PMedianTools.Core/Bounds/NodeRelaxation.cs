using System.Runtime.CompilerServices;
using PMedianTools.Relaxation;
using PMedianTools.Running;

namespace PMedianTools.Bounds;

/// <summary>Improves a subproblem's prices and shares. For one thread.</summary>
internal sealed class NodeRelaxation
{
    /// <summary>Roughly how long a tree takes for each unit of <see cref="Work"/>.</summary>
    public const double Nanoseconds = 8;

    /// <summary>For how many patiences a climb may go on only because its prices are still swinging.</summary>
    private const int MostWaits = 8;

    /// <summary>Costs are cut here, so that sums of them stay finite in single precision.</summary>
    private const double Largest = 1e30;

    private const long CrowdedLinksPerSite = 100;

    private readonly PrimalDual _method = new();

    /// <summary>Pairs priced so far: a measure of work that does not depend on the clock.</summary>
    public long Work { get; private set; }

    /// <summary>If set, its threads share the long passes.</summary>
    public RunContext? Run
    {
        set => _method.Run = value;
    }

    /// <summary>Climbs until the bound passes the limit, or gains too little of the way there.</summary>
    /// <param name="patience">The iterations over which progress is judged.</param>
    /// <param name="leastGain">The share of the distance to the limit that they must gain.</param>
    public void Climb(Subproblem problem, double limit, int patience, double leastGain, Deadline deadline, int mostIterations = int.MaxValue)
    {
        Load(problem);
        double target = limit - problem.Constant, mark = _method.BestBound;
        target += Precision.SingleError * Math.Abs(target);
        for (int judged = 0; _method.BestBound <= target && _method.Iterations < mostIterations && !deadline.HasPassed;)
        {
            _method.Advance();
            if (_method.Iterations - judged >= Math.Max(patience, judged / 3))
            {
                _method.Restart();
                double enough = leastGain * (target - _method.BestBound);
                bool isRising = _method.BestBound - mark > enough;
                bool isUnsettled = _method.BestBound - _method.Bound > enough && judged < MostWaits * patience;
                if (!isRising && !isUnsettled)
                {
                    break;
                }

                (judged, mark) = (_method.Iterations, _method.BestBound);
            }
        }

        Work += (long)(_method.Iterations + 20) * (_method.Columns.EntryCount + 200);
        Store(problem);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float ToSingle(double cost) => (float)Math.Clamp(cost, -Largest, Largest);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Load(Subproblem problem)
    {
        var columns = _method.Columns;
        _method.Clear(problem.Points.Length, problem.Sites.Length, problem.Cuts);
        columns.Begin(problem.Points.Length, problem.Sites.Length);
        Span<float> prices = _method.Points.Prices.Values, caps = _method.Points.Caps, reaches = _method.Points.Reaches;
        for (int index = 0; index < problem.Points.Length; index++)
        {
            ref readonly var point = ref problem.Points[index];
            (prices[index], caps[index], reaches[index]) = (point.Price, ToSingle(point.Fallback), point.Reach);
            columns.Add(index, problem.LinksOf(point));
        }

        columns.Finish();
        Span<float> shares = _method.Sites.Shares.Values, bonuses = _method.Sites.Bonuses;
        for (int site = 0; site < problem.Sites.Length; site++)
        {
            (shares[site], bonuses[site]) = (problem.Sites[site].Share, ToSingle(problem.Sites[site].Bonus));
            _method.Sites.IsNew[site] = problem.Sites[site].IsNew;
        }

        problem.CutPrices.CopyTo(_method.Cuts.Prices.Values);
        float[] unserved = problem.Cuts.Length == 0 ? [] : Array.ConvertAll(problem.Points, point => point.Unserved);
        bool isCrowded = problem.Links.Count > CrowdedLinksPerSite * problem.Sites.Length;
        _method.LeastBalance = isCrowded ? PrimalDual.CrowdedBalance : PrimalDual.UsualLeastBalance;
        _method.Start(problem.Quota, Math.Max(problem.Balance, _method.LeastBalance), unserved);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Store(Subproblem problem)
    {
        Span<float> prices = _method.BestPrices, shares = _method.Sites.Shares.Values, unserved = _method.Cuts.Unserved.Values;
        int firstNamed = problem.Points.Length - unserved.Length;
        for (int index = 0; index < problem.Points.Length; index++)
        {
            problem.Points[index].Price = prices[index];
            problem.Points[index].Unserved = index >= firstNamed ? unserved[index - firstNamed] : 0;
        }

        for (int site = 0; site < problem.Sites.Length; site++)
        {
            problem.Sites[site].Share = shares[site];
        }

        _method.BestCutPrices.CopyTo(problem.CutPrices);
        problem.Balance = _method.Balance;
    }
}
