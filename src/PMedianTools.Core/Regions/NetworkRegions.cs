using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using PMedianTools.Costs;
using PMedianTools.Model;
using PMedianTools.Numerics;
using PMedianTools.Running;

namespace PMedianTools.Regions;

/// <summary>
/// Regions of a network, whose axes are the distances to a few nodes far apart. One search back from all of a region's
/// sites gives each point's least cost to it.
/// </summary>
internal sealed class NetworkRegions : RegionCosts
{
    private const int LandmarkCount = 4;

    private readonly Graph _graph;
    private readonly NetworkPoints _points;
    private readonly NetworkPoints _sites;
    private readonly (int[] Starts, int[] Items) _pointsByNode;

    /// <summary>A search holds several numbers for each node, so each thread's is made only once.</summary>
    private readonly ConcurrentDictionary<int, BoundedSearch> _searches;

    private NetworkRegions(NetworkCosts costs, PointTree demand, double[] weights, PointTree sites, double limit, NetworkRegions? finer)
        : base(demand, weights.Pick(demand.Points), sites, limit)
    {
        (_graph, _points) = (costs.Graph, costs.Demand.Keep(demand.Points));
        (_sites, _searches) = (finer?._sites ?? costs.Candidates.Keep(sites.Points), finer?._searches ?? new());
        _pointsByNode = Grouping.ByKey(_points.Nodes, _graph.NodeCount);
    }

    public override double Nanoseconds => 30;

    public override bool GainsByMerging => false;

    public static NetworkRegions Of(NetworkCosts costs, ProblemContent content, RunContext run, Deadline deadline)
    {
        double[][] axes = Landmarks(costs.Graph, costs.Candidates.Nodes, deadline);
        var (demand, sites) = Order(
            Array.ConvertAll(axes, axis => axis.Pick(costs.Demand.Nodes)), Array.ConvertAll(axes, axis => axis.Pick(costs.Candidates.Nodes)),
            content.CountedDemands(), run, deadline);
        return new(costs, demand, content.Weights, sites, content.ServiceLimit, finer: null);
    }

    /// <summary>A group stands at its middle member.</summary>
    public override RegionCosts Merge(Region[] groups, Deadline deadline)
    {
        int[] centres = Array.ConvertAll(groups, Demand.Centre);
        var tree = new PointTree(Array.ConvertAll(Demand.Axes, axis => axis.Pick(centres)), [.. Enumerable.Range(0, groups.Length)], deadline);
        return new NetworkRegions(new(_graph, _points.Keep(centres), _sites), tree, Array.ConvertAll(groups, WeightOf), Sites, Limit, this);
    }

    /// <summary>A search back from a site need pass a node only while some point's radius has that much left there.</summary>
    public override Func<RegionReader> Aim(double[] radii)
    {
        double top = Math.Min(Limit, radii.Max());
        var forward = new PathSearch(_graph);
        for (int point = 0; point < radii.Length; point++)
        {
            forward.AddStart(_points.Nodes[point], top - Math.Min(radii[point], top) + _points.AccessCosts[point]);
        }

        double[] left = Array.ConvertAll(forward.Run(), spent => top * (1 + Tolerances.Optimality) - spent);
        int made = 0;
        return () => new Reader(this, radii, left, _searches.GetOrAdd(Interlocked.Increment(ref made), _ => new(_graph.Reversed)));
    }

    public override CostSource Keep(int[] sites) => new NetworkCosts(_graph, _points, _sites.Keep(sites));

    public override CostSource KeepNear(int[] sites, Func<double[]> radii, RunContext run, Deadline deadline)
    {
        var createReader = Aim(radii());
        var readers = new Reader?[run.ThreadCount];
        var columns = new (int Point, double Cost)[sites.Length][];
        run.ForEach(sites.Length, (k, worker) =>
            columns[k] = deadline.HasPassed
                ? throw new TimeoutException()
                : [.. (readers[worker] ??= (Reader)createReader()).Payers(new(sites[k], 1))]);
        int[] starts = Grouping.Ends([.. columns.SelectMany(column => column.Select(pair => pair.Point))], Weights.Length);
        var (listed, costs) = (new int[starts[^1]], new double[starts[^1]]);
        for (int site = sites.Length - 1; site >= 0; site--)
        {
            foreach (var (point, cost) in columns[site])
            {
                (listed[--starts[point]], costs[starts[point]]) = (site, cost);
            }
        }

        return new SparseCosts(sites.Length, starts, listed, costs);
    }

    /// <summary>Every node's distance to each landmark. Each landmark is the site farthest from those before it.</summary>
    private static double[][] Landmarks(Graph graph, int[] siteNodes, Deadline deadline)
    {
        var search = new PathSearch(graph.Reversed);
        double[][] axes = new double[LandmarkCount][];
        double[] nearest = From(siteNodes[siteNodes.Length / 2]);
        for (int axis = 0; axis < LandmarkCount; axis++)
        {
            double[] distances = axes[axis] = From(siteNodes.MaxBy(node => nearest[node]));
            nearest = axis == 0 ? distances : [.. nearest.Zip(distances, Math.Min)];
        }

        return axes;

        // A node that cannot reach the landmark says nothing of where it lies.
        double[] From(int node) => deadline.HasPassed
            ? throw new TimeoutException()
            : Array.ConvertAll(search.RunFrom(node, 0), distance => double.IsFinite(distance) ? distance : 0);
    }

    private sealed class Reader(NetworkRegions costs, double[] radii, double[] left, BoundedSearch search) : RegionReader
    {
        private (int Point, double Cost)[] _payers = [];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override double Earnings(Region sites)
        {
            double[] weights = costs.Weights;
            double earned = 0;
            foreach (var (point, cost) in Payers(sites))
            {
                earned += weights[point] * (radii[point] - cost);
            }

            return earned;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void List(int site)
        {
            Clear();
            foreach (var (point, cost) in Payers(new(site, 1)))
            {
                AddOne(point, cost);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public ReadOnlySpan<(int Point, double Cost)> Payers(Region sites)
        {
            var (starts, points) = costs._pointsByNode;
            var (accessCosts, distances, limit) = (costs._points.AccessCosts, search.Distances, costs.Limit);
            var reached = search.Run(
                costs._sites.Nodes.AsSpan(sites.Start, sites.Count), costs._sites.AccessCosts.AsSpan(sites.Start, sites.Count), left);
            int count = 0;
            foreach (int node in reached)
            {
                for (int k = starts[node], end = starts[node + 1]; k < end; k++)
                {
                    if (count == _payers.Length)
                    {
                        Array.Resize(ref _payers, 2 * count + 256);
                    }

                    var (point, cost) = _payers[count] = (points[k], distances[node] + accessCosts[points[k]]);
                    count += cost < radii[point] & cost <= limit ? 1 : 0;
                }
            }

            CostCount += reached.Length + 16;
            return _payers.AsSpan(0, count);
        }
    }
}
