using System.Runtime.CompilerServices;
using PMedianTools.Model;
using PMedianTools.Numerics;
using PMedianTools.Relaxation;

namespace PMedianTools.Bounds;

/// <summary>Makes subproblems, and folds away each point that has no real choice. It can be used again, by one thread.</summary>
internal sealed class SubproblemBuilder
{
    /// <summary>Given for a point that was folded away with no link, and so always pays its fallback.</summary>
    public const int NeverServed = -2;

    /// <summary>Given for any other point that was folded away.</summary>
    public const int Gone = -1;

    private readonly List<CorePoint> _points = [];
    private readonly List<Cut> _cuts = [];
    private readonly List<float> _cutPrices = [];
    private CoreSite[] _sites = [];
    private Link[] _links = new Link[256];
    private int _linkCount;
    private CompensatedSum _constant;

    public LinkPool Pool { get; } = new();

    public int LinkCount => _linkCount;

    public int PointCount => _points.Count;

    public void Begin(CoreSite[] sites, double constant)
    {
        (_sites, _linkCount, _constant) = (sites, 0, default);
        _constant.Add(constant);
        _points.Clear();
        _cuts.Clear();
        _cutPrices.Clear();
    }

    /// <summary>Room for the next point's links, to be written cheapest first and then passed to <see cref="AddPoint"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Link> Room(int most)
    {
        if (_linkCount + most > _links.Length)
        {
            Array.Resize(ref _links, 3 * (_linkCount + most) / 2);
        }

        return _links.AsSpan(_linkCount, most);
    }

    /// <returns>The point's index, or <see cref="Gone"/> or <see cref="NeverServed"/>.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int AddPoint(CorePoint point, int linkCount)
    {
        var links = _links.AsSpan(_linkCount, linkCount);
        while (links.Length > 0 && links[^1].Cost >= point.Fallback)
        {
            links = links[..^1];
        }

        if (links.Length == 0 || (links.Length == 1 && !point.IsNamed))
        {
            _constant.Add(point.Fallback);
            if (links.Length == 1)
            {
                _sites[links[0].Site].Bonus += point.Fallback - links[0].Cost;
            }

            return links.Length == 0 && point.Fallback > 0 ? NeverServed : Gone;
        }

        // Costs count from the cheapest link, so that the deeper the node, the more digits single precision has left.
        double least = links[0].Cost;
        if (least != 0)
        {
            _constant.Add(least);
            foreach (ref var link in links)
            {
                link = new(link.Cost - least, link.Site);
            }

            point.Fallback -= least;
            point.Price = (float)Math.Max(0, point.Price - least);
        }

        (point.FirstLink, point.LinkCount) = (_linkCount, links.Length);
        _linkCount += links.Length;
        _points.Add(point);
        return _points.Count - 1;
    }

    public void AddCut(Cut cut, float price)
    {
        _cuts.Add(cut);
        _cutPrices.Add(price);
    }

    public Subproblem Finish(SiteQuota quota, SiteChain? opened, float balance)
    {
        var links = Pool.Take(_linkCount);
        _links.AsSpan(0, _linkCount).CopyTo(links);
        CorePoint[] points = [.. _points];
        foreach (ref var point in points.AsSpan())
        {
            point.IsNamed = false;
        }

        foreach (var cut in _cuts)
        {
            foreach (int point in cut.Points)
            {
                points[point].IsNamed = true;
            }
        }

        return new()
        {
            Quota = quota.Among(_sites.Length, quota.LimitsNew ? _sites.Count(site => site.IsNew) : 0),
            Constant = _constant.Value,
            Opened = opened,
            Sites = _sites,
            Points = points,
            Links = links,
            Cuts = [.. _cuts],
            CutPrices = [.. _cutPrices],
            Balance = balance,
        };
    }
}
