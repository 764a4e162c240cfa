namespace PMedianTools.Statistics;

/// <summary>How the site sets of a sample differ.</summary>
/// <param name="PairDifference">The mean number of sites that one replicate has and another lacks.</param>
/// <param name="BestDifference">The mean number of the best replicate's sites that another lacks.</param>
internal sealed record SiteSpread(int SiteCount, double PairDifference, double BestDifference)
{
    /// <param name="sets">Two or more sets of one size, the best first.</param>
    /// <param name="uses">A zero for each site; left so.</param>
    public static SiteSpread Of(ReadOnlySpan<int[]> sets, Span<int> uses)
    {
        // Each earlier use of a site is one pair that shares it, so no pair of sets need be compared.
        long sharedByPairs = 0;
        foreach (int[] set in sets)
        {
            foreach (int site in set)
            {
                sharedByPairs += uses[site]++;
            }
        }

        long sharedWithBest = 0;
        foreach (int site in sets[0])
        {
            sharedWithBest += uses[site] - 1;
        }

        foreach (int[] set in sets)
        {
            foreach (int site in set)
            {
                uses[site] = 0;
            }
        }

        int p = sets[0].Length;
        double n = sets.Length;
        return new(p, p - sharedByPairs / (n * (n - 1) / 2), p - sharedWithBest / (n - 1));
    }
}
