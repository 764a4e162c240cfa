using PMedianTools.Costs;
using PMedianTools.Model;
using PMedianTools.Running;
using PMedianTools.Sifting;

namespace PMedianTools.Solving;

/// <summary>What the stages of one search for few sites among very many have in common. Sites are positions in their tree.</summary>
/// <param name="SiteCount">The number of sites, or a guess at it.</param>
internal sealed record FewSitesRun(
    PMedianProblem Problem, DemandLevel Real, SiteRule CandidateRule, int SiteCount, Incumbent Incumbent, int Seed, long MemoryLimit,
    RunContext Run, Deadline Deadline)
{
    private readonly int[] _siteOfCandidate = SiteIndex.Invert(Real.Costs.Sites.Points, Problem.CandidateCount);
    private readonly double[] _leastOpeningTotals = CandidateRule.Quota.IsExact ? [] : LeastOpeningTotals(CandidateRule);

    public SiteRule Rule { get; } = CandidateRule.Over(Real.Costs.Sites.Points);

    /// <summary>
    /// The rule, with no more sites than the best solution's cost would pay for. The optimum keeps to that, and without it
    /// thousands of neighbours that each earn a trifle too much would ruin a bound.
    /// </summary>
    public SiteRule AffordableRule => Rule.Quota.IsExact ? Rule : Rule.WithCount(
        Rule.Quota.Least, Math.Clamp(_leastOpeningTotals.Count(total => total <= Incumbent.Objective), Rule.Quota.Least, Rule.Quota.Most));

    public double? UnservedCost => Problem.Content.Rules.UnservedCost;

    public bool IsOver => Incumbent.IsDone || Deadline.HasPassed;

    public int[]? BestSites => Incumbent.Best is { } best ? ToSites(best.Sites) : null;

    public int[] ToSites(int[] candidates) => _siteOfCandidate.Pick(candidates);

    public Plan Offer(int[] sites) => Incumbent.Offer(Real.Costs.Sites.Points.Pick(sites));

    /// <summary>Takes the bound of a sieve on the real demand.</summary>
    public void Prove(Sieve sieve)
    {
        double[] prices = new double[Problem.DemandCount];
        for (int point = 0; point < Real.PointCount; point++)
        {
            prices[Real.Costs.Demand.Points[point]] = sieve.Priced.Prices[point];
        }

        Incumbent.Prove(sieve.Priced with { Prices = prices });
    }

    public NarrowProblem Narrow(DemandLevel level, int[] sites, CostSource costs) =>
        NarrowProblem.Of(Problem, Rule, sites, level.Costs.Weights, costs);

    /// <summary>No more than it costs to open one site, two sites, and so on.</summary>
    private static double[] LeastOpeningTotals(SiteRule rule)
    {
        double total = 0;
        return [.. Enumerable.Range(0, rule.SiteTotal).Select(site => rule.OpeningCost(site)).Order()
            .Select(cost => (total += cost) * (1 - Tolerances.Optimality))];
    }
}
