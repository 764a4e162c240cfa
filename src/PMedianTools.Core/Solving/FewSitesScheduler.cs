using PMedianTools.Bounds;
using PMedianTools.Model;
using PMedianTools.Relaxation;
using PMedianTools.Sifting;

namespace PMedianTools.Solving;

/// <summary>
/// Solves for few sites among very many, in memory that follows the points and not the pairs. The relaxation climbs on a
/// shortlist, which each survey of all the sites renews: first for merged demand, and last for the real one. The sites
/// that its bound cannot rule out go to the tree.
/// </summary>
internal sealed class FewSitesScheduler : IScheduler
{
    // The shortlist keeps so many sites for each open one, and takes in at most so many more at a time.
    private const int ListedPerSite = 24;
    private const int NewcomersPerSite = 8;

    /// <summary>The memory that a listed site takes for each point of an open site's share.</summary>
    private const int ListedBytes = 24;

    // The search sees the demand in about so many groups, and each later level has so many times more.
    private const int SearchGroups = 5000;
    private const int LeastGroupsPerSite = 48;
    private const int MostGroupsPerSite = 400;
    private const int LevelGrowth = 5;

    /// <summary>A finer level begins near its end, and so with short steps.</summary>
    private const float LaterBalance = 0.03f;

    // The work of a search beside that of the climb since the last one, and of a search among the favourites beside a turn's.
    private const double SearchShare = 0.3;
    private const double FavouritesShare = 0.5;

    /// <summary>Merged demand has served once the sites off the list cost its bound less than this share.</summary>
    private const double MergedLoss = 0.001;
    private const int MostMergedRounds = 12;

    /// <summary>A bound on merged demand is tried on the real one once it is this far past the target, as a share of the target gap.</summary>
    private const double LiftMargin = 0.3;

    /// <summary>A survey's tolerance, as a share of what the sites off the list cost the last one.</summary>
    private const double ToleranceShare = 0.15;

    /// <summary>A climb has levelled off when a round gains less than this share of the gap.</summary>
    private const double LeastGain = 0.1;

    // The work of each turn of the search, once the climb has levelled off.
    private const double LeastLateWork = 2e8;
    private const double MostLateWork = 4e9;

    private readonly FewSitesRun _solve;
    private readonly PrimalDual _method = new();
    private readonly DemandLevel _searchLevel;
    private readonly ShortlistSearch _search;
    private readonly double[] _ceilings;
    private Shortlist _list;
    private long _iterationLimit = long.MaxValue;
    private double _unsearchedWork;
    private double _surveyWork;

    /// <summary>Finds a first solution, unless its shortlist has none that serves everyone.</summary>
    /// <param name="start">Sites to start from, which the rule need not allow.</param>
    public FewSitesScheduler(FewSitesRun solve, int[]? start)
    {
        (_solve, _ceilings) = (solve, solve.Real.Ceilings(solve.Rule, solve.UnservedCost));
        int[] even = Shortlist.Even(solve.Rule, solve.SiteCount, []).Sites;
        int[] first = solve.Rule.Complete([.. start ?? [], .. start is null || solve.Rule.Quota.IsExact ? even : []]);
        _list = Shortlist.Even(solve.Rule, ListSize(solve.Real.PointCount / LevelGrowth), first);
        long groupsPerSite = Math.Clamp(SearchGroups / solve.SiteCount, LeastGroupsPerSite, MostGroupsPerSite);
        _searchLevel = solve.Real.Coarsen(solve.SiteCount * groupsPerSite, solve.Deadline.ForEssentials());
        _search = new(solve, _searchLevel);
        _search.Begin(_list, first, isSpread: start is null);
    }

    /// <summary>The nodes searched, or the iterations of a relaxation that ran alone.</summary>
    public long Iterations { get; private set; }

    /// <summary>Very roughly the nanoseconds spent.</summary>
    public double Work { get; private set; }

    private Incumbent Incumbent => _solve.Incumbent;

