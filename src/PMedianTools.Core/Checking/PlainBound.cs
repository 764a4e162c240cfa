using PMedianTools.Model;
using PMedianTools.Running;

namespace PMedianTools.Checking;

/// <summary>
/// What one price for each demand point proves. Whatever the prices, no plan does better than their sum less the profit of
/// the best allowed set of sites. A site with a capacity earns only from what fits in it. Every rounding errs low.
/// </summary>
internal sealed class PlainBound(ProblemContent content, double[] prices, RunContext run, Deadline? deadline = null)
{
    /// <summary>Twice the relative error of one rounding.</summary>
    private const double Epsilon = 2.3e-16;

    /// <summary>Each round of the search for a worst cost takes two scans, and at least halves the range.</summary>
    private const int MostRounds = 12;

    private readonly Rules _rules = content.Rules;
    private readonly PlainScan _scan = new(content, [.. Enumerable.Range(0, content.CandidateIds.Length)], run, deadline);

    private int LeastCount => Math.Max(Math.Max(1, _rules.RequiredSites.Length), FewestWithRoom());

    /// <param name="siteCount">Null if the run was free to choose it.</param>
    /// <param name="claim">The bound to confirm. A worst cost above it is not looked for.</param>
    /// <exception cref="TimeoutException">It cannot be done by the deadline.</exception>
    public double Prove(int? siteCount, double claim)
    {
        double bound = _rules.Goal switch
        {
            Goal.Coverage => Least(Covering(content.CoverLimit).Bounds, siteCount),
            Goal.FewestSites => FewestSites(),
            Goal.WorstCost => WorstCost(siteCount, claim),
            _ => Least(TotalCost(), siteCount),
        };
        return content.IsIntegral ? Math.Ceiling(bound) : bound;
    }

    private double Least(double[] boundByCount, int? siteCount) =>
        siteCount is { } count ? boundByCount[count] : boundByCount.Skip(LeastCount).Min();

    /// <summary>A site earns from each point what its price exceeds weight × cost by. No price exceeds that of going unserved.</summary>
    private double[] TotalCost()
    {
        double[] paid = _rules.UnservedCost is { } most
            ? Capped(most)
            : [.. prices.Select((price, demand) => content.Counts(demand) ? price : 0)];
        double limit = content.ServiceLimit;
        return BoundByCount(paid, (walk, demand, _, earnings) =>
        {
            // Each earning is raised by more than its rounding error.
            double price = paid[demand] * (1 + 2 * Epsilon), weight = content.Weights[demand];
            if (price <= 0) return;
            double radius = Math.Min(limit, price / weight);
            walk(demand, radius, (site, cost) =>
            {
                if (cost <= limit && weight * cost < price) earnings.Add(site, demand, price - weight * cost);
                return radius;
            });
        });
    }

    /// <summary>Bounds the weight beyond the radius. A site earns the prices of the points that it covers.</summary>
    /// <returns>Also the dearest cost at which a site earned, since any radius down to that proves just the same.</returns>
    private (double[] Bounds, double Dearest) Covering(double radius)
    {
        double[] paid = Array.ConvertAll(Capped(1), price => Math.Max(0, price)), dearest = new double[_scan.SliceCount];
        double[] bounds = BoundByCount(paid, (walk, demand, slice, earnings) =>
        {
            if (paid[demand] == 0) return;
            walk(demand, radius, (site, cost) =>
            {
                if (cost > radius) return radius;
                earnings.Add(site, demand, paid[demand]);
                if (cost > dearest[slice]) dearest[slice] = cost;
                return radius;
            });
        });
        bool isWhole = !content.IsSplit && Array.TrueForAll(content.Weights, double.IsInteger);
        return (isWhole ? Array.ConvertAll(bounds, Math.Ceiling) : bounds, dearest.Max());
    }

