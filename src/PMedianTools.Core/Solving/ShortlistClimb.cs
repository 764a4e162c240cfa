using System.Diagnostics.CodeAnalysis;
using PMedianTools.Relaxation;
using PMedianTools.Sifting;

namespace PMedianTools.Solving;

/// <summary>
/// Climbs the relaxation of few sites among very many, on one level of the demand at a time. It works on a shortlist, which
/// each survey of all the sites renews.
/// </summary>
internal sealed class ShortlistClimb
{
    // The shortlist keeps so many sites for each open one, and takes in at most so many more at a time.
    private const int ListedPerSite = 24;
    private const int NewcomersPerSite = 8;

    /// <summary>The memory that a listed site takes for each point of an open site's share.</summary>
    private const int ListedBytes = 24;

    /// <summary>A survey's tolerance, as a share of what the sites off the list cost the last one.</summary>
    private const double ToleranceShare = 0.15;

    /// <summary>Merged demand's radii are rough anyway, so their survey may lose this share of the objective.</summary>
    private const double LiftTolerance = 0.003;

    /// <summary>A finer level begins near its end, and so with short steps.</summary>
    private const float LaterBalance = 0.03f;

    private readonly FewSitesRun _solve;
    private readonly PrimalDual _method = new();
    private readonly double[] _ceilings;
    private double _surveyWork;

    /// <summary>Starts from the best solution.</summary>
    public ShortlistClimb(FewSitesRun solve, DemandLevel level)
    {
        (_solve, _ceilings) = (solve, solve.Real.Ceilings(solve.Rule, solve.UnservedCost));
        List = Shortlist.Even(solve.Rule, ListSize(solve, level.PointCount), solve.BestSites!);
        Begin(level, level.FirstRadii(solve.Rule, solve.BestSites!, solve.UnservedCost), PrimalDual.FirstBalance, lossShare: 0.1);
    }

    public DemandLevel Level { get; private set; }

    public ShortlistRelaxation Relaxation { get; private set; }

    public Shortlist List { get; private set; }

    /// <summary>The last survey on this level.</summary>
    public Sieve? Sieve { get; private set; }

    /// <summary>This level's best bound against all the sites.</summary>
    public double Bound { get; private set; }

    /// <summary>By how much the last survey fell short of the bound on the list.</summary>
    public double Loss { get; private set; }

    /// <summary>The share of the gap that the last round closed.</summary>
    public double Gain { get; private set; }

    public long Iterations { get; private set; }

    /// <summary>Very roughly the nanoseconds spent.</summary>
    public double Work { get; private set; }

    /// <summary>How many sites a list may have, for demand of so many points.</summary>
    public static int ListSize(FewSitesRun solve, int pointCount) => (int)Math.Min(
        Math.Min(solve.Rule.SiteTotal, ListedPerSite * (solve.SiteCount + 2L)),
        solve.MemoryLimit / 3.0 / ListedBytes * solve.SiteCount / (pointCount + 1));

    /// <summary>Goes on with finer demand.</summary>
    /// <returns>False if the memory would leave too short a list.</returns>
    public bool TryMoveTo(DemandLevel level)
    {
        if (ListSize(_solve, level.PointCount) < Math.Min(_solve.Rule.SiteTotal, _solve.SiteCount * NewcomersPerSite))
        {
            return false;
        }

        Begin(level, level.FromReal(Level.ToReal(Relaxation.Radii)), LaterBalance, lossShare: 0.01);
        return true;
    }

    /// <summary>Climbs, surveys and renews the list.</summary>
    /// <returns>False if the time ran out.</returns>
    public bool Advance(long iterationLimit)
    {
        List = Relaxation.Climb(List, _surveyWork, iterationLimit - Iterations, _solve.Run, _solve.Deadline);
        Iterations += Relaxation.Iterations;
        double[] bars = Relaxation.Bars(List);
        double tolerance = ToleranceShare * Math.Clamp(Relaxation.Estimate - Bound, 0, Math.Max(0, Loss));
        if (Sift(Level, Relaxation.Radii, bars, tolerance) is not { } sieve)
        {
            return false;
        }

        double bound = sieve.Priced.Bound;
        (Gain, Loss) = ((bound - Bound) / Math.Max(double.Epsilon, _solve.Incumbent.Objective - Bound), Relaxation.Estimate - bound);
        (Sieve, Bound, _surveyWork) = (sieve, Math.Max(Bound, bound), sieve.Survey.Work);
        Work += _surveyWork + Relaxation.Work;
        var newcomers = List.Newcomers(sieve.Survey, bars).OrderByDescending(site => site.Excess)
            .Take(NewcomersPerSite * (_solve.SiteCount + 2));
        List = List.Best(ListSize(_solve, Level.PointCount), [.. List.Sites.Select((site, k) => Relaxation.Earnings[k] - bars[site])])
            .With([.. newcomers.Select(newcomer => newcomer.Site), .. _solve.Rule.Essential, .. _solve.BestSites!]);
        return true;
    }

    /// <summary>Proves what the radii of merged demand are worth on the real one.</summary>
    public void Lift()
    {
        if (Level.IsReal)
        {
            return;
        }

        double[] radii = Level.ToReal(Relaxation.Radii);
        for (int point = 0; point < radii.Length; point++)
        {
            radii[point] = double.MinNative(radii[point], _ceilings[point]);
        }

        _ = Sift(_solve.Real, radii, Sieve!.Bars, Math.Max(Loss, LiftTolerance * _solve.Incumbent.Objective));
    }

    /// <summary>Surveys all the sites. On the real demand, that proves a bound.</summary>
    /// <param name="tolerance">For all the open sites together.</param>
    private Sieve? Sift(DemandLevel level, double[] radii, double[] bars, double tolerance)
    {
        var rule = _solve.AffordableRule;
        var sieve = Sieve.Of(level.Costs, rule, radii, bars, tolerance / rule.Quota.Most, _solve.SiteCount, _solve.Run, _solve.Deadline);
        if (sieve is not null && level.IsReal)
        {
            _solve.Prove(sieve);
        }

        return sieve;
    }

    /// <param name="lossShare">A guess at <see cref="Loss"/>, as a share of the objective.</param>
    [MemberNotNull(nameof(Level), nameof(Relaxation))]
    private void Begin(DemandLevel level, double[] radii, float balance, double lossShare)
    {
        double[] ceilings = level.IsReal ? _ceilings : level.Ceilings(_solve.Rule, _solve.UnservedCost);
        (Level, Relaxation) = (level, new(_method, level.Costs, _solve.Rule, radii, ceilings, balance));
        (Sieve, Bound, Gain, Loss) = (null, 0, 0, lossShare * _solve.Incumbent.Objective);
    }
}
