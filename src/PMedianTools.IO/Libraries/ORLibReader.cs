using System.Globalization;
using PMedianTools.Costs;
using PMedianTools.Model;
using PMedianTools.Running;

namespace PMedianTools.IO.Libraries;

/// <summary>Reads the OR-Library's p-median format: <c>vertices edges p</c>, then <c>from to cost</c> for each undirected edge.</summary>
internal static class ORLibReader
{
    // Above this, shortest paths are left until a solver needs them.
    private const int LargestMatrix = 3000;
    private const int MostEdges = 50_000_000;

    /// <param name="siteCount">Overrides the file's p.</param>
    /// <returns>The content, and the p that the file states.</returns>
    public static (ProblemContent Content, int StatedSiteCount) Read(TextReader text, string source, int? siteCount, RunContext run)
    {
        var words = new WordScanner(text, source, run.Cancellation);
        if (!words.TryRead()) throw words.Fault("EmptyFile", "the file is empty. It should begin with the numbers of vertices, edges and sites.");
        int headerLine = words.Line;
        int vertexCount = ReadSize(words, "number of vertices", 1, Limits.Points);
        words.ReadOnLine("number of edges");
        int edgeCount = ReadSize(words, "number of edges", 0, MostEdges);
        words.ReadOnLine("number of sites (p)");
        long stated = words.AsWhole("number of sites (p)");
        if (siteCount is null && (stated < 1 || stated > vertexCount))
        {
            throw words.Fault("SiteCountOutOfRange", $"p is {words.Shown}, but it must be from 1 to the {vertexCount} vertices. Correct it, or give -SiteCount.");
        }

        words.RequireLineEnd("the numbers of vertices, edges and sites");
        var edges = ReadEdges(words, vertexCount, edgeCount);
        var graph = edges.ToGraph(vertexCount);
        double[] fromFirst = new PathSearch(graph).RunFrom(0, 0);
        int cutOff = Array.IndexOf(fromFirst, double.PositiveInfinity);
        if (cutOff >= 0)
        {
            throw words.Fault(
                "DisconnectedGraph",
                $"the graph of {vertexCount} vertices is disconnected: no path joins vertex {cutOff + 1} to vertex 1. Add the missing edges, or correct the number of vertices.",
                line: headerLine);
        }

        string[] ids = Nodes.Numbered(vertexCount);
        CostSource costs = vertexCount <= LargestMatrix ? AllPaths(edges.WithoutDetours(fromFirst).ToGraph(vertexCount), run) : PathsOnDemand(graph);
        return (Nodes.ToContent(ids, costs, positions: null), int.CreateSaturating(stated));
    }

    /// <summary>Looks a problem up in the text of <c>pmedopt.txt</c>, whose lines hold a name and an optimum.</summary>
    public static double? FindOptimum(TextReader text, string source, string name)
    {
        var words = new WordScanner(text, source, CancellationToken.None);
        for (; words.TryRead(); words.SkipLine())
        {
            if (!words.Word.Equals(name, StringComparison.OrdinalIgnoreCase)) continue;
            words.ReadOnLine("optimum");
            return words.AsCost("optimum");
        }

        return null;
    }

    private static int ReadSize(WordScanner words, string what, int least, int most)
    {
        long size = words.AsWhole(what);
        if (size < least) throw words.Fault("SizeOutOfRange", $"the {what} is {words.Shown}, but it must be at least {least}. Correct it.");
        return size <= most
            ? (int)size
            : throw words.Fault(
                "ProblemTooLarge",
                string.Create(CultureInfo.InvariantCulture, $"the {what} is {words.Shown}, and the limit is {most:N0}. Check that this is an OR-Library p-median file."),
                FaultKind.LimitsExceeded);
    }

    private static Edges ReadEdges(WordScanner words, int vertexCount, int edgeCount)
    {
        // The lists grow with what the file holds, not with what it promises.
        var edges = new Edges();
        var placeOf = new Dictionary<long, int>();
        for (int read = 0; read < edgeCount; read++)
        {
            if (!words.TryRead())
            {
                throw words.Fault("TruncatedFile", $"the file ends after {read} of the {edgeCount} edges that it promises. Get a whole copy, or correct the first line.");
            }

            int from = AsVertex(words, vertexCount);
            words.ReadOnLine("edge's second vertex");
            int to = AsVertex(words, vertexCount);
            words.ReadOnLine("edge's cost");
            double cost = words.AsCost("cost");
            words.RequireLineEnd("two vertices and a cost");

            long pair = (long)Math.Min(from, to) * vertexCount + Math.Max(from, to);
            if (placeOf.TryAdd(pair, edges.Costs.Count)) edges.Add(from, to, cost);
            else edges.Costs[placeOf[pair]] = cost; // The published optima take the last cost of a repeated edge.
        }

        return words.TryRead()
            ? throw words.Fault("ExtraValue", $"{words.Shown} follows the last of the {edgeCount} edges that the file promises. Remove the rest, or correct the first line.")
            : edges;
    }

    private static int AsVertex(WordScanner words, int vertexCount)
    {
        long vertex = words.AsWhole("vertex");
        return vertex >= 1 && vertex <= vertexCount
            ? (int)vertex - 1
            : throw words.Fault("VertexOutOfRange", $"the vertex is {words.Shown}, but vertices are numbered from 1 to {vertexCount}. Correct it, or the first line.");
    }

    private static MatrixCosts AllPaths(Graph graph, RunContext run)
    {
        int count = graph.NodeCount;
        double[] values = GC.AllocateUninitializedArray<double>(count * count);
        var searches = new PathSearch?[run.ThreadCount];
        run.ForEach(count, (from, worker) => (searches[worker] ??= new(graph)).RunFrom(from, 0).CopyTo(values, from * count));
        return new MatrixCosts(count, count, values);
    }

    private static NetworkCosts PathsOnDemand(Graph graph)
    {
        var everyNode = NetworkPoints.At([.. Enumerable.Range(0, graph.NodeCount)]);
        return new NetworkCosts(graph, everyNode, everyNode);
    }

    private sealed class Edges
    {
        private readonly List<int> _from = [];
        private readonly List<int> _to = [];

        public List<double> Costs { get; } = [];

        public void Add(int from, int to, double cost)
        {
            _from.Add(from);
            _to.Add(to);
            Costs.Add(cost);
        }

        /// <summary>Drops each edge that is longer than the way round by one hub. That is most edges of a dense graph.</summary>
        public Edges WithoutDetours(double[] fromHub)
        {
            var kept = new Edges();
            for (int edge = 0; edge < Costs.Count; edge++)
            {
                if (Costs[edge] <= fromHub[_from[edge]] + fromHub[_to[edge]]) kept.Add(_from[edge], _to[edge], Costs[edge]);
            }

            return kept;
        }

        public Graph ToGraph(int vertexCount) => Graph.FromEdges(vertexCount, _from.ToArray(), _to.ToArray(), Costs.ToArray(), directed: false);
    }
}
