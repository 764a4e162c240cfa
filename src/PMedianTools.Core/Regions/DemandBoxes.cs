using System.Runtime.CompilerServices;
using PMedianTools.Costs;

namespace PMedianTools.Regions;

/// <summary>The boxes of the demand's regions down to single blocks, so that all who are out of a site's reach are passed at once.</summary>
internal sealed class DemandBoxes
{
    private const int Size = SiteIndex.BlockSize;

    private readonly PointTree _tree;

    /// <summary>In preorder: a node's low half follows it directly.</summary>
    private readonly Node[] _nodes;

    public DemandBoxes(PointTree tree, double[] weights)
    {
        (_tree, _nodes) = (tree, new Node[2 * SiteIndex.BlocksFor(weights.Length) - 1]);
        Axes = Array.ConvertAll(tree.Axes, Padded);
        Weights = Padded(weights);
        _ = Build(0, tree.Whole);
    }

    /// <summary>Padded to whole blocks, like the weights.</summary>
    public double[][] Axes { get; }

    public double[] Weights { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Offers At(double[] radii)
    {
        double[] farthest = new double[_nodes.Length];
        for (int node = _nodes.Length - 1; node >= 0; node--)
        {
            int first = _nodes[node].Block * Size;
            if (first < 0)
            {
                farthest[node] = Math.Max(farthest[node + 1], farthest[_nodes[node + 1].Next]);
                continue;
            }

            foreach (double radius in radii.AsSpan(first, Math.Min(Size, radii.Length - first)))
            {
                farthest[node] = double.MaxNative(farthest[node], radius);
            }
        }

        return new(Padded(radii), farthest);
    }

    /// <summary>Finds the blocks in which some point's radius may reach the box.</summary>
    /// <param name="stretch">With the margin, it turns a cost into a distance that is no less than any with that cost.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Near(in Box box, Offers offers, double limit, double stretch, double margin, List<int> blocks)
    {
        var (nodes, farthest) = (_nodes, offers.Farthest);
        blocks.Clear();
        for (int at = 0; at < nodes.Length;)
        {
            ref readonly var node = ref nodes[at];
            double reach = (double.MinNative(farthest[at], limit) + margin) * stretch;
            bool isNear = node.Box.SquareTo(box) <= reach * reach;
            if (isNear && node.Block >= 0)
            {
                blocks.Add(node.Block);
            }

            at = isNear ? at + 1 : node.Next;
        }
    }

    private static double[] Padded(double[] values)
    {
        Array.Resize(ref values, SiteIndex.BlocksFor(values.Length) * Size);
        return values;
    }

    private int Build(int node, Region region)
    {
        if (region.Count <= Size)
        {
            _nodes[node] = new(Box.Of(_tree, region), node + 1, region.Start / Size);
            return node + 1;
        }

        int high = Build(node + 1, region.Halves.Low), next = Build(high, region.Halves.High);
        _nodes[node] = new(_nodes[node + 1].Box.With(_nodes[high].Box), next, -1);
        return next;
    }

    /// <param name="Radii">Padded with 0 to whole blocks.</param>
    /// <param name="Farthest">The largest radius under each node.</param>
    internal sealed record Offers(double[] Radii, double[] Farthest);

    /// <param name="Next">The first node that is not under this one.</param>
    /// <param name="Block">-1 if it has several.</param>
    private readonly record struct Node(Box Box, int Next, int Block);
}
