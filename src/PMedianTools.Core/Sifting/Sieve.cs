using System.Runtime.CompilerServices;
using PMedianTools.Bounds;
using PMedianTools.Model;
using PMedianTools.Regions;
using PMedianTools.Running;

namespace PMedianTools.Sifting;

/// <summary>What some radii prove against all the sites, and which sites a solution near that bound could still use.</summary>
internal sealed class Sieve
{
    private readonly SiteRule.Takings _takings;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Sieve(RegionCosts costs, SiteRule rule, double[] radii, double[] bars, Survey survey)
    {
        double[] prices = new double[radii.Length];
        for (int point = 0; point < prices.Length; point++)
        {
            prices[point] = costs.Weights[point] * radii[point];
        }

        Array.ForEach(rule.Required, site => survey.Earnings[site] = 0);
        (Priced, _takings) = PricedBound.Of(prices, rule, survey.Earnings);
        (Survey, Bars) = (survey, bars);
    }

    /// <summary>Its prices are in the order of the points.</summary>
    public PricedBound Priced { get; }

    public Survey Survey { get; }

    /// <summary>For each site, the earnings below which the survey did not look.</summary>
    public double[] Bars { get; }

    /// <param name="radii">None above its ceiling, so that a required site earns nothing.</param>
    /// <returns>Null if the time ran out first.</returns>
    public static Sieve? Of(
        RegionCosts costs, SiteRule rule, double[] radii, double[] bars, double tolerance, int siteCount, RunContext run, Deadline deadline) =>
        Survey.Of(costs, radii, bars, tolerance, siteCount, run, deadline) is { } survey ? new(costs, rule, radii, bars, survey) : null;

    /// <summary>The sites that a solution within the limit may use, and the least that any other solution costs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (List<int> Sites, double OthersCost) Survivors(double limit)
    {
        var (sites, others) = (new List<int>(), double.PositiveInfinity);
        for (int site = 0; site < Survey.Earnings.Length; site++)
        {
            double least = Priced.Bound + _takings.LossIfOpen(site) * (1 - Tolerances.CostError);
            if (least <= limit)
            {
                sites.Add(site);
            }
            else
            {
                others = double.MinNative(others, least);
            }
        }

        return (sites, others);
    }
}