    public StopReason CloseGap()
    {
        var climb = ClimbLevels();
        var (nodeCount, mayProve) = (0L, true);
        if (!_solve.IsOver && climb.Level.IsReal)
        {
            _search.Level = climb.Level.Coarsen((long)LevelGrowth * _searchLevel.PointCount, _solve.Deadline);
        }

        // Until a proof is in sight, the solution and the bound take turns.
        for (double work = Math.Max(LeastLateWork, Work / 2); !_solve.IsOver; work = Math.Min(MostLateWork, 1.5 * work))
        {
            if (climb.Level.IsReal)
            {
                NarrowProof.SearchShares(_solve, climb.Relaxation, _list, FavouritesShare * work);
                _search.Refine(_solve.BestSites!, leastGain: 0);
                if (mayProve && !_solve.IsOver && NarrowProof.TryClose(_solve, climb.Relaxation, _list, climb.Sieve!) is { } outcome)
                {
                    (nodeCount, mayProve) = (outcome.Iterations, false);
                }
            }

            if (!_solve.IsOver)
            {
                _search.Improve(_list, work);
            }

            for (double end = Work + work; Work < end && !_solve.IsOver && Advance(climb);)
            {
                Lift(climb);
            }
        }

        Iterations = nodeCount;
        return StopReason.TimeLimit;
    }

    public StopReason Relax(long iterationLimit)
    {
        _iterationLimit = iterationLimit;
        var climb = ClimbLevels();
        while (!_solve.IsOver && Iterations < iterationLimit && Advance(climb) && climb.Gain > 0.02 * LeastGain)
        {
        }

        return Iterations >= iterationLimit ? StopReason.IterationLimit
            : _solve.Deadline.HasPassed ? StopReason.TimeLimit
            : StopReason.Converged;
    }

    /// <summary>Climbs on ever finer demand, as far as the memory goes, until the finest has levelled off.</summary>
    private Climb ClimbLevels()
    {
        var level = _solve.Real.Costs.GainsByMerging ? _searchLevel : _solve.Real;
        _list = Shortlist.Even(_solve.Rule, ListSize(level.PointCount), _solve.BestSites!);
        var climb = Begin(level, level.FirstRadii(_solve.Rule, _solve.BestSites!, _solve.UnservedCost), isFirst: true);
        while (true)
        {
            ClimbLevel(climb);
            if (climb.Level.IsReal || _solve.IsOver || Iterations >= _iterationLimit)
            {
                return climb;
            }

            level = _solve.Real.Coarsen((long)LevelGrowth * climb.Level.PointCount, _solve.Deadline);
            if (ListSize(level.PointCount) < _solve.SiteCount * NewcomersPerSite)
            {
                return climb;
            }

            climb = Begin(level, level.FromReal(climb.Level.ToReal(climb.Relaxation.Radii)), isFirst: false);
        }
    }

    private Climb Begin(DemandLevel level, double[] radii, bool isFirst)
    {
        double[] ceilings = level.IsReal ? _ceilings : level.Ceilings(_solve.Rule, _solve.UnservedCost);
        return new(level, new(_method, level.Costs, _solve.Rule, radii, ceilings, isFirst ? PrimalDual.FirstBalance : LaterBalance))
        {
            Loss = (isFirst ? 0.1 : 0.01) * Incumbent.Objective,
        };
    }

    private void ClimbLevel(Climb climb)
    {
        for (int round = 1, nextSearch = 2, nextLift = 2; !_solve.IsOver && Iterations < _iterationLimit && Advance(climb); round++)
        {
            double gap = Incumbent.Objective - climb.Relaxation.Estimate;
            bool isLevel = climb.Level.IsReal
                ? climb.Gain < LeastGain && climb.Loss < 3 * LeastGain * gap || round >= 50
                : climb.Loss < MergedLoss * Incumbent.Objective || round >= MostMergedRounds;
            bool mayEnd = climb.Bound > Incumbent.Target + LiftMargin * (Incumbent.Objective - Incumbent.Target) && round >= nextLift;
            if (isLevel || mayEnd || Incumbent.LowerBound == 0 || Iterations >= _iterationLimit)
            {
                Lift(climb);
                nextLift = round + 2;
            }

            bool isDue = isLevel || (round >= nextSearch && _unsearchedWork >= _search.PolishWork);
            if (!_solve.IsOver && (isDue || (round == 2 && climb.Level == _searchLevel)) &&
                climb.Loss < 2 * gap + (isLevel ? MergedLoss * Incumbent.Objective : 0))
            {
                _search.Improve(_list, SearchShare * _unsearchedWork);
                (nextSearch, _unsearchedWork) = (round + 2, 0);
            }

            if (isLevel)
            {
                return;
            }
        }
    }

