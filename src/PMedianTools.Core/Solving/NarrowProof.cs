using PMedianTools.Bounds;
using PMedianTools.Model;
using PMedianTools.Sifting;

namespace PMedianTools.Solving;

/// <summary>Hands the sites that a sieve leaves to the solver for lists, as a problem of their own.</summary>
internal static class NarrowProof
{
    /// <summary>A site is linked to about so many times an open site's share of the points.</summary>
    private const double Overlap = 1.3;

    /// <summary>A survey that is not exact leaves about so many times too many.</summary>
    private const int Optimism = 4;

    /// <returns>Null if too many are left.</returns>
    public static SolverOutcome? TryClose(FewSitesRun solve, ShortlistRelaxation relaxation, Shortlist list, Sieve sieve)
    {
        var (outer, real) = (solve.Incumbent, solve.Real);
        double limit = Math.Min(Precision.For(outer.IsIntegral, outer.Objective, 1).Below(outer.Objective), outer.Target);
        double most = Math.Min(solve.MemoryLimit / Proof.BytesPerLink, 2e7) / (Overlap * real.PointCount / solve.SiteCount);
        if (sieve.Survivors(limit).Sites.Count > Optimism * most)
        {
            return null;
        }

        double slack = limit - sieve.Priced.Bound;
        double[] bars = Array.ConvertAll(sieve.Bars, bar => bar - slack);
        if (Sieve.Of(real.Costs, solve.Rule, relaxation.Radii, bars, 0, solve.SiteCount, solve.Run, solve.Deadline) is not { } exact)
        {
            return null;
        }

        solve.Prove(exact);
        var (survivors, othersCost) = exact.Survivors(limit);
        if (survivors.Count > most || solve.IsOver)
        {
            return null;
        }

        int[] best = solve.BestSites!, sites = [.. survivors.Union(best).Union(solve.Rule.Essential).Order()];
        var narrow = solve.Narrow(real, sites, real.Costs.Keep(sites));
        var inner = new Incumbent(narrow.Problem, outer.TargetGapPercent, solve.Deadline, solve.Run)
        {
            Outer = outer,
            OnBetter = plan => solve.Offer(sites.Pick(plan.Sites)),
            OnProven = bound => outer.Prove(Math.Min(bound, othersCost)),
        };
        var warm = new WarmStart(relaxation.Radii, list.SharesOf(sites), Math.Max(relaxation.Balance, (float)0.002));
        return new TotalCostSolver(narrow.Problem, solve.MemoryLimit * 3 / 4, solve.Seed) { Warm = warm }
            .Solve(narrow.Rule, inner, narrow.ToCandidates(best), solve.Run, solve.Deadline, scheduler => scheduler.CloseGap());
    }
}
