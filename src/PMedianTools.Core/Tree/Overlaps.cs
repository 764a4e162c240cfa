using System.Runtime.CompilerServices;
using PMedianTools.Bounds;
using PMedianTools.Numerics;
using PMedianTools.Relaxation;

namespace PMedianTools.Tree;

/// <summary>
/// Where everyone must be covered, closing one site gains little, since its neighbours take over. A better branch is on
/// the sites that two points share: one of them opens, or none does (Etcheberry, 1977).
/// </summary>
internal static class Overlaps
{
    private const float LeastShare = 0.02f;

    /// <summary>An overlap is worth a branch only if its shares add up to this far from both 0 and 1.</summary>
    private const float LeastDoubt = 0.1f;

    /// <summary>Overlaps of dear points that the relaxation opens about by half, the best first.</summary>
    public static IEnumerable<int[]> Find(Subproblem node)
    {
        var used = new HashSet<int>();
        return BestPairs(node).OrderByDescending(pair => pair.Score)
            .Where(pair => used.Add(pair.First) & used.Add(pair.Second))
            .Select(pair => SitesOf(pair.First).Intersect(SitesOf(pair.Second)).ToArray())
            .Where(sites => !IsRequired(node, sites));

        IEnumerable<int> SitesOf(int point) => node.LinksOf(node.Points[point]).ToArray().Select(link => link.Site);
    }

    /// <summary>The node with one more point, which only these sites cover.</summary>
    /// <param name="fallback">Enough to put any solution that pays it past the cutoff.</param>
    public static Subproblem Require(Subproblem node, int[] sites, double fallback, float reach)
    {
        return node.WithQuota(node.Quota) with
        {
            Links = new([.. node.Links.AsSpan(), .. sites.Select(site => new Link(0, site))]),
            Points = [.. node.Points, new() { Fallback = fallback, FirstLink = node.Links.Count, LinkCount = sites.Length, Reach = reach }],
        };
    }

    /// <summary>
    /// Whether some point has no other sites. Shares that have not settled can hide that, and the branch would be idle.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool IsRequired(Subproblem node, int[] sites)
    {
        bool[] isMember = new bool[node.Sites.Length];
        Array.ForEach(sites, site => isMember[site] = true);
        foreach (ref readonly var point in node.Points.AsSpan())
        {
            var links = node.LinksOf(point);
            int inside = 0;
            while (inside < links.Length && isMember[links[inside].Site])
            {
                inside++;
            }

            if (inside == links.Length)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>For each point with a price, the earlier one that it is best paired with.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<(float Score, int First, int Second)> BestPairs(Subproblem node)
    {
        int[][] open = OpenSites(node), holders = SetFamilies.Transpose(open, node.Sites.Length);
        float[] shared = new float[open.Length];
        var pairs = new List<(float, int, int)>();
        for (int point = 0; point < open.Length; point++)
        {
            foreach (int site in open[point])
            {
                foreach (int other in holders[site])
                {
                    shared[other] += node.Sites[site].Share;
                }
            }

            (float Score, int First, int Second) best = default;
            foreach (int site in open[point])
            {
                foreach (int other in holders[site])
                {
                    float doubt = Math.Min(shared[other], 1 - shared[other]);
                    float score = doubt * Math.Min(node.Points[point].Price, node.Points[other].Price);
                    best = other < point && doubt > LeastDoubt && score > best.Score ? (score, point, other) : best;
                    shared[other] = 0;
                }
            }

            if (best.Score > 0)
            {
                pairs.Add(best);
            }
        }

        return pairs;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[][] OpenSites(Subproblem node)
    {
        int[][] open = new int[node.Points.Length][];
        var sites = new List<int>();
        for (int point = 0; point < open.Length; point++)
        {
            sites.Clear();
            foreach (var link in node.Points[point].Price > 0 ? node.LinksOf(node.Points[point]) : [])
            {
                if (node.Sites[link.Site].Share > LeastShare)
                {
                    sites.Add(link.Site);
                }
            }

            open[point] = [.. sites];
        }

        return open;
    }
}
