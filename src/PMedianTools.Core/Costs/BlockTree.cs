using PMedianTools.Running;

namespace PMedianTools.Costs;

/// <summary>A balanced k-d tree whose leaves are blocks of sites.</summary>
internal sealed class BlockTree
{
    private const int Size = SiteIndex.BlockSize;

    /// <summary>So many are ordered in a few milliseconds, whatever the clock says.</summary>
    private const int FewSites = 10_000;

    private readonly double[][] _axes;
    private readonly double[] _keys;
    private readonly Deadline? _deadline;

    /// <param name="axes">For each axis, the coordinate of every candidate.</param>
    /// <param name="deadline">What is left then stays in no order, which makes searches slow but not wrong.</param>
    public BlockTree(double[][] axes, int[] sites, Deadline? deadline = null)
    {
        (_axes, _deadline) = (axes, sites.Length > FewSites ? deadline : null);
        _keys = new double[sites.Length];
        Sites = [.. sites];
        int nodeCount = Math.Max(1, 2 * SiteIndex.BlocksFor(sites.Length) - 1);
        Boxes = new double[nodeCount * 2 * axes.Length];
        Links = new int[nodeCount];
        _ = Build(0, 0, sites.Length);
    }

    /// <summary>The candidates in leaf order.</summary>
    public int[] Sites { get; }

    /// <summary>For each node, the low and the high end of each axis in turn.</summary>
    public double[] Boxes { get; }

    /// <summary>For each node its right child (the left one follows it directly), or for a leaf the complement of its block.</summary>
    public int[] Links { get; }

    /// <summary>Orders sites that have no coordinates by their costs from a few demand points far apart.</summary>
    /// <param name="costsFrom">Gives one demand point's cost to every candidate, in a new array.</param>
    public static int[] OrderByLandmarks(CostSource source, int[] sites, Func<int, double[]> costsFrom, Deadline? deadline)
    {
        const int LandmarkCount = 8;
        if (sites.Length <= 2 * Size)
        {
            return sites;
        }

        double[][] axes = new double[LandmarkCount][];
        double[] nearestLandmark = new double[sites.Length], column = new double[source.DemandCount];
        Array.Fill(nearestLandmark, double.PositiveInfinity);
        int farthest = 0;
        for (int axis = 0; axis < LandmarkCount; axis++)
        {
            if (deadline?.HasPassed == true)
            {
                return axis == 0 ? sites : new BlockTree(axes[..axis], sites, deadline).Sites;
            }

            source.FillColumn(sites[farthest], column);
            double[] costs = axes[axis] = costsFrom(Array.IndexOf(column, column.Min()));
            nearestLandmark[farthest] = -1;
            double dearest = 0;
            for (int k = 0; k < sites.Length; k++)
            {
                double cost = costs[sites[k]];
                nearestLandmark[k] = Math.Min(nearestLandmark[k], cost);
                dearest = cost > dearest && double.IsFinite(cost) ? cost : dearest;
            }

            for (int k = 0; k < sites.Length; k++)
            {
                farthest = nearestLandmark[k] > nearestLandmark[farthest] ? k : farthest;
                costs[sites[k]] = Math.Min(costs[sites[k]], 2 * dearest);
            }
        }

        return new BlockTree(axes, sites, deadline).Sites;
    }

    /// <returns>The first node after this subtree.</returns>
    private int Build(int node, int start, int count)
    {
        var sites = Sites.AsSpan(start, count);
        int widestAxis = 0;
        double widest = -1;
        for (int axis = 0; axis < _axes.Length; axis++)
        {
            double low = double.PositiveInfinity, high = double.NegativeInfinity;
            double[] coordinates = _axes[axis];
            foreach (int site in sites)
            {
                low = double.MinNative(low, coordinates[site]);
                high = double.MaxNative(high, coordinates[site]);
            }

            Boxes[2 * (node * _axes.Length + axis)] = low;
            Boxes[2 * (node * _axes.Length + axis) + 1] = high;
            (widestAxis, widest) = high - low > widest ? (axis, high - low) : (widestAxis, widest);
        }

        if (count <= Size)
        {
            Links[node] = ~(start / Size);
            return node + 1;
        }

        if (_deadline?.HasPassed != true)
        {
            for (int k = 0; k < count; k++)
            {
                _keys[k] = _axes[widestAxis][sites[k]];
            }

            _keys.AsSpan(0, count).Sort(sites);
        }

        int left = SiteIndex.BlocksFor(count) / 2 * Size;
        Links[node] = Build(node + 1, start, left);
        return Build(Links[node], start + left, count - left);
    }
}
