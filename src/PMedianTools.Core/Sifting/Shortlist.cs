using PMedianTools.Model;

namespace PMedianTools.Sifting;

/// <summary>The sites that a relaxation works with, ascending, and how far it opens each.</summary>
internal sealed record Shortlist(int[] Sites, float[] Shares)
{
    /// <summary>Sites spread as the candidates are, beside the given ones, which are open.</summary>
    public static Shortlist Even(SiteRule rule, int count, int[] open)
    {
        var spread = Enumerable.Range(0, count).Select(k => (int)((2L * k + 1) * rule.SiteTotal / (2L * count)));
        return new Shortlist(open, Array.ConvertAll(open, site => rule.IsRequired(site) ? 0f : 1)).With([.. spread, .. rule.Essential]);
    }

    /// <summary>The same list with more sites, which have no share.</summary>
    public Shortlist With(IEnumerable<int> more)
    {
        int[] sites = [.. Sites.Union(more).Order()];
        return new(sites, SharesOf(sites));
    }

    public float[] SharesOf(int[] sites) => Array.ConvertAll(sites, Sites.Zip(Shares).ToDictionary().GetValueOrDefault);

    /// <summary>Of the sites that have a share, so many with the highest.</summary>
    public IEnumerable<int> Favourites(int count) =>
        Sites.Zip(Shares).Where(site => site.Second > 0).OrderByDescending(site => site.Second).Take(count).Select(site => site.First);

    /// <summary>The sites that have a share, and those of the highest merit up to so many in all.</summary>
    public Shortlist Best(int count, double[] merits)
    {
        int[] kept = [.. Enumerable.Range(0, Sites.Length).OrderByDescending(k => Shares[k] > 0 ? double.PositiveInfinity : merits[k])
            .TakeWhile((k, rank) => rank < count || Shares[k] > 0).Order()];
        return new(Sites.Pick(kept), Shares.Pick(kept));
    }

    /// <summary>
    /// Between each two listed sites, the one that is known to pass its bar by most. Neighbours earn alike, so the best of
    /// all would huddle.
    /// </summary>
    public IEnumerable<(int Site, double Excess)> Newcomers(Survey survey, double[] bars)
    {
        for (int run = 0; run <= Sites.Length; run++)
        {
            (int Site, double Excess) best = (-1, 0);
            for (int site = run == 0 ? 0 : Sites[run - 1] + 1; site < (run < Sites.Length ? Sites[run] : bars.Length); site++)
            {
                double excess = survey.Earnings[site] - bars[site];
                best = survey.IsExact[site] && excess > best.Excess ? (site, excess) : best;
            }

            if (best.Site >= 0)
            {
                yield return best;
            }
        }
    }
}
