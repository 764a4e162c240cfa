using System.Runtime.CompilerServices;
using PMedianTools.Model;
using PMedianTools.Numerics;
using PMedianTools.Running;

namespace PMedianTools.Relaxation;

/// <summary>
/// Climbs towards the linear-programming bound by a restarted primal-dual method: sites' shares follow their earnings,
/// and points' prices follow how fully the shares serve them. Each has a step of its own, so distant regions converge
/// side by side. It works in single precision: its prices are only proposals, whose bound is then computed with care.
/// </summary>
/// <remarks>Call <see cref="Clear"/>, fill the columns and the three sides, then <see cref="Start"/>. For one thread.</remarks>
internal sealed unsafe class PrimalDual
{
    public const float FirstBalance = 0.12f;

    // The least balance. Where sites are nearly alike, their shares wander far at no cost, which would drive it too low.
    public const float UsualLeastBalance = 1e-5f;
    public const float CrowdedBalance = 0.02f;

    /// <summary>Keeps a step finite where every cost is 0.</summary>
    public const float SmallestReach = 1e-20f;

    // Beyond this, one side's steps would vanish in single precision.
    private const float MostBalance = 1e3f;

    private const int LongestAverage = 400;

    /// <summary>A thread is worth starting for a pass over so many entries.</summary>
    private const int EntriesPerThread = 40_000;

    private readonly Action<int, int> _movePrices, _earn, _earnAll;
    private Buffer<float> _bestPrices, _bestCutPrices;
    private float _leastReach;
    private int _averaged;

    public PrimalDual()
    {
        Sites = new(Columns);
        Points = new(Columns);
        _movePrices = (first, end) => Points.Move(Balance, Sites, Cuts, first, end);
        _earn = (first, end) => Sites.Earn(Points.Prices.Blocks, first, end);
        _earnAll = (first, end) => Sites.EarnAll(Points.Prices.Blocks, Points.ReachBlocks, first, end);
    }

    public Columns Columns { get; } = new();

    /// <summary>If set, long passes are shared among its threads. The results are the same.</summary>
    public RunContext? Run { get; set; }

    public SiteShares Sites { get; }

    public PointPrices Points { get; }

    public CutPrices Cuts { get; } = new();

    /// <summary>The length of the prices' steps against the shares'. It adapts to how far each side has to go.</summary>
    public float Balance { get; private set; }

    public float LeastBalance { get; set; } = UsualLeastBalance;

    public int Iterations { get; private set; }

    /// <summary>The bound at the present prices.</summary>
    public double Bound { get; private set; }

    /// <summary>The best bound seen, to about seven digits.</summary>
    public double BestBound { get; private set; }

    public Span<float> BestPrices => new(_bestPrices.Items, Points.Prices.Count);

    public Span<float> BestCutPrices => new(_bestCutPrices.Items, Cuts.Prices.Count);

    public void Clear(int pointCount, int siteTotal, Cut[] cuts)
    {
        Points.Clear(pointCount);
        Sites.Clear(siteTotal);
        Cuts.Clear(cuts);
    }

    /// <param name="unserved">A first guess at each point's unserved part; needed only with cuts.</param>
    public void Start(SiteQuota quota, float balance, ReadOnlySpan<float> unserved = default)
    {
        (Balance, Iterations, BestBound, _averaged) = (balance, 0, double.NegativeInfinity, 0);
        _ = _bestPrices.Fill(Points.Prices.Count, 0);
        _ = _bestCutPrices.Fill(Cuts.Prices.Count, 0);
        _leastReach = (float)(Total(Points.Reaches) / (2 * Points.Prices.Count + 1)) + SmallestReach;
        Cuts.Start(Points, unserved);
        Points.Cap();
        Points.Start();
        Sites.Start(quota);
        Review(jumped: true);
    }

    /// <summary>Makes a round of iterations, and then looks at the bound.</summary>
    public void Advance(int most = int.MaxValue)
    {
        // A review prices every site, so it comes less often when few are active.
        int iterations = Math.Min(most, (int)Math.Clamp(3 / Sites.ActiveFraction, 10, Math.Clamp(Iterations / 8, 10, 40)));
        for (int k = 1; k <= iterations; k++)
        {
            Sites.Move(Points);
            Cuts.Move(Balance, Sites.Shares.Items);
            Share(Columns.BlockCount, Sites.ActiveFraction, _movePrices);
            if (k < iterations)
            {
                Share(Sites.ActiveCount, Sites.ActiveFraction, _earn);
                Cuts.Pay(Points, Sites.Earnings);
            }
        }

        Iterations += iterations;
        _averaged += iterations;
        if (_averaged >= Math.Min(0.3 * Iterations, LongestAverage))
        {
            Restart();
        }
        else
        {
            Review(jumped: false);
        }
    }

    /// <summary>Moves to the average since the last restart: the iterates circle the solution, and the average lies nearer.</summary>
    public void Restart()
    {
        if (_averaged == 0)
        {
            return;
        }

        float priceMove =
            Points.Prices.MoveToAverage(_averaged, (float*)Points.ReachBlocks, float.MaxValue) + Cuts.MoveToAverage(_averaged);
        float shareMove = Sites.Shares.MoveToAverage(_averaged, Sites.Steps, 1) / Balance;

        // Halfway, in ratio, to the balance at which the two sides would have moved equally far.
        float wanted = MathF.Sqrt(priceMove / shareMove) * 1.05f;
        if (!float.IsNaN(wanted))
        {
            Balance = Math.Clamp(Balance * MathF.Sqrt(Math.Clamp(wanted / Balance, 0.1f, 10)), LeastBalance, MostBalance);
        }

        _averaged = 0;
        Points.Cap();
        Review(jumped: true);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Total(ReadOnlySpan<float> values)
    {
        double total = 0;
        foreach (float value in values)
        {
            total += value;
        }

        return total;
    }

    /// <summary>Runs a pass over so many items, which touches this share of the entries, a range at a time.</summary>
    private void Share(int count, double share, Action<int, int> pass)
    {
        if (Run is { ThreadCount: > 1 } run && Columns.EntryCount * share >= 2 * EntriesPerThread)
        {
            run.ForRanges(count, (int)(Columns.EntryCount * share / EntriesPerThread), pass);
        }
        else
        {
            pass(0, count);
        }
    }

    private void Review(bool jumped)
    {
        Share(Sites.Shares.Count, 1, _earnAll);
        Cuts.Pay(Points, Sites.Earnings);
        double bound = Bound = Total(Points.Prices.Values) + Cuts.Review(Sites, jumped) - Sites.Review(Balance, _leastReach, jumped);
        Points.ListSupporters(Sites.Shares);
        if (bound > BestBound)
        {
            BestBound = bound;
            Points.Prices.Values.CopyTo(BestPrices);
            Cuts.Prices.Values.CopyTo(BestCutPrices);
        }
    }
}