    private double FewestSites()
    {
        double[] uncovered = Covering(content.CoverLimit).Bounds;
        int least = LeastCount;
        return least + uncovered.Skip(least).TakeWhile(weight => weight > content.SpareWeight).Count();
    }

    /// <summary>Fewer allowed sites than this cannot hold the load that must be served.</summary>
    private int FewestWithRoom()
    {
        if (_rules.Capacities is not { } capacities || _rules.UnservedCost is not null || _rules.Goal == Goal.Coverage) return 0;

        // The weight that may go without takes as much load with it as it can.
        var points = content.Loads.Zip(content.Weights, (load, weight) => new PlainKnapsack.Item(load, weight));
        double spared = _rules.MustServeAll ? 0 : PlainKnapsack.Fractional(points, content.SpareWeight);
        double lacking = PlainSum.Of(content.Loads) * (1 - Tolerances.Overfill) - spared;
        return BestFirst(capacities).TakeWhile(site => (lacking -= capacities[site] * (1 + Tolerances.Overfill)) > 0).Count() + 1;
    }

    /// <summary>The highest cost, up to the claim, below which the sites must leave too much weight out.</summary>
    private double WorstCost(int? siteCount, double claim)
    {
        double low = 0, high = claim;
        for (int round = 0; round < MostRounds && low < high; round++)
        {
            Try(high);
            if (low < high) Try((low + high) / 2);
        }

        return low;

        void Try(double cost)
        {
            // A cost that was computed another way may differ in its last digits, and is still the same cost.
            double below = content.Costs.IsComputedInexactly ? cost * (1 - Tolerances.CostError) : Math.BitDecrement(cost);
            var (uncovered, dearest) = Covering(Math.Min(below, content.ServiceLimit));
            (low, high) = Least(uncovered, siteCount) > content.SpareWeight ? (cost, high) : (low, dearest);
        }
    }

    private double[] Capped(double mostForUnitWeight) =>
        [.. prices.Zip(content.Weights, (price, weight) => weight > 0 ? Math.Min(price, weight * mostForUnitWeight) : 0)];

    /// <summary>The bound for each number of sites, up to the most that are allowed.</summary>
    /// <param name="credit">Takes a walk, a demand point and its slice, and adds to that slice's earnings.</param>
    private double[] BoundByCount(double[] paid, Action<CostWalk, int, int, PlainEarnings> credit)
    {
        PlainEarnings[] slices = [.. Enumerable.Range(0, _scan.SliceCount).Select(_ => new PlainEarnings(content, _scan.SliceCount))];
        _scan.ForEachDemand((walk, demand, slice) => credit(walk, demand, slice, slices[slice]));
        double[] profits = [.. PlainEarnings.Total(slices, content, run, deadline).Select((earnings, site) =>
            earnings - (_rules.OpeningCosts?[site] ?? 0) * (1 - 2 * Epsilon))];

        double total = PlainSum.Of(paid), size = PlainSum.Of(paid.Select(Math.Abs));
        var earned = default(PlainSum);
        List<double> bounds = [0];
        foreach (int site in BestFirst(profits))
        {
            run.Cancellation.ThrowIfCancellationRequested();
            earned.Add(profits[site]);
            size += Math.Abs(profits[site]);
            double bound = total - earned.Value - 4 * Epsilon * size;
            bounds.Add(bound > 0 && double.IsFinite(bound) ? bound : 0);
        }

        return [.. bounds];
    }

    /// <summary>An order of sites whose first k, for any allowed k, are the allowed set of that size with the most profit.</summary>
    private IEnumerable<int> BestFirst(double[] profits)
    {
        HashSet<int> current = [.. _rules.CurrentSites];
        int room = _rules.MaxNewSiteCount ?? profits.Length;
        var optional = Enumerable.Range(0, profits.Length).Except(_rules.RequiredSites).OrderByDescending(site => profits[site]);
        foreach (int site in _rules.RequiredSites.Concat(optional))
        {
            if (current.Contains(site) || room-- > 0) yield return site;
        }
    }
}
