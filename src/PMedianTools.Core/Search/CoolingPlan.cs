using PMedianTools.Lists;
using PMedianTools.Running;

namespace PMedianTools.Search;

/// <summary>How an annealing run cools. Temperatures are shares of a cost for each site, so they follow its unit and the count.</summary>
/// <param name="FollowsStake">Whether that cost is what closing a site would lose, and not what its points pay.</param>
/// <param name="Stages">Each stage's share of the budget for cooling, how far it cools, and its share for relocation.</param>
internal sealed record CoolingPlan(double Hot, double Cold, bool FollowsStake, (double Cooling, double Until, double Relocating)[] Stages)
{
    private static readonly CoolingPlan Costs =
        new(0.08, 0.006, FollowsStake: false, [(0.18, 0.6, 0.22), (0.06, 0.8, 0.24), (0.06, 1, 0.24)]);

    /// <summary>Covering sites pack like discs, and settle within a narrow range of temperatures.</summary>
    private static readonly CoolingPlan Covering = new(0.03, 0.008, FollowsStake: true, [(0.85, 1, 0.15)]);

    /// <summary>Among evenly spread demand, sites pack like discs too, and only a slow cooling lets them line up.</summary>
    public static CoolingPlan Packing { get; } = new(0.03, 0.006, FollowsStake: false, [(0.9, 1, 0.1)]);

    public static CoolingPlan For(SearchSpace space) => space.IsCovering ? Covering : Costs with { FollowsStake = !space.MustServeAll };

    /// <summary>For costs so uneven that serving everyone is a kind of covering. The right range is then found by trying.</summary>
    public static CoolingPlan Narrow(ref RandomStream random)
    {
        double hot = Covering.Hot * Math.Pow(3, random.Unit());
        return Covering with { Hot = hot, Cold = hot / 2 };
    }
}
