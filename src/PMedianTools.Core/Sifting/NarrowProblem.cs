using PMedianTools.Costs;
using PMedianTools.Model;

namespace PMedianTools.Sifting;

/// <summary>A problem of total cost with only some of the sites, and perhaps with its demand in groups.</summary>
/// <param name="Sites">For each of its candidates, the site that it is. Ascending.</param>
/// <param name="Rule">On its own candidates.</param>
internal sealed record NarrowProblem(PMedianProblem Problem, int[] Sites, SiteRule Rule)
{
    /// <param name="rule">On all the sites.</param>
    /// <param name="costs">From points of these weights to these sites.</param>
    public static NarrowProblem Of(PMedianProblem whole, SiteRule rule, int[] sites, double[] weights, CostSource costs)
    {
        var rules = new Rules
        {
            MaxCost = whole.Content.Rules.MaxCost,
            UnservedCost = whole.Content.Rules.UnservedCost,
            OpeningCosts = rule.HasOpeningCosts ? Array.ConvertAll(sites, site => rule.OpeningCost(site)) : null,
        };
        return new(new(whole.Name, new(Nameless(weights.Length), weights, Nameless(sites.Length), costs, rules)), sites, rule.Over(sites));

        static string[] Nameless(int count) => [.. Enumerable.Repeat("", count)];
    }

    /// <summary>The candidates of those sites that it has.</summary>
    public int[] ToCandidates(int[] sites) => [.. sites.Select(site => Array.BinarySearch(Sites, site)).Where(candidate => candidate >= 0)];
}
