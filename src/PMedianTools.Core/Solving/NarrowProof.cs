using PMedianTools.Bounds;
using PMedianTools.Model;
using PMedianTools.Relaxation;
using PMedianTools.Sifting;

namespace PMedianTools.Solving;

/// <summary>Hands the sites that a sieve leaves to the solver for lists, as a problem of their own.</summary>
internal static class NarrowProof
{
    /// <summary>With more links than this, one node of a tree takes about a second.</summary>
    private const double MostLinks = 1.2e7;

    private const int SampleSize = 24;

    /// <summary>A survey that is not exact leaves about so many times too many.</summary>
    private const int Optimism = 4;

    /// <summary>So wide a gap says that the search or the climb has failed, and the solver for lists starts both afresh.</summary>
    private const double WideGap = 0.01;

    private const int FavouritesPerSite = 4;

    /// <returns>Null if too many are left.</returns>
    public static SolverOutcome? TryClose(FewSitesRun solve, ShortlistRelaxation relaxation, Shortlist list, Sieve sieve)
    {
        var (outer, real) = (solve.Incumbent, solve.Real);
        double limit = Math.Min(Precision.For(outer.IsIntegral, outer.Objective, 1).Below(outer.Objective), outer.Target);
        double links = Math.Min(solve.MemoryLimit / Proof.BytesPerLink, MostLinks);
        if (sieve.Survivors(limit).Sites.Count * (double)real.PointCount / solve.SiteCount > Optimism * links)
        {
            return null;
        }

        double slack = limit - sieve.Priced.Bound;
        double[] bars = Array.ConvertAll(sieve.Bars, bar => bar - slack);
        if (Sieve.Of(real.Costs, solve.AffordableRule, relaxation.Radii, bars, 0, solve.SiteCount, solve.Run, solve.Deadline) is not { } exact)
        {
            return null;
        }

        solve.Prove(exact);
        var (survivors, othersCost) = exact.Survivors(limit);
        if (solve.IsOver || LinkCount(solve, relaxation, survivors) > links)
        {
            return null;
        }

        return Solve(solve, survivors, relaxation, list, double.PositiveInfinity, bound => outer.Prove(Math.Min(bound, othersCost)));
    }

    /// <summary>Looks for the best solution among the sites of the highest shares, for about so much work. It proves nothing.</summary>
    public static void SearchShares(FewSitesRun solve, ShortlistRelaxation relaxation, Shortlist list, double work) =>
        Solve(solve, list.Favourites(FavouritesPerSite * solve.SiteCount), relaxation, list, work, onProven: null);

    /// <summary>About how many links a tree would have, from a sample of the sites.</summary>
    private static double LinkCount(FewSitesRun solve, ShortlistRelaxation relaxation, List<int> sites)
    {
        double[] backups = solve.Real.Costs.Assign(solve.BestSites!).BackupCost;
        var reader = solve.Real.Costs.Aim([.. relaxation.Radii.Zip(backups, (radius, backup) => Math.Clamp(backup, radius, 2 * radius))])();
        return sites.Where((_, k) => k % (1 + sites.Count / SampleSize) == 0).Select(site =>
        {
            reader.List(site);
            return (double)reader.Costs.Length - reader.Costs.Count(double.PositiveInfinity);
        }).DefaultIfEmpty().Average() * sites.Count;
    }

    private static SolverOutcome Solve(
        FewSitesRun solve, IEnumerable<int> kept, ShortlistRelaxation relaxation, Shortlist list, double work, Action<double>? onProven)
    {
        int[] best = solve.BestSites!, sites = [.. kept.Union(best).Union(solve.Rule.Essential).Order()];
        var narrow = solve.Narrow(solve.Real, sites, solve.Real.Costs.Keep(sites));
        var inner = new Incumbent(narrow.Problem, onProven is null ? 0 : solve.Incumbent.TargetGapPercent, solve.Deadline, solve.Run)
        {
            Outer = solve.Incumbent,
            OnBetter = plan => solve.Offer(sites.Pick(plan.Sites)),
            OnProven = onProven,
        };
        var warm = solve.Incumbent.HasGapAbove(WideGap)
            ? null
            : new WarmStart(relaxation.Radii, list.SharesOf(sites), Math.Max(relaxation.Balance, PrimalDual.CrowdedBalance));
        return new TotalCostSolver(narrow.Problem, solve.MemoryLimit * 3 / 4, solve.Seed) { Warm = warm }
            .Solve(narrow.Rule, inner, narrow.ToCandidates(best), solve.Run, solve.Deadline, scheduler =>
            {
                inner.IsSpent = () => scheduler.HasSpent(work);
                return scheduler.CloseGap();
            });
    }
}
