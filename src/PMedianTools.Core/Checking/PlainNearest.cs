using PMedianTools.Costs;
using PMedianTools.Model;
using PMedianTools.Running;

namespace PMedianTools.Checking;

/// <summary>A nearest site, its cost, and that of the next nearest. A cost is infinite where there is no such site.</summary>
internal readonly record struct TwoNearest(int Site, double Cost, int NextSite, double NextCost)
{
    public const int NoSite = -1;

    public static TwoNearest None => new(NoSite, double.PositiveInfinity, NoSite, double.PositiveInfinity);

    public TwoNearest With(int site, double cost) =>
        site == Site ? this with { Cost = Math.Min(Cost, cost) }
        : cost < Cost ? new(site, cost, Site, Cost)
        : cost < NextCost ? new(Site, Cost, site, cost)
        : this;

    public bool Holds(int site, double cost) => (site == Site && cost == Cost) || (site == NextSite && cost == NextCost);
}

/// <summary>Finds each demand point's two nearest sites that may serve it, in time near linear in the problem's size.</summary>
internal sealed class PlainNearest(ProblemContent content, RunContext run)
{
    private readonly double _limit = content.ServiceLimit;
    private Arcs? _arriving;

    /// <summary>About how much work one site takes, counted in demand points.</summary>
    public long Size => content.Weights.Length + content.Costs switch
    {
        NetworkCosts network => network.Graph.NodeCount + network.Graph.Heads.Length / 4L,
        SparseCosts sparse => sparse.Values.Length / 8,
        _ => 0,
    };

    public TwoNearest[] Among(int[] sites)
    {
        var nearest = Empty(content.Weights.Length);
        if (content.Costs is NetworkCosts network)
        {
            var atNode = SearchBack(network, sites);
            for (int demand = 0; demand < nearest.Length; demand++)
            {
                var (found, access) = (atNode[network.Demand.Nodes[demand]], network.Demand.AccessCosts[demand]);
                Offer(demand, found.Site, access + found.Cost);
                Offer(demand, found.NextSite, access + found.NextCost);
            }
        }
        else
        {
            new PlainScan(content, sites, run).ForEachDemand((walk, demand, _) =>
                walk(demand, _limit, (site, cost) => Offer(demand, site, cost)));
        }

        return nearest;

        double Offer(int demand, int site, double cost)
        {
            if (cost <= _limit) nearest[demand] = nearest[demand].With(site, cost);
            return Math.Min(_limit, nearest[demand].NextCost);
        }
    }

    private static TwoNearest[] Empty(int count) => [.. Enumerable.Repeat(TwoNearest.None, count)];

    /// <summary>Dijkstra's search against the arcs, from all the sites at once. Each node keeps its two nearest.</summary>
    private TwoNearest[] SearchBack(NetworkCosts network, int[] sites)
    {
        var graph = network.Graph;
        var (last, previous, tails) = _arriving ??= Arcs.Arriving(graph);
        var atNode = Empty(graph.NodeCount);
        var queue = new PriorityQueue<(int Node, int Site), double>();
        foreach (int site in sites) Reach(network.Candidates.Nodes[site], site, network.Candidates.AccessCosts[site]);
        while (queue.TryDequeue(out var label, out double cost))
        {
            run.Cancellation.ThrowIfCancellationRequested();
            if (!atNode[label.Node].Holds(label.Site, cost)) continue;
            for (int arc = last[label.Node]; arc >= 0; arc = previous[arc]) Reach(tails[arc], label.Site, cost + graph.Lengths[arc]);
        }

        return atNode;

        void Reach(int node, int site, double cost)
        {
            var known = atNode[node];
            if (cost > _limit || cost >= (site == known.Site ? known.Cost : known.NextCost)) return;
            atNode[node] = known.With(site, cost);
            queue.Enqueue((node, site), cost);
        }
    }

    /// <summary>The arcs that end at each node, as a chain from its last one, which ends in -1.</summary>
    private sealed record Arcs(int[] Last, int[] Previous, int[] Tails)
    {
        public static Arcs Arriving(Graph graph)
        {
            int[] last = [.. Enumerable.Repeat(-1, graph.NodeCount)];
            int[] previous = new int[graph.Heads.Length], tails = new int[graph.Heads.Length];
            for (int node = 0; node < graph.NodeCount; node++)
            {
                for (int arc = graph.ArcStarts[node]; arc < graph.ArcStarts[node + 1]; arc++)
                {
                    (previous[arc], tails[arc], last[graph.Heads[arc]]) = (last[graph.Heads[arc]], node, arc);
                }
            }

            return new(last, previous, tails);
        }
    }
}
