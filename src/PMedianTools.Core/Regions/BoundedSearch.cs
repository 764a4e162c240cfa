using System.Runtime.CompilerServices;
using PMedianTools.Costs;

namespace PMedianTools.Regions;

/// <summary>
/// Shortest paths that pass each node only within a bound of its own. Nodes are taken a band of distance at a time, in any
/// order, and again if they improve: that is about twice as fast as a heap. For one thread.
/// </summary>
internal sealed class BoundedSearch
{
    private readonly Graph _graph;
    private readonly double _band;
    private readonly int[] _reached;
    private readonly bool[] _isWaiting;

    // No node waits twice, so each of these has room for all.
    private readonly int[] _waiting, _later;
    private int _reachedCount;

    public BoundedSearch(Graph graph)
    {
        (_graph, _reached, _isWaiting) = (graph, new int[graph.NodeCount + 1], new bool[graph.NodeCount]);
        (_waiting, _later, Distances) = (new int[graph.NodeCount + 1], new int[graph.NodeCount + 1], new double[graph.NodeCount]);
        Array.Fill(Distances, double.PositiveInfinity);
        _band = graph.Lengths.Length == 0 ? 0 : graph.Lengths.Average();
    }

    /// <summary>Infinite for a node that the last run did not reach.</summary>
    public double[] Distances { get; }

    /// <returns>The nodes reached.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Run(ReadOnlySpan<int> starts, ReadOnlySpan<double> startCosts, double[] bounds)
    {
        var (arcStarts, heads, lengths) = _graph;
        var (distances, reached, isWaiting, waiting, later) = (Distances, _reached, _isWaiting, _waiting, _later);
        foreach (int node in reached.AsSpan(0, _reachedCount))
        {
            distances[node] = double.PositiveInfinity;
        }

        int count = 0;
        for (int k = 0; k < starts.Length; k++)
        {
            int node = starts[k];
            (distances[node], reached[count], waiting[count]) = (Math.Min(distances[node], startCosts[k]), node, node);
            count += isWaiting[node] ? 0 : 1;
            isWaiting[node] = true;
        }

        int reachedCount = count;
        for (double nearest = 0; count > 0; (waiting, later) = (later, waiting))
        {
            double edge = nearest + _band;
            int laterCount = 0;
            nearest = double.PositiveInfinity;
            foreach (int node in waiting.AsSpan(0, count))
            {
                double distance = distances[node];
                if (distance > edge)
                {
                    (later[laterCount++], nearest) = (node, double.MinNative(nearest, distance));
                    continue;
                }

                isWaiting[node] = false;
                for (int arc = arcStarts[node], end = arcStarts[node + 1]; arc < end; arc++)
                {
                    int head = heads[arc];
                    double through = distance + lengths[arc], before = distances[head];
                    if (through < before & through <= bounds[head])
                    {
                        (distances[head], reached[reachedCount], later[laterCount]) = (through, head, head);
                        reachedCount += before == double.PositiveInfinity ? 1 : 0;
                        laterCount += isWaiting[head] ? 0 : 1;
                        (isWaiting[head], nearest) = (true, double.MinNative(nearest, through));
                    }
                }
            }

            count = laterCount;
        }

        return reached.AsSpan(0, _reachedCount = reachedCount);
    }
}
