using System.Runtime.CompilerServices;
using PMedianTools.Costs;
using PMedianTools.Model;
using PMedianTools.Running;

namespace PMedianTools.Covering;

/// <summary>Reads which sites lie within a radius of each demand point that is asked for. For one caller at a time.</summary>
/// <remarks>Sites are positions in <see cref="Candidates"/>, so that neighbours have neighbouring numbers.</remarks>
internal sealed class CoverRows
{
    /// <summary>What a pair takes in all: here, in both directions of a reduced matrix, and in a solver's lists.</summary>
    public const int BytesPerPair = 64;

    private const int Batch = 64;
    private readonly PMedianProblem _problem;
    private readonly SiteIndex _index;
    private readonly long _memoryLimit;
    private readonly Stack<Reader> _idleReaders = new();

    /// <summary>Null where the radius never changes, so that no row is needed twice at different lengths.</summary>
    private readonly double[]?[]? _costs;
    private readonly int[]?[] _sites;

    /// <summary>For each row that has been read, a cost that no site left out of it is below.</summary>
    private readonly double[] _horizons;
    private long _pairCount;

    public CoverRows(PMedianProblem problem, int[] candidates, long memoryLimit, Deadline deadline)
    {
        (_problem, _memoryLimit) = (problem, memoryLimit);
        _index = problem.Content.Costs.Index(candidates, deadline);
        _sites = new int[problem.DemandCount][];
        _horizons = new double[problem.DemandCount];
        _costs = problem.Goal == Goal.WorstCost ? new double[problem.DemandCount][] : null;
    }

    public int[] Candidates => _index.Sites;

    /// <summary>If some candidates are left out, the limit that they would break.</summary>
    public StopReason? SampledFor { get; init; }

    /// <summary>Roughly the nanoseconds spent on reading so far.</summary>
    public double Work { get; private set; }

    /// <summary>The mean number of sites within the radius, judged from a few demand points.</summary>
    public double MeanLength(int[] demands, double radius)
    {
        const int Probes = 16;
        var reader = new Reader(_index.CreateScanner(), Candidates.Length);
        int count = Math.Min(Probes, demands.Length);
        return Enumerable.Range(0, count).Sum(
            k => (double)reader.Read(demands[(int)((2L * k + 1) * demands.Length / (2 * count))], radius)) / Math.Max(1, count);
    }

    /// <summary>Few candidates, such that each point has one within the spacing, or else has about its nearest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<int> Thin(int[] demands, double spacing, Deadline deadline)
    {
        var scanner = _index.CreateScanner();
        bool[] isKept = new bool[_index.BlockCount * SiteIndex.BlockSize];
        var kept = new List<int>();
        for (int k = 0; k < demands.Length && (k % Batch > 0 || !deadline.HasPassed); k++)
        {
            _ = scanner.Scan(demands[k], 1, spacing);
            var costs = scanner.Costs;
            var blocks = scanner.Blocks;
            var (nearest, least) = (-1, double.PositiveInfinity);
            for (int at = 0; at < costs.Length && least >= 0; at++)
            {
                int site = blocks[at / SiteIndex.BlockSize] * SiteIndex.BlockSize + at % SiteIndex.BlockSize;
                double cost = isKept[site] && costs[at] <= spacing ? -1 : costs[at];
                (nearest, least) = cost < least ? (site, cost) : (nearest, least);
            }

            if (nearest >= 0 && !isKept[nearest])
            {
                isKept[nearest] = true;
                kept.Add(Candidates[nearest]);
            }
        }

        return kept;
    }

    /// <summary>Each point's sites within the radius, in no order, and a cost above it that no other pair of theirs is below.</summary>
    /// <exception cref="TimeoutException">The deadline passed.</exception>
    public (int[][] Rows, double NextCost) Read(int[] demands, double radius, RunContext run, Deadline deadline)
    {
        Lengthen(Array.FindAll(demands, demand => !IsRead(demand, radius)), radius, run, deadline);
        double next = double.PositiveInfinity;
        int[][] rows = new int[demands.Length][];
        for (int k = 0; k < rows.Length; k++)
        {
            rows[k] = Within(demands[k], radius, ref next);
        }

        return (rows, next);
    }

