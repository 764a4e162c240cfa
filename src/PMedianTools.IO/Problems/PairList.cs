using PMedianTools.Costs;
using PMedianTools.Model;

namespace PMedianTools.IO.Problems;

/// <summary>The costs of a table as they are read. It grows by chunks, so that nothing is copied and memory keeps step with the table.</summary>
internal sealed class PairList
{
    private readonly List<Pair[]> _chunks = [];
    private Pair[] _open = [];
    private int _filled;

    public long Count { get; private set; }

    /// <summary>Whether each pair's first index is the site and its second the demand point.</summary>
    public bool IsTransposed { get; set; }

    public void Add(int from, int to, double cost)
    {
        if (_filled == _open.Length)
        {
            _chunks.Add(_open = GC.AllocateUninitializedArray<Pair>((int)Math.Clamp(Count, 1 << 8, 1 << 21)));
            _filled = 0;
        }

        _open[_filled++] = new(from, to, cost);
        Count++;
    }

    /// <summary>Stores the costs as a matrix if at least half of the pairs are reachable, and else as lists. It can be called only once.</summary>
    /// <param name="demandOf">The demand index of each of the table's demand ids; -1 drops its pairs.</param>
    /// <param name="siteOf">Likewise for the sites.</param>
    /// <param name="conflict">Told the demand and site indices of a pair that has two different costs.</param>
    public CostSource ToCosts(int[] demandOf, int demandCount, int[] siteOf, int siteCount, Action<int, int> conflict)
    {
        int[] rowStarts = Renumber(demandOf, demandCount, siteOf);
        long cells = (long)demandCount * siteCount;
        return (cells <= Limits.StoredCosts && 2L * rowStarts[^1] >= cells ? ToMatrix(demandCount, siteCount, conflict) : null) ?? (CostSource)ToLists(rowStarts, siteCount, conflict);
    }

    private Span<Pair> Chunk(int index) => _chunks[index].AsSpan(0, index == _chunks.Count - 1 ? _filled : _chunks[index].Length);

    /// <summary>Turns the table's numbering into the problem's, and gives where each demand point's pairs would begin.</summary>
    private int[] Renumber(int[] demandOf, int demandCount, int[] siteOf)
    {
        int[] starts = new int[demandCount + 1];
        for (int chunk = 0; chunk < _chunks.Count; chunk++)
        {
            foreach (ref var pair in Chunk(chunk))
            {
                int demand = demandOf[IsTransposed ? pair.To : pair.From], site = siteOf[IsTransposed ? pair.From : pair.To];
                pair = new(site < 0 ? -1 : demand, site, pair.Cost);
                if (pair.From >= 0) starts[demand + 1]++;
            }
        }

        for (int demand = 0; demand < demandCount; demand++) starts[demand + 1] += starts[demand];
        return starts;
    }

    /// <summary>Null if repeated and unreachable pairs leave the matrix less than half full after all.</summary>
    private MatrixCosts? ToMatrix(int demandCount, int siteCount, Action<int, int> conflict)
    {
        const double Unset = -1;
        double[] values = GC.AllocateUninitializedArray<double>(demandCount * siteCount);
        Array.Fill(values, Unset);
        long reachable = 0;
        for (int chunk = 0; chunk < _chunks.Count; chunk++)
        {
            foreach (var (demand, site, cost) in Chunk(chunk))
            {
                if (demand < 0) continue;
                ref double cell = ref values[demand * siteCount + site];
                if (cell == Unset) reachable += double.IsFinite(cell = cost) ? 1 : 0;
                else if (cell != cost) conflict(demand, site);
            }
        }

        values.AsSpan().Replace(Unset, double.PositiveInfinity);
        return 2 * reachable >= values.Length ? new(demandCount, siteCount, values) : null;
    }

    private SparseCosts ToLists(int[] starts, int siteCount, Action<int, int> conflict)
    {
        int[] sites = new int[starts[^1]], ends = starts[..^1];
        double[] values = new double[sites.Length];
        for (int chunk = 0; chunk < _chunks.Count; chunk++)
        {
            foreach (var (demand, site, cost) in Chunk(chunk))
            {
                if (demand >= 0) (sites[ends[demand]], values[ends[demand]++]) = (site, cost);
            }
        }

        int kept = 0;
        for (int demand = 0; demand < ends.Length; demand++)
        {
            int start = starts[demand];
            starts[demand] = kept;
            Array.Sort(sites, values, start, ends[demand] - start);
            var previous = new Pair(demand, -1, 0);
            for (int at = start; at < ends[demand]; at++)
            {
                var pair = new Pair(demand, sites[at], values[at]);
                if (pair.To == previous.To && pair.Cost != previous.Cost) conflict(demand, pair.To);
                if (pair.To != previous.To && double.IsFinite(pair.Cost)) (sites[kept], values[kept++]) = (pair.To, pair.Cost);
                previous = pair;
            }
        }

        starts[^1] = kept;
        Array.Resize(ref sites, kept);
        Array.Resize(ref values, kept);
        return new(siteCount, starts, sites, values);
    }

    private readonly record struct Pair(int From, int To, double Cost);
}
