using System.Runtime.CompilerServices;

namespace PMedianTools.Patches;

/// <summary>
/// The patches of a ledger. They begin where its solution wastes something. The least wastes of patches add up to a bound,
/// and a patch that does better than the solution either improves it, or grows to take in whoever paid for that.
/// </summary>
internal sealed class Patchwork(Ledger ledger)
{
    /// <summary>The weight of a link that is not tight, in sharing a site's waste among patches.</summary>
    private const double SlackWeight = 0.02;

    /// <summary>A patch that has grown so often takes in one more ring each time.</summary>
    private const int GrowthsPerRing = 3;

    private readonly Patch?[] _patchOf = new Patch?[ledger.Prices.Length];
    private readonly double[] _claims = new double[ledger.Debts.Length];
    private readonly List<Patch> _patches = [];

    public IReadOnlyList<Patch> Patches => _patches;

    /// <summary>What the solution wastes outside all patches.</summary>
    public double Dust { get; private set; }

    /// <summary>What improvements of the solution have saved.</summary>
    public double Saved { get; private set; }

    /// <summary>Starts with the patches that had settled at other prices, since they would grow to much the same again.</summary>
    public void Inherit(Patchwork earlier)
    {
        foreach (var patch in earlier.Patches)
        {
            _patches.Add(new([]));
            Take(_patches[^1], [.. patch.Points]);
        }

        Refresh();
    }

    /// <summary>Covers the solution's wastes with patches, but for the smallest, up to so much in all.</summary>
    public void Seed(double dust)
    {
        var wastes = Enumerable.Range(0, _patchOf.Length).Where(point => _patchOf[point] is null)
            .Select(point => (Waste: ledger.PointWaste(point), Point: point, Site: -1))
            .Concat(Enumerable.Range(0, _claims.Length).Where(site => _claims[site] == 0)
                .Select(site => (Waste: ledger.SiteWaste(site), Point: -1, Site: site)))
            .Where(waste => waste.Waste > 0).OrderBy(waste => waste.Waste);
        Dust = 0;
        foreach (var (waste, point, site) in wastes.ToList())
        {
            if (Dust + waste <= dust)
            {
                Dust += waste;
                continue;
            }

            var patch = new Patch([]);
            _patches.Add(patch);
            Take(patch, point < 0 ? Around([site], rings: 1) : [point, .. Around(TightSites([point]), rings: 0)]);
        }

        Refresh();
    }

    /// <summary>Acts on what the patches have found.</summary>
    /// <param name="margin">A move that saves no more than this is not made.</param>
    public void Advance(double margin)
    {
        foreach (var (patch, move) in _patches.SelectMany(patch => patch.Moves.Select(move => (patch, move))).ToList())
        {
            if (patch.Points.Count > 0 && ledger.TryFlip(move, margin) is var saving)
            {
                int before = patch.Points.Count;
                Saved += saving > margin ? saving : 0;
                Take(patch, Around(move, saving > margin ? 0 : patch.Age / GrowthsPerRing));
                if (saving <= 0 && patch.Points.Count == before && !patch.IsStale)
                {
                    Take(patch, [.. move.SelectMany(site => ledger.UsersOf(site).ToArray()).Select(user => user.Point)]);
                }
            }
        }

        _patches.ForEach(patch => (patch.Age, patch.Moves) = (patch.Age + (patch.Moves.Count > 0 ? 1 : 0), []));
        Refresh();
    }

    /// <summary>Takes over the parts of another solution that are better.</summary>
    public void Adopt(bool[] isOpen, double margin)
    {
        foreach (var (sites, _) in Differences.Of(ledger.Problem, ledger.IsOpen, isOpen).Where(group => group.Saving > margin))
        {
            Saved += ledger.TryFlip(sites, margin) is var saving && saving > margin ? saving : 0;
        }

        Refresh();
    }

