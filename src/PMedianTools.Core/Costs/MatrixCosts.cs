using System.Runtime.CompilerServices;
using PMedianTools.Model;
using PMedianTools.Running;

namespace PMedianTools.Costs;

/// <summary>Costs given for every pair.</summary>
/// <param name="values">A row for each demand point; infinite where a site is unreachable.</param>
internal sealed class MatrixCosts(int demandCount, int candidateCount, double[] values) : CostSource(demandCount, candidateCount)
{
    public double[] Values { get; } = values;

    public override bool IsIntegral { get; } = AreIntegral(values);

    public override bool IsComputedInexactly => false;

    /// <summary>Whether a table is held as a matrix rather than as lists. Its fingerprint depends on that.</summary>
    public static bool Suits(long cells, long reachable) => cells <= Limits.StoredCosts && 2 * reachable >= cells;

    public override void FillColumn(int site, Span<double> costs)
    {
        for (int demand = 0; demand < DemandCount; demand++)
        {
            costs[demand] = Values[demand * CandidateCount + site];
        }
    }

    protected override double CostOf(int demand, int site) => Values[demand * CandidateCount + site];

    public override SiteIndex Index(int[] sites, Deadline? deadline = null)
    {
        int[] ordered = BlockTree.OrderByLandmarks(this, sites, demand => Row(demand).ToArray(), deadline);
        return new(ordered, () => new Scanner(this, ordered));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Assignment Assign(int[] sites)
    {
        var assignment = new Assignment(DemandCount);
        for (int demand = 0; demand < DemandCount; demand++)
        {
            var row = Row(demand);
            double backup = double.MaxValue;
            foreach (int site in sites)
            {
                if (row[site] <= backup)
                {
                    assignment.Offer(demand, site, row[site]);
                    backup = assignment.BackupCost[demand];
                }
            }
        }

        return assignment;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double[] NearestCosts(int[] sites)
    {
        double[] costs = new double[DemandCount];
        for (int demand = 0; demand < costs.Length; demand++)
        {
            var row = Row(demand);
            double nearest = double.PositiveInfinity;
            foreach (int site in sites)
            {
                nearest = double.MinNative(nearest, row[site]);
            }

            costs[demand] = nearest;
        }

        return costs;
    }

    public override bool HasCostAbove(double limit, double[] weights)
    {
        for (int demand = 0; demand < DemandCount; demand++)
        {
            foreach (double cost in weights[demand] > 0 ? Row(demand) : default)
            {
                if (cost > limit)
                {
                    return true;
                }
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override CostSource Keep(int[] sites)
    {
        double[] kept = GC.AllocateUninitializedArray<double>(DemandCount * sites.Length);
        for (int demand = 0, at = 0; demand < DemandCount; demand++)
        {
            var row = Row(demand);
            foreach (int site in sites)
            {
                kept[at++] = row[site];
            }
        }

        var matrix = new MatrixCosts(DemandCount, sites.Length, kept);
        return Suits(kept.Length, kept.Length - kept.AsSpan().Count(double.PositiveInfinity)) ? matrix : SparseCosts.Of(matrix);
    }

    public override void AddTo(ContentHash hash)
    {
        hash.Add("matrix");
        hash.Add<double>(Values);
    }

    private ReadOnlySpan<double> Row(int demand) => Values.AsSpan(demand * CandidateCount, CandidateCount);

    /// <summary>Lists whole rows: finding the nearest part would read all of one anyway.</summary>
    private sealed class Scanner(MatrixCosts source, int[] sites) : BlockScanner
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        protected override double Collect(int demand, int wanted, double radius)
        {
            const int Size = SiteIndex.BlockSize;
            var row = source.Row(demand);
            for (int start = 0; start < sites.Length; start += Size)
            {
                var costs = AddBlock(start / Size);
                var block = sites.AsSpan(start, Math.Min(Size, sites.Length - start));
                for (int lane = 0; lane < block.Length; lane++)
                {
                    costs[lane] = row[block[lane]];
                }

                if (block.Length < Size)
                {
                    costs[block.Length..].Fill(double.PositiveInfinity);
                }
            }

            return double.PositiveInfinity;
        }
    }
}
