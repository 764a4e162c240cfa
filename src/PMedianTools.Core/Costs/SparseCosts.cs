using PMedianTools.Model;
using PMedianTools.Numerics;
using PMedianTools.Running;

namespace PMedianTools.Costs;

/// <summary>Costs given for some pairs; the others are unreachable.</summary>
/// <param name="rowStarts">Where each demand point's pairs begin, and then their total.</param>
/// <param name="sites">Each pair's candidate, ascending and distinct within a row.</param>
/// <param name="values">Each pair's finite cost.</param>
internal sealed class SparseCosts(int candidateCount, int[] rowStarts, int[] sites, double[] values)
    : CostSource(rowStarts.Length - 1, candidateCount)
{
    public int[] RowStarts { get; } = rowStarts;

    public int[] Sites { get; } = sites;

    public double[] Values { get; } = values;

    public override bool IsIntegral { get; } = AreIntegral(values);

    public override bool IsComputedInexactly => false;

    public static SparseCosts Of(MatrixCosts matrix)
    {
        double[] values = Array.FindAll(matrix.Values, double.IsFinite);
        int[] starts = new int[matrix.DemandCount + 1], sites = new int[values.Length];
        for (int demand = 0, pair = 0; demand < matrix.DemandCount; starts[++demand] = pair)
        {
            for (int site = 0; site < matrix.CandidateCount; site++)
            {
                if (double.IsFinite(matrix.Values[demand * matrix.CandidateCount + site]))
                {
                    sites[pair++] = site;
                }
            }
        }

        return new(matrix.CandidateCount, starts, sites, values);
    }

    public override void FillColumn(int site, Span<double> costs)
    {
        for (int demand = 0; demand < DemandCount; demand++)
        {
            costs[demand] = CostOf(demand, site);
        }
    }

    protected override double CostOf(int demand, int site)
    {
        int pair = Array.BinarySearch(Sites, RowStarts[demand], RowStarts[demand + 1] - RowStarts[demand], site);
        return pair >= 0 ? Values[pair] : double.PositiveInfinity;
    }

    public override SiteIndex Index(int[] sites, Deadline? deadline = null)
    {
        int[] ordered = GroupByDemand(sites);
        int[] positions = SiteIndex.Invert(ordered, CandidateCount);
        return new(ordered, () => new Scanner(this, positions));
    }

    public override Assignment Assign(int[] sites)
    {
        var assignment = new Assignment(DemandCount);
        int[] positions = SiteIndex.Invert(sites, CandidateCount);
        for (int demand = 0; demand < DemandCount; demand++)
        {
            for (int pair = RowStarts[demand]; pair < RowStarts[demand + 1]; pair++)
            {
                if (positions[Sites[pair]] >= 0)
                {
                    assignment.Offer(demand, Sites[pair], Values[pair]);
                }
            }
        }

        return assignment;
    }

    public override bool HasCostAbove(double limit, double[] weights) => Enumerable.Range(0, DemandCount).Any(demand =>
    {
        var row = new ArraySegment<double>(Values, RowStarts[demand], RowStarts[demand + 1] - RowStarts[demand]);
        return weights[demand] > 0 && (row.Count < CandidateCount || row.Max() > limit);
    });

    public override CostSource Keep(int[] sites)
    {
        int[] numbers = SiteIndex.Invert(sites, CandidateCount);
        int count = Sites.Count(site => numbers[site] >= 0);
        int[] starts = new int[RowStarts.Length], keptSites = new int[count];
        double[] keptValues = new double[count];
        for (int demand = 0, at = 0; demand < DemandCount; starts[++demand] = at)
        {
            for (int pair = RowStarts[demand]; pair < RowStarts[demand + 1]; pair++)
            {
                if (numbers[Sites[pair]] >= 0)
                {
                    (keptSites[at], keptValues[at++]) = (numbers[Sites[pair]], Values[pair]);
                }
            }
        }

        var kept = new SparseCosts(sites.Length, starts, keptSites, keptValues);
        return MatrixCosts.Suits((long)DemandCount * sites.Length, count) ? kept.ToMatrix() : kept;
    }

    public override void AddTo(ContentHash hash)
    {
        hash.Add("sparse");
        hash.Add<int>(RowStarts);
        hash.Add<int>(Sites);
        hash.Add<double>(Values);
    }

    private MatrixCosts ToMatrix()
    {
        double[] cells = GC.AllocateUninitializedArray<double>(DemandCount * CandidateCount);
        Array.Fill(cells, double.PositiveInfinity);
        for (int demand = 0; demand < DemandCount; demand++)
        {
            for (int pair = RowStarts[demand]; pair < RowStarts[demand + 1]; pair++)
            {
                cells[demand * CandidateCount + Sites[pair]] = Values[pair];
            }
        }

        return new(DemandCount, CandidateCount, cells);
    }

    /// <summary>Fills each block with the nearest unplaced sites of one demand point.</summary>
    private int[] GroupByDemand(int[] sites)
    {
        const int Size = SiteIndex.BlockSize;
        var order = new List<int>(sites.Length);
        int[] unplaced = SiteIndex.Invert(sites, CandidateCount);
        var nearest = new MinHeap();
        for (int demand = 0; demand < DemandCount && order.Count + Size < sites.Length; demand++)
        {
            nearest.Clear();
            for (int pair = RowStarts[demand]; pair < RowStarts[demand + 1]; pair++)
            {
                if (unplaced[Sites[pair]] >= 0)
                {
                    nearest.Push(Sites[pair], Values[pair]);
                }
            }

            for (int lane = nearest.Count >= Size ? 0 : Size; lane < Size; lane++)
            {
                order.Add(nearest.Pop());
                unplaced[order[^1]] = -1;
            }
        }

        return [.. order, .. sites.Where(site => unplaced[site] >= 0)];
    }

    private sealed class Scanner(SparseCosts source, int[] positions) : BlockScanner
    {
        protected override double Collect(int demand, int wanted, double radius)
        {
            for (int pair = source.RowStarts[demand]; pair < source.RowStarts[demand + 1]; pair++)
            {
                if (positions[source.Sites[pair]] is >= 0 and int position)
                {
                    AddOne(position, source.Values[pair]);
                }
            }

            return double.PositiveInfinity;
        }
    }
}
