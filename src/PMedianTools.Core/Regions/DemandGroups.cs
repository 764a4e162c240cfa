namespace PMedianTools.Regions;

/// <summary>Divides the demand into regions that a search may take for single points.</summary>
internal static class DemandGroups
{
    /// <summary>
    /// Splits whichever region has most weight × width, until there are so many. A site's cost has the same measure, so
    /// each site gets about as many groups, in town and in the country.
    /// </summary>
    public static Region[] Of(RegionCosts costs, int count)
    {
        var tree = costs.Demand;
        var divisible = new PriorityQueue<Region, double>([(tree.Whole, 0)]);
        var groups = new List<Region>();
        while (divisible.Count + groups.Count < count && divisible.TryDequeue(out var region, out _))
        {
            Add(region.Halves.Low);
            Add(region.Halves.High);
        }

        return [.. groups.Concat(divisible.UnorderedItems.Select(item => item.Element)).OrderBy(group => group.Start)];

        void Add(Region region)
        {
            if (tree.Widest(region).Width is > 0 and var width)
            {
                divisible.Enqueue(region, -costs.WeightOf(region) * width);
            }
            else
            {
                groups.Add(region);
            }
        }
    }
}
