using PMedianTools.Model;
using PMedianTools.Running;

namespace PMedianTools.Benchmarks;

/// <summary>Seeded variants of a plain problem, with rules that are scaled to its costs so that they bind.</summary>
internal sealed class GeneratedRules(PMedianProblem plain, int seed)
{
    private RandomStream _random = new(seed, 1);

    private int SiteCount => plain.SiteCount!.Value;

    public PMedianProblem WithRequiredSites(int? count = null) =>
        With("required", new() { RequiredSites = Sites(count ?? (int)(SiteCount * Between(0.5, 0.9))) });

    /// <summary>A site costs about what it saves at the plain problem's count.</summary>
    public PMedianProblem WithOpeningCosts(bool areEqual)
    {
        double[] costs = RandomPlanCosts();
        double typical = 0.4 * costs.Select((cost, demand) => (cost - costs.Min()) * plain.Content.Weights[demand]).Sum() / SiteCount;
        double[] opening = [.. plain.Content.CandidateIds.Select(_ => Math.Ceiling(typical * (areEqual ? 1 : Between(0.5, 1.5))))];
        return new($"{plain.Name}-opening", plain.Content.With(plain.Content.Weights, new() { OpeningCosts = opening }));
    }

    public PMedianProblem AsCoverage() => With("coverage", new() { Goal = Goal.Coverage, Within = CostQuantile(Between(0.4, 0.8)) });

    public PMedianProblem WithUnservedCost() => With("unserved", new() { UnservedCost = CostQuantile(Between(0.5, 0.9)) });

    public PMedianProblem WithFewNewSites() => With("new", new() { CurrentSites = Sites(SiteCount), MaxNewSiteCount = 1 + SiteCount / 3 });

    /// <summary>The sites are 80 to 96% full, as in the published problems.</summary>
    public PMedianProblem WithCapacities(bool isSplit)
    {
        double[] loads = [.. plain.Content.Weights.Select(_ => 1.0 + _random.Below(20))];
        double capacity = Math.Ceiling(loads.Sum() / SiteCount / Between(0.8, 0.96));
        return With("capacities", new() { Loads = loads, Capacities = [.. plain.Content.CandidateIds.Select(_ => capacity)], SplitDemand = isSplit });
    }

    private PMedianProblem With(string name, Rules rules) => new($"{plain.Name}-{name}", plain.Content.With(plain.Content.Weights, rules), SiteCount);

    private double[] RandomPlanCosts() => plain.Content.Costs.NearestCosts(Sites(SiteCount));

    private double CostQuantile(double share) => Math.Max(1, RandomPlanCosts().Order().ElementAt((int)(share * plain.DemandCount)));

    private double Between(double least, double most) => least + (most - least) * _random.Unit();

    private int[] Sites(int count)
    {
        int[] all = [.. Enumerable.Range(0, plain.CandidateCount)];
        _random.SampleToFront<int>(all, count);
        return [.. all[..count].Order()];
    }
}
