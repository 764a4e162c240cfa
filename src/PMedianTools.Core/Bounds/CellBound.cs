using System.Runtime.CompilerServices;
using PMedianTools.Costs;
using PMedianTools.Lists;
using PMedianTools.Model;

namespace PMedianTools.Bounds;

/// <summary>
/// A weak bound, for the price of two passes. The plane or the network is divided into cells, several for each site. Most
/// cells can have no site, and the demand of such a cell must at least leave it.
/// </summary>
internal static class CellBound
{
    /// <summary>Smaller cells are left sooner, but more of them are empty. For square cells this is the best trade.</summary>
    private const int CellsPerSite = 3;

    /// <summary>From so many nodes or points on, the first bound of a relaxation takes more than a moment.</summary>
    private const int ManyNodes = 20_000;
    private const int ManyPoints = 100_000;

    public static bool IsWorthIt(CostSource costs) =>
        costs is NetworkCosts { Graph.NodeCount: >= ManyNodes } or CoordinateCosts { DemandCount: >= ManyPoints };

    /// <param name="content">On a network or on coordinates.</param>
    /// <param name="siteCount">The number of sites, or a guess at it.</param>
    public static double Of(ProblemContent content, SiteRule rule, int siteCount)
    {
        int count = (int)Math.Min(rule.SiteTotal, (long)CellsPerSite * siteCount);
        var cells = content.Costs is NetworkCosts network ? Divide(network, count) : Divide((CoordinateCosts)content.Costs, count);
        double[] losses = new double[cells.Count], openingCosts = new double[cells.Count];
        double unserved = content.Rules.UnservedCost ?? double.PositiveInfinity;
        for (int demand = 0; demand < content.Weights.Length; demand++)
        {
            double cost = Math.Min(unserved, cells.Exits[demand]);
            losses[cells.OfDemand[demand]] += double.IsFinite(cost) ? content.Weights[demand] * cost : 0;
        }

        Array.Fill(openingCosts, double.MaxValue);
        for (int site = 0; site < rule.SiteTotal; site++)
        {
            ref double cheapest = ref openingCosts[cells.OfSite[site]];
            cheapest = Math.Min(cheapest, rule.OpeningCost(site));
        }

        var cellRule = new SiteRule(new(0, rule.Quota.Most), [], new bool[losses.Length], openingCosts);
        double bound = PricedBound.Of(losses, cellRule, losses).Priced.Bound;
        return Precision.Safe(bound, losses.Sum(), content.Weights.Length);
    }

    private static Division Divide(NetworkCosts costs, int count)
    {
        int[] cells = Cells(costs.Graph, costs.Candidates.Nodes.Pick(CandidateChoice.Scattered(costs.CandidateCount, count)));
        double[] exits = Exits(costs.Graph, cells).Pick(costs.Demand.Nodes);
        return new(
            count + 1, cells.Pick(costs.Demand.Nodes), cells.Pick(costs.Candidates.Nodes),
            [.. exits.Zip(costs.Demand.AccessCosts, (exit, access) => exit + access)]);
    }

    /// <summary>A grid on the two axes along which the demand is most spread. No distance is shorter than it looks on those.</summary>
    private static Division Divide(CoordinateCosts costs, int count)
    {
        int side = (int)Math.Ceiling(Math.Sqrt(count));
        var cells = new Division(side * side, new int[costs.DemandCount], new int[costs.CandidateCount], new double[costs.DemandCount]);
        Array.Fill(cells.Exits, double.MaxValue);
        var spans = costs.DemandAxes.Select((values, axis) => (Axis: axis, Low: values.Min(), High: values.Max()));
        foreach (var (axis, low, high) in spans.OrderBy(span => span.Low - span.High).Take(2).Where(span => span.High > span.Low))
        {
            double width = (high - low) / side, error = Tolerances.CostError * (Math.Abs(low) + Math.Abs(high));
            foreach (var (demand, value) in costs.DemandAxes[axis].Index())
            {
                int strip = StripOf(value);
                double inside = Math.Min(value - (low + strip * width), low + (strip + 1) * width - value) - error;
                cells.OfDemand[demand] = cells.OfDemand[demand] * side + strip;
                cells.Exits[demand] = Math.Min(cells.Exits[demand], inside);
            }

            foreach (var (site, value) in costs.CandidateAxes[axis].Index())
            {
                cells.OfSite[site] = cells.OfSite[site] * side + StripOf(value);
            }

            int StripOf(double value) => width > 0 ? (int)Math.Clamp((value - low) / width, 0, side - 1) : 0;
        }

        return cells with { Exits = Array.ConvertAll(cells.Exits, exit => exit is > 0 and < double.MaxValue ? costs.CostAt(exit) : 0) };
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

    /// <param name="Exits">For each demand point, no more than its cost to any site of another cell.</param>
    private sealed record Division(int Count, int[] OfDemand, int[] OfSite, double[] Exits);
}