    /// <summary>Climbs, surveys and renews the list.</summary>
    /// <returns>False if the time ran out.</returns>
    private bool Advance(Climb climb)
    {
        var (relaxation, siteCount) = (climb.Relaxation, _solve.SiteCount);
        _list = relaxation.Climb(_list, _surveyWork, _iterationLimit - Iterations, _solve.Run, _solve.Deadline);
        Iterations += relaxation.Iterations;
        double[] bars = relaxation.Bars(_list);
        double tolerance = ToleranceShare * Math.Clamp(relaxation.Estimate - climb.Bound, 0, Math.Max(0, climb.Loss)) / siteCount;
        if (Sieve.Of(climb.Level.Costs, _solve.Rule, relaxation.Radii, bars, tolerance, siteCount, _solve.Run, _solve.Deadline) is not { } sieve)
        {
            return false;
        }

        double bound = sieve.Priced.Bound, work = (_surveyWork = sieve.Survey.Work) + relaxation.Work;
        (climb.Gain, climb.Loss) = ((bound - climb.Bound) / Math.Max(double.Epsilon, Incumbent.Objective - climb.Bound), relaxation.Estimate - bound);
        (climb.Sieve, climb.Bound, Work, _unsearchedWork) = (sieve, Math.Max(climb.Bound, bound), Work + work, _unsearchedWork + work);
        if (climb.Level.IsReal)
        {
            _solve.Prove(sieve);
        }

        var newcomers = _list.Newcomers(sieve.Survey, bars).OrderByDescending(site => site.Excess).Take(NewcomersPerSite * (siteCount + 2));
        _list = _list.Best(ListSize(climb.Level.PointCount), [.. _list.Sites.Select((site, k) => relaxation.Earnings[k] - bars[site])])
            .With([.. newcomers.Select(newcomer => newcomer.Site), .. _solve.Rule.Essential, .. _solve.BestSites!]);
        return true;
    }

    /// <summary>Proves what the radii of merged demand are worth on the real one.</summary>
    private void Lift(Climb climb)
    {
        if (climb.Level.IsReal)
        {
            return;
        }

        double[] radii = climb.Level.ToReal(climb.Relaxation.Radii);
        for (int point = 0; point < radii.Length; point++)
        {
            radii[point] = double.MinNative(radii[point], _ceilings[point]);
        }

        double tolerance = Math.Max(climb.Loss, 0.003 * Incumbent.Objective) / _solve.SiteCount;
        if (Sieve.Of(_solve.Real.Costs, _solve.Rule, radii, climb.Sieve!.Bars, tolerance, _solve.SiteCount, _solve.Run, _solve.Deadline) is { } sieve)
        {
            _solve.Prove(sieve);
        }
    }

    private int ListSize(int pointCount) => (int)Math.Min(
        Math.Min(_solve.Rule.SiteTotal, ListedPerSite * (_solve.SiteCount + 2L)), _solve.MemoryLimit / 3.0 / ListedBytes * _solve.SiteCount / (pointCount + 1));

    /// <summary>Where the climb on one level stands.</summary>
    private sealed record Climb(DemandLevel Level, ShortlistRelaxation Relaxation)
    {
        /// <summary>The best bound against all the sites.</summary>
        public double Bound { get; set; }

        /// <summary>By how much the last survey fell short of the bound on the list.</summary>
        public double Loss { get; set; }

        /// <summary>The share of the gap that the last round closed.</summary>
        public double Gain { get; set; }

        public Sieve? Sieve { get; set; }
    }
}
