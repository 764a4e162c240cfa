using PMedianTools.Sifting;

namespace PMedianTools.Solving;

/// <summary>
/// Solves for few sites among very many, in memory that follows the points and not the pairs. It shares the run among the
/// search, the climb from merged demand to the real one, and a tree for the sites that the bound cannot rule out.
/// </summary>
internal sealed class FewSitesScheduler : IScheduler
{
    // The search sees the demand in about so many groups, and each later level has so many times more.
    private const int SearchGroups = 5000;
    private const int LeastGroupsPerSite = 48;
    private const int MostGroupsPerSite = 400;
    private const int LevelGrowth = 5;

    // The work of a search beside that of the climb since the last one, and of a search among the favourites beside a turn's.
    private const double SearchShare = 0.3;
    private const double FavouritesShare = 0.5;

    /// <summary>Merged demand has served once the sites off the list cost its bound less than this share.</summary>
    private const double MergedLoss = 0.001;
    private const int MostMergedRounds = 12;
    private const int MostRealRounds = 50;

    /// <summary>A bound on merged demand is tried on the real one once it is this share of the target gap past the target.</summary>
    private const double LiftMargin = 0.3;

    // A climb has levelled off when a round gains less than this share of the gap. One that runs alone goes on for longer.
    private const double LeastGain = 0.1;
    private const double LeastGainAlone = 0.002;

    // The work of each turn of the search, once the climb has levelled off.
    private const double LeastLateWork = 2e8;
    private const double MostLateWork = 4e9;

    private readonly FewSitesRun _solve;
    private readonly DemandLevel _searchLevel;
    private readonly ShortlistSearch _search;
    private ShortlistClimb? _climb;
    private long _iterationLimit = long.MaxValue;
    private double _workAtSearch;

    /// <summary>Finds a first solution, unless its shortlist has none that serves everyone.</summary>
    /// <param name="start">Sites to start from, which the rule need not allow.</param>
    public FewSitesScheduler(FewSitesRun solve, int[]? start)
    {
        _solve = solve;
        int[] even = Shortlist.Even(solve.Rule, solve.SiteCount, []).Sites;
        int[] first = solve.Rule.Complete([.. start ?? [], .. start is null || solve.Rule.Quota.IsExact ? even : []]);
        var list = Shortlist.Even(solve.Rule, ShortlistClimb.ListSize(solve, solve.Real.PointCount / LevelGrowth), first);
        long groupsPerSite = Math.Clamp(SearchGroups / solve.SiteCount, LeastGroupsPerSite, MostGroupsPerSite);
        _searchLevel = solve.Real.Coarsen(solve.SiteCount * groupsPerSite, solve.Deadline.ForEssentials());
        _search = new(solve, _searchLevel);
        _search.Begin(list, first, isSpread: start is null);
    }

    /// <summary>The nodes searched, or the iterations of a relaxation that ran alone.</summary>
    public long Iterations { get; private set; }

    /// <summary>Very roughly the nanoseconds spent.</summary>
    public double Work => _climb?.Work ?? 0;

    private Incumbent Incumbent => _solve.Incumbent;

    private bool IsOver => _solve.IsOver || _climb?.Iterations >= _iterationLimit;

    public StopReason CloseGap()
    {
        var climb = ClimbLevels();
        if (!IsOver && climb.Level.IsReal)
        {
            _search.Level = climb.Level.Coarsen((long)LevelGrowth * _searchLevel.PointCount, _solve.Deadline);
        }

        // Until a proof is in sight, the solution and the bound take turns. A tree that failed waits for half the gap.
        var reason = IsOver || climb.Level.IsReal ? StopReason.TimeLimit : StopReason.MemoryLimit;
        double failedGap = double.PositiveInfinity;
        for (double work = Math.Max(LeastLateWork, Work / 2); !IsOver; work = Math.Min(MostLateWork, 1.5 * work))
        {
            if (climb.Level.IsReal)
            {
                NarrowProof.SearchShares(_solve, climb.Relaxation, climb.List, FavouritesShare * work);
                _search.Refine(_solve.BestSites!, leastGain: 0);
                double gap = Incumbent.Objective - climb.Bound;
                if (gap < failedGap / 2 && !IsOver && NarrowProof.TryClose(_solve, climb.Relaxation, climb.List, climb.Sieve!) is { } outcome)
                {
                    (reason, failedGap) = (outcome.Reason, gap);
                    Iterations += outcome.Iterations;
                }
            }

            if (!IsOver)
            {
                _search.Improve(climb.List, work);
            }

            for (double end = Work + work; Work < end && !IsOver && climb.Advance(_iterationLimit);)
            {
                climb.Lift();
            }
        }

        return reason;
    }

    public StopReason Relax(long iterationLimit)
    {
        _iterationLimit = iterationLimit;
        try
        {
            for (var climb = ClimbLevels(); !IsOver && climb.Advance(iterationLimit) && climb.Gain > LeastGainAlone;)
            {
            }
        }
        finally
        {
            Iterations = _climb?.Iterations ?? 0;
        }

        return Iterations >= iterationLimit ? StopReason.IterationLimit
            : _solve.Deadline.HasPassed ? StopReason.TimeLimit
            : StopReason.Converged;
    }

    /// <summary>Climbs on ever finer demand, as far as the memory goes, until the finest has levelled off.</summary>
    private ShortlistClimb ClimbLevels()
    {
        var climb = _climb = new(_solve, _solve.Real.Costs.GainsByMerging ? _searchLevel : _solve.Real);
        do
        {
            ClimbLevel(climb);
        }
        while (!climb.Level.IsReal && !IsOver && climb.TryMoveTo(Finer(climb.Level)));
        return climb;
    }

    /// <summary>Points in one place are never parted, so the groups may stop growing before they are the real demand.</summary>
    private DemandLevel Finer(DemandLevel level) =>
        _solve.Real.Coarsen((long)LevelGrowth * level.PointCount, _solve.Deadline) is var finer && finer.PointCount > level.PointCount
            ? finer
            : _solve.Real;

    private void ClimbLevel(ShortlistClimb climb)
    {
        for (int round = 1, nextSearch = 2, nextLift = 2; !IsOver && climb.Advance(_iterationLimit); round++)
        {
            double gap = Incumbent.Objective - climb.Relaxation.Estimate, smallLoss = MergedLoss * Incumbent.Objective;
            bool isLevel = climb.Level.IsReal
                ? (climb.Gain < LeastGain && climb.Loss < 3 * LeastGain * gap) || round >= MostRealRounds
                : climb.Loss < smallLoss || round >= MostMergedRounds;
            bool mayEnd = climb.Bound > Incumbent.Target + LiftMargin * (Incumbent.Objective - Incumbent.Target) && round >= nextLift;
            if (isLevel || mayEnd || Incumbent.LowerBound == 0 || climb.Iterations >= _iterationLimit)
            {
                climb.Lift();
                nextLift = round + 2;
            }

            // A search is worth its polish only when the solution, and not the list, is what holds the gap open.
            double unsearched = Work - _workAtSearch;
            bool isDue = isLevel || (round >= nextSearch && unsearched >= _search.PolishWork) || (round == 2 && climb.Level == _searchLevel);
            bool isListGood = climb.Loss < 2 * gap + (isLevel ? smallLoss : 0);
            if (isDue && isListGood && !_solve.IsOver)
            {
                _search.Improve(climb.List, SearchShare * unsearched);
                (nextSearch, _workAtSearch) = (round + 2, Work);
            }

            if (isLevel)
            {
                return;
            }
        }
    }
}
