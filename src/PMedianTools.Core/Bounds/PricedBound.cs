using PMedianTools.Model;
using PMedianTools.Numerics;

namespace PMedianTools.Bounds;

/// <summary>A safe Lagrangian bound and the prices that give it, in demand order and in the problem's units.</summary>
internal sealed record PricedBound(double Bound, double[] Prices)
{
    /// <param name="earnings">For each site of the rule, no less than it earns at the prices, but for the rounding of that sum.</param>
    public static (PricedBound Priced, SiteRule.Takings Takings) Of(double[] prices, SiteRule rule, double[] earnings)
    {
        int additions = prices.Length + rule.Quota.Most;
        var takings = rule.Best(earnings, Precision.SafeCostShare(additions));
        double offered = CompensatedSum.Of(prices);

        // Each payment is a difference, whose error is relative to the price and not to the payment.
        return (new(Precision.Safe(offered - takings.Total, 2 * (offered + takings.Magnitude), additions), prices), takings);
    }
}
