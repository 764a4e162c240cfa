using PMedianTools.Costs;

namespace PMedianTools.Checking;

/// <summary>Takes one cost of a demand point, and answers with the highest cost that is still of interest.</summary>
internal delegate double CostVisitor(int site, double cost);

/// <summary>Shows the visitor every site whose cost is within the radius, and maybe others. Each thread needs its own.</summary>
internal delegate void CostWalk(int demand, double radius, CostVisitor visit);

/// <summary>Computes costs from a problem's raw inputs for the verifier. It uses no search or index of the solvers, on purpose.</summary>
internal static class PlainCosts
{
    /// <summary>Gives a maker of walks over the given sites.</summary>
    public static Func<CostWalk> Over(CostSource costs, int[] sites, CancellationToken cancellation) => costs switch
    {
        MatrixCosts matrix => () => OverMatrix(matrix, sites),
        SparseCosts sparse => () => OverLists(sparse, [.. sites]),
        CoordinateCosts coordinates => Shared(new PlainSpace(coordinates, sites, cancellation).Walk),
        NetworkCosts network => OverNetwork(network, sites),
        _ => throw new NotSupportedException($"{costs.GetType().Name} has no plain form."),
    };

    private static CostWalk OverMatrix(MatrixCosts matrix, int[] sites) => (demand, radius, visit) =>
    {
        foreach (int site in sites)
        {
            double cost = matrix.Values[demand * matrix.CandidateCount + site];
            if (cost <= radius) radius = visit(site, cost);
        }
    };

    private static CostWalk OverLists(SparseCosts sparse, HashSet<int> sites) => (demand, radius, visit) =>
    {
        for (int pair = sparse.RowStarts[demand]; pair < sparse.RowStarts[demand + 1]; pair++)
        {
            if (sparse.Values[pair] <= radius && sites.Contains(sparse.Sites[pair])) radius = visit(sparse.Sites[pair], sparse.Values[pair]);
        }
    };

    private static Func<CostWalk> Shared(CostWalk walk) => () => walk;

    /// <summary>Dijkstra's search from the demand point, as in the textbook.</summary>
    private static Func<CostWalk> OverNetwork(NetworkCosts network, int[] sites)
    {
        var graph = network.Graph;
        var sitesAt = new List<int>?[graph.NodeCount];
        foreach (int site in sites) (sitesAt[network.Candidates.Nodes[site]] ??= []).Add(site);
        return () =>
        {
            var queue = new PriorityQueue<int, double>();
            int[] settledIn = new int[graph.NodeCount];
            int search = 0;
            return (demand, radius, visit) =>
            {
                search++;
                queue.Clear();
                queue.Enqueue(network.Demand.Nodes[demand], network.Demand.AccessCosts[demand]);
                while (queue.TryDequeue(out int node, out double distance) && distance <= radius)
                {
                    if (settledIn[node] == search) continue;
                    settledIn[node] = search;
                    if (sitesAt[node] is { } here)
                    {
                        foreach (int site in here) radius = visit(site, distance + network.Candidates.AccessCosts[site]);
                    }

                    for (int arc = graph.ArcStarts[node]; arc < graph.ArcStarts[node + 1]; arc++)
                    {
                        if (settledIn[graph.Heads[arc]] != search) queue.Enqueue(graph.Heads[arc], distance + graph.Lengths[arc]);
                    }
                }
            };
        };
    }
}
