using System.Runtime.CompilerServices;
using PMedianTools.Model;
using PMedianTools.Numerics;
using PMedianTools.Relaxation;

namespace PMedianTools.Bounds;

/// <summary>
/// What is left to decide at a node: open a quota of these sites. A solution costs the constant, less the open sites'
/// bonuses, plus each point's cheapest open link or else its fallback. Costs are exact, in the search's units.
/// </summary>
/// <remarks>The costs never change. The prices and shares are the latest guesses at the relaxation, and do.</remarks>
internal sealed record Subproblem
{
    /// <summary>It holds no limit that these sites cannot reach.</summary>
    public required SiteQuota Quota { get; init; }

    public required double Constant { get; init; }

    /// <summary>The sites opened on the way here.</summary>
    public required SiteChain? Opened { get; init; }

    public required CoreSite[] Sites { get; init; }

    public required CorePoint[] Points { get; init; }

    /// <summary>Each point's links in turn, cheapest first and all below its fallback. The first costs 0.</summary>
    public required ArraySegment<Link> Links { get; init; }

    public required Cut[] Cuts { get; init; }

    public required float[] CutPrices { get; init; }

    public float Balance { get; set; }

    public long Bytes => (long)Links.Array!.Length * Unsafe.SizeOf<Link>() + (long)Points.Length * Unsafe.SizeOf<CorePoint>();

    /// <summary>Whether any set of the sites is allowed.</summary>
    public bool IsFree => Quota == new SiteQuota(0, Sites.Length);

    /// <summary>The allowed sites of the highest total value.</summary>
    public SiteChoice Choose(double[] values) => new(Quota, values, Quota.LimitsNew ? Array.ConvertAll(Sites, site => site.IsNew) : []);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Link> LinksOf(in CorePoint point) => Links.AsSpan(point.FirstLink, point.LinkCount);

    /// <summary>A copy with guesses of its own, for another quota.</summary>
    public Subproblem WithQuota(SiteQuota quota) =>
        this with { Quota = quota, Sites = [.. Sites], Points = [.. Points], CutPrices = [.. CutPrices] };

    public Subproblem WithoutCuts() =>
        this with { Cuts = [], CutPrices = [], Points = Array.ConvertAll(Points, point => point with { IsNamed = false }) };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double CostOf(ReadOnlySpan<bool> isOpen)
    {
        var cost = default(CompensatedSum);
        cost.Add(Constant);
        for (int site = 0; site < Sites.Length; site++)
        {
            cost.Add(isOpen[site] ? -Sites[site].Bonus : 0);
        }

        foreach (ref readonly var point in Points.AsSpan())
        {
            double cheapest = point.Fallback;
            foreach (ref readonly var link in LinksOf(point))
            {
                if (isOpen[link.Site])
                {
                    cheapest = link.Cost;
                    break;
                }
            }

            cost.Add(cheapest);
        }

        return cost.Value;
    }

    /// <summary>The ids of the given sites and of those opened on the way here.</summary>
    public int[] IdsOf(ReadOnlySpan<bool> isOpen)
    {
        var ids = new List<int>();
        for (var chain = Opened; chain is not null; chain = chain.Earlier)
        {
            ids.AddRange(chain.Ids);
        }

        for (int site = 0; site < Sites.Length; site++)
        {
            if (isOpen[site])
            {
                ids.Add(Sites[site].Id);
            }
        }

        return [.. ids];
    }
}

internal sealed record SiteChain(int[] Ids, SiteChain? Earlier);

/// <param name="Id">The site's number in the search space.</param>
/// <param name="Bonus">What opening it saves the points that had no other link, and so are gone, less its opening cost.</param>
/// <param name="Share">How far the relaxation opens it.</param>
/// <param name="IsNew">Whether it counts against the limit on new sites.</param>
internal record struct CoreSite(int Id, double Bonus, float Share, bool IsNew = false);

internal struct CorePoint
{
    public double Fallback;
    public int FirstLink;
    public int LinkCount;
    public float Price;

    /// <summary>The size of the point's costs, which sets the length of its price's steps.</summary>
    public float Reach;

    /// <summary>The part of the point that the relaxation leaves to its fallback; kept only if a cut names it.</summary>
    public float Unserved;

    /// <summary>Whether a cut names it.</summary>
    public bool IsNamed;
}
