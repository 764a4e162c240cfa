using PMedianTools.Running;

namespace PMedianTools.Costs;

/// <summary>Candidates in an order that puts neighbours in the same block, so that one vector prices a whole block.</summary>
/// <param name="Sites">The candidate at each position.</param>
/// <param name="CreateScanner">Makes a scanner for one thread.</param>
internal sealed record SiteIndex(int[] Sites, Func<BlockScanner> CreateScanner)
{
    public const int BlockSize = 16;

    public int BlockCount => BlocksFor(Sites.Length);

    public static int BlocksFor(int siteCount) => (siteCount + BlockSize - 1) / BlockSize;

    /// <summary>The position of each candidate, or -1 for one outside the index.</summary>
    public static int[] Invert(int[] sites, int candidateCount)
    {
        int[] positions = new int[candidateCount];
        Array.Fill(positions, -1);
        for (int position = 0; position < sites.Length; position++)
        {
            positions[sites[position]] = position;
        }

        return positions;
    }
}

/// <param name="Share">Roughly what share of the sites each scan will list.</param>
internal sealed record ScanPlan(double Share, RunContext Run, Deadline Deadline);
