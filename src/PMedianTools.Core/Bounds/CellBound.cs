using System.Runtime.CompilerServices;
using PMedianTools.Costs;
using PMedianTools.Lists;
using PMedianTools.Model;

namespace PMedianTools.Bounds;

/// <summary>
/// A weak bound on a network, for the price of two searches. The nodes are divided into cells, several for each site. Most
/// cells can have no site, and the demand of such a cell must at least leave it.
/// </summary>
internal static class CellBound
{
    /// <summary>Smaller cells are left sooner, but more of them are empty. For square cells this is the best trade.</summary>
    private const int CellsPerSite = 3;

    /// <param name="siteCount">The number of sites, or a guess at it.</param>
    public static double Of(ProblemContent content, NetworkCosts costs, SiteRule rule, int siteCount)
    {
        int[] seeds = CandidateChoice.Scattered(rule.SiteTotal, (int)Math.Min(rule.SiteTotal, (long)CellsPerSite * siteCount));
        int[] cells = Cells(costs.Graph, costs.Candidates.Nodes.Pick(seeds));
        double[] exits = Exits(costs.Graph, cells), losses = new double[seeds.Length + 1], openingCosts = new double[losses.Length];
        double unserved = content.Rules.UnservedCost ?? double.PositiveInfinity;
        for (int demand = 0; demand < content.Weights.Length; demand++)
        {
            int node = costs.Demand.Nodes[demand];
            double cost = Math.Min(unserved, exits[node] + costs.Demand.AccessCosts[demand]);
            losses[cells[node]] += double.IsFinite(cost) ? content.Weights[demand] * cost : 0;
        }

        Array.Fill(openingCosts, double.MaxValue);
        for (int site = 0; site < rule.SiteTotal; site++)
        {
            ref double cheapest = ref openingCosts[cells[costs.Candidates.Nodes[site]]];
            cheapest = Math.Min(cheapest, rule.OpeningCost(site));
        }

        var cellRule = new SiteRule(new(0, rule.Quota.Most), [], new bool[losses.Length], openingCosts);
        double bound = PricedBound.Of(losses, cellRule, losses).Priced.Bound;
        return Precision.Safe(bound, losses.Sum(), content.Weights.Length);
    }

    /// <summary>Each node's seed, by the fewest arcs, counted from 1. Those that no seed reaches share cell 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] Cells(Graph graph, int[] seeds)
    {
        int[] cells = new int[graph.NodeCount];
        var queue = new Queue<int>();
        foreach (var (cell, node) in seeds.Index())
        {
            cells[node] = cell + 1;
            queue.Enqueue(node);
        }

        while (queue.TryDequeue(out int node))
        {
            foreach (int head in graph.Heads.AsSpan(graph.ArcStarts[node]..graph.ArcStarts[node + 1]))
            {
                if (cells[head] == 0)
                {
                    cells[head] = cells[node];
                    queue.Enqueue(head);
                }
            }
        }

        return cells;
    }

    /// <summary>Each node's distance to another cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Exits(Graph graph, int[] cells)
    {
        var search = new PathSearch(graph.Reversed);
        for (int node = 0; node < cells.Length; node++)
        {
            for (int arc = graph.ArcStarts[node]; arc < graph.ArcStarts[node + 1]; arc++)
            {
                search.AddStart(node, cells[graph.Heads[arc]] == cells[node] ? double.PositiveInfinity : graph.Lengths[arc]);
            }
        }

        return search.Run();
    }
}