    /// <summary>For each site, the sum of the least wastes of the patches that have a share of it.</summary>
    public double[] LeastAround()
    {
        double[] least = new double[_claims.Length];
        _patches.ForEach(patch => Array.ForEach(patch.Sites, site => least[site.Site] += patch.Least));
        return least;
    }

    /// <summary>The points that pay the sites, and those that pay the other sites that they pay, and so on.</summary>
    private HashSet<int> Around(IEnumerable<int> sites, int rings)
    {
        var points = new HashSet<int>();
        for (var seen = new HashSet<int>(); rings >= 0; rings--)
        {
            var ring = new List<int>();
            foreach (int site in sites.Where(seen.Add))
            {
                foreach (var (point, cost) in ledger.UsersOf(site))
                {
                    if ((ledger.IsTight(point, cost) || ledger.UsersOf(site).Length == 1) && points.Add(point))
                    {
                        ring.Add(point);
                    }
                }
            }

            sites = TightSites(ring);
        }

        return points;
    }

    /// <summary>The sites that the points pay, of those that are open or that the relaxation opens a little.</summary>
    private List<int> TightSites(List<int> points)
    {
        var sites = new List<int>();
        foreach (int point in points)
        {
            foreach (var link in ledger.LinksOf(point))
            {
                if (ledger.IsTight(point, link.Cost) && (ledger.IsOpen[link.Site] || ledger.Problem.Sites[link.Site].Share > 0.01f))
                {
                    sites.Add(link.Site);
                }
            }
        }

        return sites;
    }

    /// <summary>A point that belongs to another patch brings all of that patch along.</summary>
    private void Take(Patch patch, HashSet<int> points)
    {
        foreach (int point in points.Where(point => _patchOf[point] != patch))
        {
            var other = _patchOf[point] ?? new([point]);
            other.Points.ForEach(member => _patchOf[member] = patch);
            patch.Points.AddRange(other.Points);
            other.Points.Clear();
            (patch.IsStale, patch.Least, patch.Sites) = (true, 0, []);
        }
    }

    /// <summary>Shares out the sites anew, and measures the solution's wastes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Refresh()
    {
        _ = _patches.RemoveAll(patch => patch.Points.Count == 0);
        Array.Clear(_claims);
        double[] own = new double[_claims.Length];
        var claims = _patches.ConvertAll(patch => Claims(patch, own));
        foreach (var (patch, sites) in _patches.Zip(claims))
        {
            double waste = patch.Points.Sum(ledger.PointWaste), lost = 0;
            for (int k = 0; k < sites.Length; k++)
            {
                var (site, claim) = sites[k];
                sites[k].Share = claim / _claims[site];
                waste += sites[k].Share * ledger.SiteWaste(site);
                lost += k < patch.Sites.Length ? Math.Max(0, patch.Sites[k].Share - sites[k].Share) * Math.Abs(ledger.Debts[site]) : 0;
            }

            patch.IsStale |= lost > 0 || waste != patch.Waste;
            (patch.Sites, patch.Waste, patch.Least) = (sites, waste, Math.Max(0, patch.Least - lost));
        }
    }

    /// <param name="own">Room, which is all 0 before and after.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Site, double Share)[] Claims(Patch patch, double[] own)
    {
        var sites = new List<int>();
        patch.Points.Sort();
        foreach (int point in patch.Points)
        {
            foreach (ref readonly var link in ledger.LinksOf(point))
            {
                if (own[link.Site] == 0)
                {
                    sites.Add(link.Site);
                }

                own[link.Site] += ledger.IsTight(point, link.Cost) ? 1 : SlackWeight;
            }
        }

        sites.Sort();
        var claims = new (int Site, double Share)[sites.Count];
        foreach (var (k, site) in sites.Index())
        {
            (claims[k], _claims[site], own[site]) = ((site, own[site]), _claims[site] + own[site], 0);
        }

        return claims;
    }
}