    /// <summary>Reads the points in a scattered order, and gives those that have been read by the deadline.</summary>
    public int[] ReadWhileThereIsTime(int[] demands, double radius, RunContext run, Deadline deadline)
    {
        int[] unread = Array.FindAll(demands, demand => !IsRead(demand, radius));
        new RandomStream(0, 0).SampleToFront(unread.AsSpan(), unread.Length);
        try
        {
            Lengthen(unread, radius, run, deadline);
            return demands;
        }
        catch (TimeoutException)
        {
            return Array.FindAll(demands, demand => IsRead(demand, radius));
        }
    }

    private bool IsRead(int demand, double radius) => _sites[demand] is not null && _horizons[demand] > radius;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Within(int demand, double radius, ref double next)
    {
        int[] sites = _sites[demand]!;
        next = Math.Min(next, _horizons[demand]);
        if (_costs?[demand] is not { } costs)
        {
            return sites;
        }

        int count = 0;
        double least = next;
        foreach (double cost in costs)
        {
            count += cost <= radius ? 1 : 0;
            least = double.MinNative(least, cost <= radius ? least : cost);
        }

        int[] kept = new int[count];
        for (int k = 0, found = 0; found < count; k++)
        {
            kept[found] = sites[k];
            found += costs[k] <= radius ? 1 : 0;
        }

        next = least;
        return kept;
    }

    private void Lengthen(int[] demands, double radius, RunContext run, Deadline deadline)
    {
        long pairsBefore = _pairCount;
        run.ForEach((demands.Length + Batch - 1) / Batch, (batch, worker) =>
        {
            var reader = TakeReader();
            foreach (int demand in demands.AsSpan(batch * Batch, Math.Min(Batch, demands.Length - batch * Batch)))
            {
                int count = deadline.HasPassed ? throw new TimeoutException() : reader.Read(demand, radius);
                if (Interlocked.Add(ref _pairCount, count - (_sites[demand]?.Length ?? 0)) * BytesPerPair > _memoryLimit)
                {
                    _ = Interlocked.Add(ref _pairCount, (_sites[demand]?.Length ?? 0) - count);
                    throw Faults.OutOfMemory(_problem.Name, _memoryLimit);
                }

                (_sites[demand], _horizons[demand]) = (reader.Sites[..count], reader.Horizon);
                _costs?[demand] = reader.Costs[..count];
            }

            lock (_idleReaders)
            {
                _idleReaders.Push(reader);
            }
        });

        // Settling the nodes of a network takes far longer than listing costs.
        Work += (_pairCount - pairsBefore + 30.0 * demands.Length) * (_problem.Content.Costs is NetworkCosts ? 150 : 10);
    }

    private Reader TakeReader()
    {
        lock (_idleReaders)
        {
            return _idleReaders.TryPop(out var reader) ? reader : new(_index.CreateScanner(), Candidates.Length);
        }
    }

    private sealed class Reader(BlockScanner scanner, int siteTotal)
    {
        public int[] Sites { get; } = new int[siteTotal + 1];

        public double[] Costs { get; } = new double[siteTotal + 1];

        public double Horizon { get; private set; }

        /// <returns>How many sites lie within the radius.</returns>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public int Read(int demand, double radius)
        {
            double horizon = scanner.Scan(demand, 0, radius);
            var costs = scanner.Costs;
            var blocks = scanner.Blocks;
            int count = 0;
            for (int k = 0; k < costs.Length; k++)
            {
                double cost = costs[k];
                (Sites[count], Costs[count]) = (blocks[k / SiteIndex.BlockSize] * SiteIndex.BlockSize + k % SiteIndex.BlockSize, cost);
                count += cost <= radius ? 1 : 0;
                horizon = double.MinNative(horizon, cost <= radius ? horizon : cost);
            }

            Horizon = horizon;
            return count;
        }
    }
}
