using System.Runtime.CompilerServices;
using PMedianTools.Model;
using PMedianTools.Relaxation;

namespace PMedianTools.Exact;

/// <summary>Makes subproblems, and folds away each client that has no real choice. It can be used again, by one thread.</summary>
internal sealed class SubproblemBuilder
{
    /// <summary>Given for a client that was folded away with no link, and so always pays its fallback.</summary>
    public const int NeverServed = -2;

    /// <summary>Given for any other client that was folded away.</summary>
    public const int Gone = -1;

    private readonly List<CoreClient> _clients = [];
    private readonly List<Cut> _cuts = [];
    private readonly List<float> _cutPrices = [];
    private CoreSite[] _sites = [];
    private Link[] _links = new Link[256];
    private int _linkCount;
    private CompensatedSum _constant;

    public int LinkCount => _linkCount;

    public int ClientCount => _clients.Count;

    public void Begin(CoreSite[] sites, double constant)
    {
        (_sites, _linkCount, _constant) = (sites, 0, default);
        _constant.Add(constant);
        _clients.Clear();
        _cuts.Clear();
        _cutPrices.Clear();
    }

    /// <summary>Room for the next client's links, to be written cheapest first and then passed to <see cref="AddClient"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Link> Room(int most)
    {
        if (_linkCount + most > _links.Length)
        {
            Array.Resize(ref _links, 3 * (_linkCount + most) / 2);
        }

        return _links.AsSpan(_linkCount, most);
    }

    /// <returns>The client's index, or <see cref="Gone"/> or <see cref="NeverServed"/>.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int AddClient(CoreClient client, int linkCount)
    {
        var links = _links.AsSpan(_linkCount, linkCount);
        while (links.Length > 0 && links[^1].Cost >= client.Fallback)
        {
            links = links[..^1];
        }

        if (links.Length == 0 || (links.Length == 1 && !client.IsNamed))
        {
            _constant.Add(client.Fallback);
            if (links.Length == 1)
            {
                _sites[links[0].Site].Bonus += client.Fallback - links[0].Cost;
            }

            return links.Length == 0 && client.Fallback > 0 ? NeverServed : Gone;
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

            client.Fallback -= least;
            client.Price = (float)Math.Max(0, client.Price - least);
        }

        (client.FirstLink, client.LinkCount) = (_linkCount, links.Length);
        _linkCount += links.Length;
        _clients.Add(client);
        return _clients.Count - 1;
    }

    public void AddCut(Cut cut, float price)
    {
        _cuts.Add(cut);
        _cutPrices.Add(price);
    }

    public Subproblem Finish(int siteCount, SiteChain? opened, float balance)
    {
        var links = GC.AllocateUninitializedArray<Link>(_linkCount);
        _links.AsSpan(0, _linkCount).CopyTo(links);
        CoreClient[] clients = [.. _clients];
        foreach (ref var client in clients.AsSpan())
        {
            client.IsNamed = false;
        }

        foreach (var cut in _cuts)
        {
            foreach (int client in cut.Clients)
            {
                clients[client].IsNamed = true;
            }
        }

        return new()
        {
            SiteCount = siteCount,
            Constant = _constant.Value,
            Opened = opened,
            Sites = _sites,
            Clients = clients,
            Links = links,
            Cuts = [.. _cuts],
            CutPrices = [.. _cutPrices],
            Balance = balance,
        };
    }
}
