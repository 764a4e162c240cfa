namespace PMedianTools.Statistics;

/// <summary>How the site sets of a sample differ.</summary>
/// <param name="SiteCount">The mean size of a set.</param>
/// <param name="PairDifference">The mean number of sites that one replicate has and another lacks.</param>
/// <param name="BestDifference">The same for the pairs that the best replicate is in.</param>
/// <param name="MovingCount">The mean size of a set without the sites that all of them have, such as the required ones.</param>
internal sealed record SiteSpread(double SiteCount, double PairDifference, double BestDifference, double MovingCount)
{
    /// <summary>The share of the moving sites in which two replicates differ. It nears 1 for random sets.</summary>
    public double Scatter => PairDifference / Math.Max(1, MovingCount);

    /// <param name="sets">Two or more sets, the best first.</param>
    /// <param name="uses">A zero for each site; left so.</param>
    public static SiteSpread Of(ReadOnlySpan<int[]> sets, Span<int> uses)
    {
        // Each earlier use of a site is one pair that shares it, so no pair of sets need be compared.
        long sharedByPairs = 0, sizes = 0;
        foreach (int[] set in sets)
        {
            sizes += set.Length;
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

        double sharedByAll = 0;
        foreach (int[] set in sets)
        {
            foreach (int site in set)
            {
                sharedByAll += ChanceInAll(uses[site], sets.Length);
                uses[site] = 0;
            }
        }

        double n = sets.Length, p = sizes / n, withBest = (sets[0].Length + (sizes - sets[0].Length) / (n - 1)) / 2;
        return new(p, p - sharedByPairs / (n * (n - 1) / 2), withBest - sharedWithBest / (n - 1), p - sharedByAll);
    }

    /// <summary>Ever fewer sites are in all the sets as they grow in number, so a large sample counts as a random part of itself.</summary>
    private static double ChanceInAll(int uses, int setCount)
    {
        int drawn = Math.Min(setCount, Calibration.LargestSize);
        double chance = uses < drawn ? 0 : 1;
        for (int k = 0; k < drawn && chance > 0 && uses < setCount; k++)
        {
            chance *= (double)(uses - k) / (setCount - k);
        }

        return chance;
    }
}
