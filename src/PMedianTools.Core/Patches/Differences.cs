using System.Runtime.CompilerServices;
using PMedianTools.Bounds;
using PMedianTools.Numerics;
using PMedianTools.Relaxation;

namespace PMedianTools.Patches;

/// <summary>Two solutions of a subproblem with a free count differ in groups of sites, each of which can be flipped alone.</summary>
internal static class Differences
{
    /// <returns>The groups, and the least that flipping each saves; the best first.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static List<(int[] Sites, double Saving)> Of(Subproblem problem, bool[] before, bool[] after)
    {
        var groups = new DisjointSets(before.Length);
        double[] savings = [.. problem.Sites.Select((site, k) => after[k] ? site.Bonus : -site.Bonus)];
        foreach (ref readonly var point in problem.Points.AsSpan())
        {
            var (old, now) = (Nearest(problem, point, before), Nearest(problem, point, after));
            bool closes = old.Site >= 0 && !after[old.Site], opens = now.Site >= 0 && !before[now.Site];
            if (closes || opens)
            {
                savings[closes ? old.Site : now.Site] += old.Cost - now.Cost;
                _ = closes && opens ? groups.Join(old.Site, now.Site) : 0;
            }
        }

        return [.. Enumerable.Range(0, before.Length).Where(site => before[site] != after[site]).GroupBy(groups.Find)
            .Select(group => (Sites: group.ToArray(), Saving: group.Sum(site => savings[site])))
            .OrderByDescending(group => group.Saving)];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Link Nearest(Subproblem problem, in CorePoint point, bool[] isOpen)
    {
        foreach (var link in problem.LinksOf(point))
        {
            if (isOpen[link.Site])
            {
                return link;
            }
        }

        return new(point.Fallback, -1);
    }
}
