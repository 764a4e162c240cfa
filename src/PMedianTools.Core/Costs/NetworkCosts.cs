using System.Runtime.CompilerServices;
using PMedianTools.Model;
using PMedianTools.Numerics;
using PMedianTools.Running;

namespace PMedianTools.Costs;

/// <summary>Where points join a network.</summary>
/// <param name="Nodes">Each point's node; points may share one.</param>
/// <param name="AccessCosts">The cost between each point and its node.</param>
internal sealed record NetworkPoints(int[] Nodes, double[] AccessCosts)
{
    public static NetworkPoints At(int[] nodes) => new(nodes, new double[nodes.Length]);

    public NetworkPoints Keep(int[] points) => new(Nodes.Pick(points), AccessCosts.Pick(points));
}

/// <summary>Shortest paths from demand to sites, searched only as far as a solver asks.</summary>
internal sealed class NetworkCosts(Graph graph, NetworkPoints demand, NetworkPoints candidates)
    : CostSource(demand.Nodes.Length, candidates.Nodes.Length)
{
    private volatile bool _reachesAll;

    public Graph Graph { get; } = graph;

    public NetworkPoints Demand { get; } = demand;

    public NetworkPoints Candidates { get; } = candidates;

    /// <summary>The roads that the graph was drawn from, if it would be drawn otherwise for fewer candidates.</summary>
    public RoadLayout? Layout { get; init; }

    public override bool IsIntegral { get; } =
        AreIntegral(graph.Lengths) && AreIntegral(demand.AccessCosts) && AreIntegral(candidates.AccessCosts);

    public override void FillColumn(int site, Span<double> costs) => FillCosts(new(Graph.Reversed), Candidates, site, Demand, costs);

    public override SiteIndex Index(int[] sites, Deadline? deadline = null)
    {
        int[] ordered = BlockTree.OrderByLandmarks(this, sites, CostsFrom, deadline);
        var (starts, positions) = Grouping.ByKey(Array.ConvertAll(ordered, site => Candidates.Nodes[site]), Graph.NodeCount);
        return new(ordered, () => new Scanner(this, ordered, starts, positions));
    }

    /// <summary>With few sites, a whole search back from each is less work than a partial one from every demand point.</summary>
    public override SiteIndex Index(int[] sites, ScanPlan plan)
    {
        const long MostCells = 1 << 25;
        if (sites.Length >= DemandCount * Math.Min(1, plan.Share) || (long)sites.Length * DemandCount > MostCells)
        {
            return Index(sites, plan.Deadline);
        }

        double[] values = new double[sites.Length * DemandCount];
        var workers = new (PathSearch Search, double[] Column)?[plan.Run.ThreadCount];
        plan.Run.ForEach(sites.Length, (k, worker) =>
        {
            var (search, column) = workers[worker] ??= (new(Graph.Reversed), new double[DemandCount]);
            FillCosts(plan.Deadline.HasPassed ? throw new TimeoutException() : search, Candidates, sites[k], Demand, column);
            for (int point = 0; point < column.Length; point++)
            {
                values[point * sites.Length + k] = column[point];
            }
        });
        var index = new MatrixCosts(DemandCount, sites.Length, values).Index([.. Enumerable.Range(0, sites.Length)]);
        return index with { Sites = Array.ConvertAll(index.Sites, k => sites[k]) };
    }

    /// <summary>One search backwards from all the sites at once, in which each node keeps its two nearest.</summary>
    public override Assignment Assign(int[] sites)
    {
        var reversed = Graph.Reversed;
        var byNode = new Assignment(reversed.NodeCount);
        var frontier = new MinHeap();
        var labels = new List<(int Node, int Site)>();
        foreach (int site in sites)
        {
            Reach(Candidates.Nodes[site], site, Candidates.AccessCosts[site]);
        }

        while (frontier.Count > 0)
        {
            double cost = frontier.LeastCost;
            var (node, site) = labels[frontier.Pop()];
            if ((byNode.Site[node] == site && byNode.Cost[node] == cost) || (byNode.BackupSite[node] == site && byNode.BackupCost[node] == cost))
            {
                for (int arc = reversed.ArcStarts[node]; arc < reversed.ArcStarts[node + 1]; arc++)
                {
                    Reach(reversed.Heads[arc], site, cost + reversed.Lengths[arc]);
                }
            }
        }

        var assignment = new Assignment(DemandCount);
        for (int point = 0; point < DemandCount; point++)
        {
            int node = Demand.Nodes[point];
            assignment.Offer(point, byNode.Site[node], byNode.Cost[node] + Demand.AccessCosts[point]);
            assignment.Offer(point, byNode.BackupSite[node], byNode.BackupCost[node] + Demand.AccessCosts[point]);
        }

        return assignment;

        void Reach(int node, int site, double cost)
        {
            if (byNode.Site[node] == site)
            {
                if (cost >= byNode.Cost[node])
                {
                    return;
                }

                byNode.Cost[node] = cost;
            }
            else if (cost < byNode.BackupCost[node] || (cost == byNode.BackupCost[node] && site < byNode.BackupSite[node]))
            {
                byNode.Offer(node, site, cost);
            }
            else
            {
                return;
            }

            frontier.Push(labels.Count, cost);
            labels.Add((node, site));
        }
    }

    /// <summary>One search backwards from all the sites at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double[] NearestCosts(int[] sites)
    {
        var search = new PathSearch(Graph.Reversed);
        foreach (int site in sites)
        {
            search.AddStart(Candidates.Nodes[site], Candidates.AccessCosts[site]);
        }

        double[] distances = search.Run(), costs = new double[DemandCount];
        for (int point = 0; point < costs.Length; point++)
        {
            costs[point] = distances[Demand.Nodes[point]] + Demand.AccessCosts[point];
        }

        return costs;
    }

    /// <summary>A search back from each site, as far as the last of its demand.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double[] CostsOf(Portion[] portions)
    {
        var (starts, members) = Grouping.ByKey(Array.ConvertAll(portions, portion => portion.Site + 1), CandidateCount + 1);
        var search = new PathSearch(Graph.Reversed);
        double[] costs = new double[portions.Length];
        Array.Fill(costs, double.PositiveInfinity);
        for (int site = 0; site < CandidateCount; site++)
        {
            search.Start(Candidates.Nodes[site], Candidates.AccessCosts[site]);
            foreach (int member in members.AsSpan(starts[site + 1]..starts[site + 2]))
            {
                int point = portions[member].Demand, node = Demand.Nodes[point];
                while (search.Horizon < search.Distances[node] && search.TrySettle(out _))
                {
                }

                costs[member] = search.Distances[node] + Demand.AccessCosts[point];
            }
        }

        return costs;
    }

    public override bool SurelyReachesAll() => _reachesAll || (_reachesAll = Graph.Reversed.Reaches(Candidates.Nodes, Demand.Nodes));

    public override CostSource Keep(int[] sites) =>
        Layout?.Reconnect(Demand.Nodes, Candidates.Nodes.Pick(sites)) ?? new(Graph, Demand, Candidates.Keep(sites));

    public override bool HasCostAbove(double limit, double[] weights)
    {
        // A site's own node may be one where trips only end, so a few others stand by.
        const int SpareHubs = 16;
        var hubs = Enumerable.Range(1, SpareHubs).Select(k => (int)((Graph.NodeCount - 1L) * k / SpareHubs)).Prepend(Candidates.Nodes[0]);
        double detour = hubs.Select(hub => DetourThrough(hub, weights)).FirstOrDefault(double.IsFinite, double.PositiveInfinity);
        return detour > limit && base.HasCostAbove(limit, weights);
    }

    public override void AddTo(ContentHash hash)
    {
        hash.Add("network");
        hash.Add<int>(Graph.ArcStarts);
        hash.Add<int>(Graph.Heads);
        hash.Add<double>(Graph.Lengths);
        foreach (var points in (NetworkPoints[])[Demand, Candidates])
        {
            hash.Add<int>(points.Nodes);
            hash.Add<double>(points.AccessCosts);
        }
    }

    private static void FillCosts(PathSearch search, NetworkPoints sources, int source, NetworkPoints targets, Span<double> costs)
    {
        double[] distances = search.RunFrom(sources.Nodes[source], sources.AccessCosts[source]);
        for (int target = 0; target < targets.Nodes.Length; target++)
        {
            costs[target] = distances[targets.Nodes[target]] + targets.AccessCosts[target];
        }
    }

    /// <summary>If all demand reaches the node and it reaches every site, no pair is dearer than this.</summary>
    private double DetourThrough(int node, double[] weights)
    {
        double[] toHub = new double[DemandCount], fromHub = new double[CandidateCount];
        var hub = NetworkPoints.At([node]);
        FillCosts(new(Graph), hub, 0, Candidates, fromHub);
        FillCosts(new(Graph.Reversed), hub, 0, Demand, toHub);
        return toHub.Where((_, point) => weights[point] > 0).DefaultIfEmpty().Max() + fromHub.Max();
    }

    private double[] CostsFrom(int point)
    {
        double[] costs = new double[CandidateCount];
        FillCosts(new(Graph), Demand, point, Candidates, costs);
        return costs;
    }

    private sealed class Scanner(NetworkCosts source, int[] sites, int[] nodeStarts, int[] positions) : BlockScanner
    {
        private readonly PathSearch _search = new(source.Graph);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        protected override double Collect(int demand, int wanted, double radius)
        {
            _search.Start(source.Demand.Nodes[demand], source.Demand.AccessCosts[demand]);
            int found = 0;
            while (found < sites.Length && (found < wanted || _search.Horizon <= radius) && _search.TrySettle(out int node))
            {
                for (int k = nodeStarts[node]; k < nodeStarts[node + 1]; k++, found++)
                {
                    AddOne(positions[k], _search.Distances[node] + source.Candidates.AccessCosts[sites[positions[k]]]);
                }
            }

            return found == sites.Length ? double.PositiveInfinity : _search.Horizon;
        }
    }
}
