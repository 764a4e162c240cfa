using PMedianTools.Model;
using PMedianTools.Running;
using static System.FormattableString;

namespace PMedianTools.Checking;

/// <summary>What a set of sites and any allocation come to, worked out again from the definitions.</summary>
internal sealed class PlainPlan
{
    private readonly ProblemContent _content;
    private readonly Portion[] _parts;

    /// <summary>The demand that counts, a split point once for each part. The cost is infinite where it is not served.</summary>
    private readonly (string Id, double Weight, double Cost)[] _points;

    /// <param name="portions">Null if everyone goes to the nearest site.</param>
    public PlainPlan(ProblemContent content, int[] sites, Portion[]? portions, RunContext run)
    {
        (_content, Sites, Portions) = (content, sites, portions);
        _parts = portions ?? [.. content.Weights.Select((_, demand) => new Portion(demand, Portion.Unserved, 1))];
        double[] nearest = Array.ConvertAll(new PlainNearest(content, run).Among(sites), found => found.Cost);
        Costs = portions is null ? nearest : CostsOf(portions, nearest, run);
        _points =
        [
            .. _parts.Zip(Costs).Where(part => content.Counts(part.First.Demand)).Select(part =>
                (content.DemandIds[part.First.Demand], part.First.Share * content.Weights[part.First.Demand], part.Second)),
        ];
    }

    public ProblemContent Content => _content;

    public int[] Sites { get; }

    public Portion[]? Portions { get; }

    /// <summary>Of each portion, or without them of each demand point.</summary>
    public double[] Costs { get; }

    public double ServiceCost => PlainSum.Of(Served.Select(point => point.Weight * point.Cost));

    public double OpeningCost => PlainSum.Of(Sites.Select(site => _content.Rules.OpeningCosts?[site] ?? 0));

    public double UnservedWeight => WeightBeyond(_content.ServiceLimit);

    public double? MeanCost => PlainSum.Of(Served.Select(point => point.Weight)) is > 0 and var weight ? ServiceCost / weight : null;

    public double? WorstCost => Served.Max(point => (double?)point.Cost);

    public double? CoveredPercent => _content.Rules.Within is null || _content.TotalWeight == 0
        ? null
        : 100 - 100 * WeightBeyond(_content.CoverLimit) / PlainSum.Of(_content.Weights);

    private IEnumerable<(string Id, double Weight, double Cost)> Served => _points.Where(point => double.IsFinite(point.Cost));

    /// <summary>Defined only where there is no <see cref="Breach"/>.</summary>
    public double Objective() => _content.Rules.Goal switch
    {
        Goal.Coverage => WeightBeyond(_content.CoverLimit),
        Goal.FewestSites => Sites.Length,
        Goal.WorstCost => _content.Rules.MustServeAll ? WorstCost ?? 0 : CostOfShare(),
        _ => ServiceCost + OpeningCost + UnservedWeight * (_content.Rules.UnservedCost ?? 0),
    };

    /// <summary>How the plan fails to serve as the rules require, and so has no objective; null if it does not.</summary>
    public string? Breach() => ForbiddenTrip() ?? PlainAllocation.Overfull(_content, Portions ?? []) ?? Shortfall();

    /// <summary>The rule on sites that these break; null if they break none.</summary>
    public static string? BrokenRule(ProblemContent content, int[] sites)
    {
        var rules = content.Rules;
        string[] closed = [.. rules.RequiredSites.Except(sites).Select(site => content.CandidateIds[site])];
        int added = sites.Except(rules.CurrentSites).Count();
        return closed.Length > 0 ? $"It lacks the required {Faults.Quote(closed)}."
            : added > rules.MaxNewSiteCount
                ? $"It has {Faults.Sites(added)} outside the current ones, and the limit is {rules.MaxNewSiteCount}."
            : null;
    }

    public string? BrokenRule() => BrokenRule(_content, Sites);

    /// <summary>The first trip that is impossible or dearer than the rules allow; null if there is none.</summary>
    private string? ForbiddenTrip() => _parts
        .Where((trip, part) => trip.IsServed && _content.Counts(trip.Demand) && Costs[part] > _content.ServiceLimit)
        .Select(trip => $"It sends '{_content.DemandIds[trip.Demand]}' to '{_content.CandidateIds[trip.Site]}', which may not serve it.")
        .FirstOrDefault();

    /// <summary>How the sites serve less than the rules require; null if they do not.</summary>
    private string? Shortfall()
    {
        var rules = _content.Rules;
        double limit = rules.Goal == Goal.FewestSites ? _content.CoverLimit : _content.ServiceLimit, missed = WeightBeyond(limit);
        double spare = rules.Goal == Goal.TotalCost ? 0 : _content.SpareWeight;
        string[] beyond = [.. _points.Where(point => point.Cost > limit).Select(point => point.Id).Distinct()];
        if (rules.Goal == Goal.Coverage || rules.UnservedCost is not null || (rules.MustServeAll ? beyond is [] : missed <= spare))
        {
            return null;
        }

        return (_content.IsCapacitated ? "It does not serve all of " : "No open site can serve ") + Faults.Quote(beyond) +
            (rules.Goal == Goal.FewestSites ? Invariant($" within {rules.Within}") : "") +
            (spare > 0 ? Invariant($". That is a weight of {missed:G10}, and {spare:G10} may go without.") : ".");
    }

    private double[] CostsOf(Portion[] portions, double[] nearest, RunContext run)
    {
        var partsOf = Enumerable.Range(0, portions.Length).ToLookup(part => portions[part].Demand);
        double[] costs = new double[portions.Length];
        new PlainScan(_content, Sites, run).ForEachDemand((walk, demand, _) =>
        {
            foreach (int part in partsOf[demand]) costs[part] = CostOf(portions[part], walk, nearest[demand], _content.ServiceLimit);
        });
        return costs;
    }

    /// <summary>A point seldom goes far beyond its nearest site, so the short walks come first.</summary>
    private static double CostOf(Portion portion, CostWalk walk, double nearest, double limit)
    {
        const double Nothing = -1;
        double found = double.PositiveInfinity;
        foreach (double reach in (ReadOnlySpan<double>)[nearest * (1 + Tolerances.CostError), 4 * nearest, limit])
        {
            if (!portion.IsServed || double.IsFinite(found)) break;
            double radius = Math.Min(reach, limit);
            walk(portion.Demand, radius, (site, cost) =>
            {
                if (site == portion.Site && cost <= limit) found = cost;
                return double.IsFinite(found) ? Nothing : radius;
            });
        }

        return found;
    }

    private double WeightBeyond(double limit) =>
        PlainSum.Of(_points.Where(point => point.Cost > limit).Select(point => point.Weight));

    private double CostOfShare()
    {
        var beyond = default(PlainSum);
        foreach (var (_, weight, cost) in _points.OrderByDescending(point => point.Cost))
        {
            beyond.Add(weight);
            if (beyond.Value > _content.SpareWeight && double.IsFinite(cost)) return cost;
        }

        return 0;
    }
}
