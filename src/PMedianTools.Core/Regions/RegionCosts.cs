using PMedianTools.Costs;
using PMedianTools.Model;
using PMedianTools.Running;

namespace PMedianTools.Regions;

/// <summary>
/// Costs read a site, or a whole region of sites, at a time, and never stored. Here points and sites are positions in
/// their trees. Each point has a radius, and pays a site weight × (radius − cost) where that is positive.
/// </summary>
internal abstract class RegionCosts(PointTree demand, double[] weights, PointTree sites, double limit)
{
    public PointTree Demand { get; } = demand;

    /// <summary>Each point's weight, which is positive.</summary>
    public double[] Weights { get; } = weights;

    public PointTree Sites { get; } = sites;

    /// <summary>No point pays a site that costs more.</summary>
    public double Limit { get; } = limit;

    /// <summary>Roughly the nanoseconds that it takes to read one cost.</summary>
    public abstract double Nanoseconds { get; }

    /// <summary>Whether reading takes less time when the demand is merged.</summary>
    public abstract bool GainsByMerging { get; }

    public static bool CanRead(CostSource costs) => costs is CoordinateCosts or NetworkCosts;

    /// <exception cref="TimeoutException">The deadline passed.</exception>
    public static RegionCosts Of(ProblemContent content, RunContext run, Deadline deadline) => content.Costs is NetworkCosts network
        ? NetworkRegions.Of(network, content, run, deadline)
        : CoordinateRegions.Of((CoordinateCosts)content.Costs, content, run, deadline);

    /// <summary>Prepares for reading at these radii, which must not change meanwhile.</summary>
    /// <returns>What makes a reader for one thread.</returns>
    public abstract Func<RegionReader> Aim(double[] radii);

    /// <summary>All the costs to some of the sites.</summary>
    public abstract CostSource Keep(int[] sites);

    /// <summary>Costs to some of the sites that are quick to list. Those beyond the radii may be missing.</summary>
    public virtual CostSource KeepNear(int[] sites, Func<double[]> radii, RunContext run, Deadline deadline) => Keep(sites);

    /// <summary>The same sites with one point for each group of the demand. They are the points of the new tree.</summary>
    public abstract RegionCosts Merge(Region[] groups, Deadline deadline);

    /// <summary>Each point's nearest two among the sites, as indices into them.</summary>
    public Assignment Assign(int[] sites)
    {
        var nearest = Keep(sites).Assign([.. Enumerable.Range(0, sites.Length)]);
        nearest.ForbidAbove(Limit);
        return nearest;
    }

    public double WeightOf(Region group)
    {
        double total = 0;
        foreach (double weight in Weights.AsSpan(group.Start, group.Count))
        {
            total += weight;
        }

        return total;
    }

    /// <summary>Orders both kinds of point, at once if they differ.</summary>
    protected static (PointTree Demand, PointTree Sites) Order(
        double[][] demandAxes, double[][] siteAxes, int[] demands, RunContext run, Deadline deadline)
    {
        int[] sites = [.. Enumerable.Range(0, siteAxes[0].Length)];
        bool areSame = demands.Length == sites.Length && demandAxes.Zip(siteAxes).All(pair => pair.First.AsSpan().SequenceEqual(pair.Second));
        var trees = new PointTree[areSame ? 1 : 2];
        run.ForEach(trees.Length, (k, _) => trees[k] = k == 0 ? new(demandAxes, demands, deadline) : new(siteAxes, sites, deadline));
        return (trees[0], trees[^1]);
    }
}

/// <summary>Reads <see cref="RegionCosts"/> at given radii. For one thread.</summary>
internal abstract class RegionReader : BlockList
{
    /// <summary>The costs read so far.</summary>
    public long CostCount { get; protected set; }

    /// <summary>No site of the region earns more, but for the rounding of the sum. For a single site it is just what that earns.</summary>
    public abstract double Earnings(Region sites);

    /// <summary>Lists the blocks of points that pay the site. A point that does not has an infinite cost.</summary>
    public abstract void List(int site);
}
