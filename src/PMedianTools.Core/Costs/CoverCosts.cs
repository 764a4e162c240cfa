using PMedianTools.Model;
using PMedianTools.Numerics;
using PMedianTools.Running;

namespace PMedianTools.Costs;

/// <summary>Costs of 0 for the listed pairs; the others are unreachable. Neighbouring sites already have neighbouring numbers.</summary>
/// <param name="rows">Each point's sites.</param>
/// <param name="columns">Each site's points.</param>
internal sealed class CoverCosts(int[][] rows, int[][] columns) : CostSource(rows.Length, columns.Length)
{
    public override bool IsIntegral => true;

    public override void FillColumn(int site, Span<double> costs) => NearestCosts([site]).CopyTo(costs);

    public override SiteIndex Index(int[] sites, Deadline? deadline = null)
    {
        int[] ordered = [.. sites.Order()], positions = SiteIndex.Invert(ordered, CandidateCount);
        return new(ordered, () => new Scanner(rows, positions));
    }

    public override double[] NearestCosts(int[] sites)
    {
        double[] costs = new double[DemandCount];
        Array.Fill(costs, double.PositiveInfinity);
        foreach (int site in sites)
        {
            foreach (int point in columns[site])
            {
                costs[point] = 0;
            }
        }

        return costs;
    }

    public override Assignment Assign(int[] sites)
    {
        var assignment = new Assignment(DemandCount);
        Array.ForEach(sites, site => Array.ForEach(columns[site], point => assignment.Offer(point, site, 0)));
        return assignment;
    }

    public override CostSource Keep(int[] sites)
    {
        int[][] kept = Array.ConvertAll(sites, site => columns[site]);
        return new CoverCosts(SetFamilies.Transpose(kept, DemandCount), kept);
    }

    public override void AddTo(ContentHash hash)
    {
        hash.Add("cover");
        Array.ForEach(rows, row => hash.Add<int>(row));
    }

    private sealed class Scanner(int[][] rows, int[] positions) : BlockScanner
    {
        protected override double Collect(int demand, int wanted, double radius)
        {
            foreach (int site in rows[demand])
            {
                if (positions[site] >= 0)
                {
                    AddOne(positions[site], 0);
                }
            }

            return double.PositiveInfinity;
        }
    }
}
