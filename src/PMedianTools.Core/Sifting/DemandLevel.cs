using System.Runtime.CompilerServices;
using PMedianTools.Bounds;
using PMedianTools.Model;
using PMedianTools.Regions;
using PMedianTools.Running;

namespace PMedianTools.Sifting;

/// <summary>The demand as it is, or in groups. Groups only guide: whatever is proven is proven on the real points.</summary>
/// <param name="Groups">For each of its points, the real ones that it stands for; null if it is the real demand.</param>
internal sealed record DemandLevel(RegionCosts Costs, Region[]? Groups = null)
{
    public bool IsReal => Groups is null;

    public int PointCount => Costs.Weights.Length;

    /// <summary>This real demand in so many groups, unless that would be nearly as many points.</summary>
    public DemandLevel Coarsen(long count, Deadline deadline)
    {
        if (3 * count > PointCount)
        {
            return this;
        }

        var groups = DemandGroups.Of(Costs, (int)count);
        var merged = Costs.Merge(groups, deadline);
        return new(merged, groups.Pick(merged.Demand.Points));
    }

    public double[] ToReal(double[] radii)
    {
        double[] real = Groups is null ? [.. radii] : new double[Groups.Sum(group => group.Count)];
        foreach (var (point, group) in (Groups ?? []).Index())
        {
            real.AsSpan(group.Start, group.Count).Fill(radii[point]);
        }

        return real;
    }

    public double[] FromReal(double[] radii) => Groups is null ? radii : Array.ConvertAll(Groups, group => radii[group.Start + group.Count / 2]);

    /// <summary>The highest radius of each point: the cost of a required site, or of going unserved.</summary>
    public double[] Ceilings(SiteRule rule, double? unserved)
    {
        double[] ceilings = rule.Required.Length == 0 ? new double[PointCount] : Costs.Assign(rule.Required).Cost;
        foreach (ref double ceiling in ceilings.AsSpan())
        {
            ceiling = double.MinNative(rule.Required.Length == 0 ? double.MaxValue : ceiling, unserved ?? double.MaxValue);
        }

        return ceilings;
    }

    /// <summary>Each site's points share out their cost and a common earning, each between its nearest two sites.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] FirstRadii(SiteRule rule, int[] sites, double? unserved)
    {
        var nearest = Costs.Assign(sites);
        var totals = new (double Cost, double Weight)[sites.Length];
        for (int point = 0; point < PointCount; point++)
        {
            if (nearest.Site[point] is >= 0 and var slot)
            {
                totals[slot] = (totals[slot].Cost + Costs.Weights[point] * nearest.Cost[point], totals[slot].Weight + Costs.Weights[point]);
            }
        }

        double common = RootRelaxation.FirstEarning * totals.Average(total => total.Cost);
        double[] radii = new double[PointCount];
        for (int point = 0; point < PointCount; point++)
        {
            int slot = nearest.Site[point];
            if (slot < 0)
            {
                radii[point] = unserved ?? 0;
                continue;
            }

            double share = (totals[slot].Cost + (rule.Quota.IsExact ? common : rule.OpeningCost(sites[slot]))) / totals[slot].Weight;
            radii[point] = Math.Max(nearest.Cost[point], Math.Min(share, nearest.BackupCost[point]));
        }

        return radii;
    }
}
