using System.Runtime.CompilerServices;
using PMedianTools.Bounds;

namespace PMedianTools.Tree;

/// <summary>
/// Sets of neighbouring sites to branch on. Where candidates crowd, closing one site only moves its share next door, but
/// "none of these" and "at least one of these" both cost something.
/// </summary>
internal static class Balls
{
    private const float LeastShare = 0.01f;

    /// <summary>A ball reaches this share of the way to the sites that serve the rest of its point.</summary>
    private const double Extent = 0.5;

    private const double ReachShare = 0.1;

    /// <summary>For each undecided huddle of sites, those nearest to the point that has most to lose by it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static List<Choice> Find(Subproblem node)
    {
        var best = new (float Depth, int Point, int Length, float Share)[node.Sites.Length];
        for (int index = 0; index < node.Points.Length; index++)
        {
            ref readonly var point = ref node.Points[index];
            var links = node.LinksOf(point);
            var (head, length, total) = (-1, 0, 0f);
            for (float most = LeastShare; length < links.Length && links[length].Cost < Extent * point.Price; length++)
            {
                float share = node.Sites[links[length].Site].Share;
                (head, most, total) = share > most ? (links[length].Site, share, total + share) : (head, most, total + share);
            }

            float depth = point.Price / point.Reach * Math.Min(0.3f, Math.Min(total, 1 - total));
            if (head >= 0 && total is > 0.1f and < 0.9f && length < links.Length && depth > best[head].Depth)
            {
                best[head] = (depth, index, length, total);
            }
        }

        return [.. best.Index().Where(site => site.Item.Length > 0).Select(site => new Choice(
            site.Index,
            Array.ConvertAll(node.LinksOf(node.Points[site.Item.Point])[..site.Item.Length].ToArray(), link => link.Site),
            site.Item.Share))];
    }

    /// <summary>The length of step for the price of requiring the ball, which has to weigh against all who pay its head.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float Reach(Subproblem node)
    {
        double total = 0;
        foreach (ref readonly var point in node.Points.AsSpan())
        {
            total += point.Reach;
        }

        return (float)(ReachShare * total / Math.Max(1, node.Sites.Sum(site => site.Share)));
    }
}

/// <summary>Sites of which one branch opens at least one, and the other none.</summary>
/// <param name="Head">The site under which the gains are recorded.</param>
/// <param name="Share">The sum of their shares.</param>
internal sealed record Choice(int Head, int[] Sites, float Share);
