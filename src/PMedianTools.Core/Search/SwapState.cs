using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace PMedianTools.Search;

/// <summary>
/// A set of open sites with each client's nearest two, and what opening each closed site would gain. A swap updates only
/// the clients that it touches. A client that no open site serves below its penalty pays that penalty. For one thread.
/// </summary>
internal sealed unsafe class SwapState
{
    private const int None = -1;
    private readonly Arena _arena = new();
    private readonly Client* _clients;
    private readonly int* _firstMember;
    private readonly int* _slotOfSite;
    private readonly ushort* _openLanes;

    // For each block, the clients whose second-nearest cost has reached it: only they can feel a swap there.
    private readonly Watcher[][] _watchers;
    private readonly int[] _watcherCounts;

    /// <summary>The most that the cost has been since it was last summed afresh.</summary>
    private double _highestCost;

    public SwapState(SearchSpace space, int siteCount)
    {
        Space = space;
        Sites = new int[siteCount];
        Changed = new(space.SiteTotal);
        _clients = _arena.Take<Client>(space.ClientCount);
        _firstMember = _arena.Take<int>(space.SiteTotal);
        _slotOfSite = _arena.Take<int>(space.SiteTotal);
        _openLanes = _arena.Take<ushort>(space.BlockCount);
        Gains = _arena.Take<Vector512<float>>(space.BlockCount);
        _watchers = new Watcher[space.BlockCount][];
        Array.Fill(_watchers, []);
        _watcherCounts = new int[space.BlockCount];
    }

    public SearchSpace Space { get; }

    /// <summary>The open site in each slot. The required sites come first and never move.</summary>
    public int[] Sites { get; }

    public int FixedCount => Space.RequiredSites.Length;

    /// <summary>The sum of search costs and penalties.</summary>
    public double Cost { get; private set; }

    /// <summary>The number of clients that pay a penalty.</summary>
    public int UnservedCount { get; private set; }

    /// <summary>What opening each site, and closing none, would save; minus infinity for an open site.</summary>
    public Vector512<float>* Gains { get; }

    /// <summary>The sites whose clients have changed since they were last taken from here.</summary>
    public SiteQueue Changed { get; }

    /// <summary>The highest cost that has entered the gains. Their rounding error is relative to it.</summary>
    public float Peak { get; private set; }

    public Client* Clients => _clients;

    public bool IsOpen(int site) => _slotOfSite[site] != None;

    /// <summary>The site's slot, or -1 if it is closed.</summary>
    public int SlotOf(int site) => _slotOfSite[site];

    /// <summary>The first client that the site serves, or -1; the others follow through <see cref="Client.Next"/>.</summary>
    public int FirstMember(int site) => _firstMember[site];

    /// <summary>Starts afresh from distinct sites, the required ones first.</summary>
    public void Reset(ReadOnlySpan<int> sites)
    {
        for (int client = 0; client < Space.ClientCount; client++)
        {
            _clients[client] = new() { Row = Space.FirstRow(client), Penalty = float.MaxValue };
        }

        sites.CopyTo(Sites);
        Rebuild();
    }

    /// <summary>Recomputes everything, which sheds rounding error and watchers that are no longer needed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Rebuild(float penaltyLimit = float.MaxValue)
    {
        new Span<int>(_slotOfSite, Space.SiteTotal).Fill(None);
        new Span<int>(_firstMember, Space.SiteTotal).Fill(None);
        new Span<ushort>(_openLanes, Space.BlockCount).Clear();
        var gains = new Span<float>(Gains, Space.BlockCount * Lanes.Count);
        gains.Clear();
        gains[Space.SiteTotal..].Fill(float.NegativeInfinity);
        Array.Clear(_watcherCounts);
        (Cost, UnservedCount, Peak, _highestCost) = (0, 0, 0, 0);
        for (int slot = 0; slot < Sites.Length; slot++)
        {
            MarkOpen(Sites[slot], slot);
        }

        for (int index = Space.ClientCount - 1; index >= 0; index--)
        {
            var client = _clients + index;
            client->Penalty = Math.Min(client->Penalty, penaltyLimit);
            (client->Watched, client->Site, client->Cost) = (0, None, 0);
            UnservedCount++;
            var (site, cost) = FindNearest(client, None);
            Serve(client, site, cost);
            FindBackup(client);
        }

        Changed.Truncate(0);
    }

    /// <summary>Closes one site and opens another in its slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Swap(int closing, int opening)
    {
        int slot = _slotOfSite[closing];
        _slotOfSite[closing] = None;
        _openLanes[closing / Lanes.Count] ^= (ushort)(1 << (closing % Lanes.Count));
        ((float*)Gains)[closing] = 0;
        MarkOpen(opening, slot);
        Sites[slot] = opening;
        Changed.Add(opening);
        Offer(opening, closing);
        Withdraw(closing);
        if (Cost < 1e-4 * _highestCost)
        {
            // A running sum that has been far larger has lost its small terms.
            Cost = 0;
            for (int client = 0; client < Space.ClientCount; client++)
            {
                Cost += _clients[client].Cost;
            }

            _highestCost = Cost;
        }
    }

    /// <summary>Makes every unserved client dearer to leave unserved.</summary>
    public void RaisePenalties(float step)
    {
        for (var client = _clients; client < _clients + Space.ClientCount; client++)
        {
            if (client->Site == None)
            {
                client->Penalty = Math.Min(2 * RowBuilder.DearestCost, client->Penalty * 1.01f + step);
                var (site, cost) = FindNearest(client, None);
                Serve(client, site, cost);
                FindBackup(client);
            }
        }
    }

    private void MarkOpen(int site, int slot)
    {
        _slotOfSite[site] = slot;
        _openLanes[site / Lanes.Count] |= (ushort)(1 << (site % Lanes.Count));
        ((float*)Gains)[site] = float.NegativeInfinity;
    }

    /// <summary>Gives the new site to each client for whom it is one of the nearest two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Offer(int opening, int closing)
    {
        int block = opening / Lanes.Count, lane = opening % Lanes.Count;
        var clients = _clients;
        foreach (var watcher in _watchers[block].AsSpan(0, _watcherCounts[block]))
        {
            var client = clients + watcher.Client;
            float cost = client->Costs[watcher.Offset + lane];
            if (cost >= client->BackupCost)
            {
                continue;
            }

            if (client->Site == closing)
            {
                Serve(client, opening, cost);
            }
            else if (cost < client->Cost)
            {
                (client->Backup, client->BackupCost) = (client->Site, client->Cost);
                Serve(client, opening, cost);
            }
            else
            {
                (client->Backup, client->BackupCost) = (opening, cost);
                Changed.Add(client->Site);
            }
        }
    }

    /// <summary>Replaces the closed site for each client that still counts on it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Withdraw(int closing)
    {
        int block = closing / Lanes.Count;
        var clients = _clients;
        foreach (var watcher in _watchers[block].AsSpan(0, _watcherCounts[block]))
        {
            var client = clients + watcher.Client;
            if (client->Site == closing)
            {
                Serve(client, client->Backup, client->BackupCost);
                FindBackup(client);
            }
            else if (client->Backup == closing)
            {
                FindBackup(client);
                Changed.Add(client->Site);
            }
        }
    }

    /// <summary>Moves the client to another site, or to none, and corrects the gains.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Serve(Client* client, int site, float cost)
    {
        int index = (int)(client - _clients);
        if (client->Site == None)
        {
            UnservedCount--;
        }
        else
        {
            *(client->Previous == None ? _firstMember + client->Site : &_clients[client->Previous].Next) = client->Next;
            if (client->Next != None)
            {
                _clients[client->Next].Previous = client->Previous;
            }

            Changed.Add(client->Site);
        }

        if (site == None)
        {
            UnservedCount++;
        }
        else
        {
            (client->Previous, client->Next) = (None, _firstMember[site]);
            if (client->Next != None)
            {
                _clients[client->Next].Previous = index;
            }

            _firstMember[site] = index;
            Changed.Add(site);
        }

        // A site at cost c gains max(0, Cost − c), so the change is the part of the step that lies above c.
        float high = float.MaxNative(cost, client->Cost), step = cost - client->Cost;
        Vector512<float> highs = Vector512.Create(high), steps = Vector512.Create(Math.Abs(step)), sign = Vector512.Create(step) & Vector512.Create(-0f);
        Vector512<float>* gains = Gains, costs = (Vector512<float>*)client->Costs;
        for (var entry = Row.Entries(client->Row); entry->Least < high; entry++, costs++)
        {
            gains[entry->Block] += Lanes.Cut(highs - *costs, steps) ^ sign;
        }

        Cost += (double)cost - client->Cost;
        _highestCost = double.MaxNative(_highestCost, Cost);
        (client->Site, client->Cost) = (site, cost);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindBackup(Client* client)
    {
        (client->Backup, client->BackupCost) = FindNearest(client, client->Site);
        Peak = float.MaxNative(Peak, client->BackupCost);
        for (var entry = Row.Entries(client->Row) + client->Watched; entry->Least <= client->BackupCost; entry++)
        {
            ref var watchers = ref _watchers[entry->Block];
            ref int count = ref _watcherCounts[entry->Block];
            if (count == watchers.Length)
            {
                Array.Resize(ref watchers, Math.Max(64, 2 * count));
            }

            watchers[count++] = new((int)(client - _clients), client->Watched++ * Lanes.Count);
        }
    }

    /// <summary>The client's nearest open site but one, below its penalty. Its row grows until the answer is certain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Site, float Cost) FindNearest(Client* client, int except)
    {
        ushort* openLanes = _openLanes;
        while (true)
        {
            int nearest = None;
            float least = client->Penalty;
            float* costs = client->Costs = (float*)client->Row->Costs;
            for (var entry = Row.Entries(client->Row); entry->Least < least; entry++, costs += Lanes.Count)
            {
                uint open = openLanes[entry->Block];
                if (open == 0)
                {
                    continue;
                }

                for (open &= (uint)Vector512.LessThan(*(Vector512<float>*)costs, Vector512.Create(least)).ExtractMostSignificantBits(); open != 0; open &= open - 1)
                {
                    int lane = BitOperations.TrailingZeroCount(open), site = entry->Block * Lanes.Count + lane;
                    if (costs[lane] < least && site != except)
                    {
                        (nearest, least) = (site, costs[lane]);
                    }
                }
            }

            if (least < client->Row->Horizon && least < float.MaxValue)
            {
                return (nearest, least);
            }

            LookFurther(client);
        }
    }

    private void LookFurther(Client* client)
    {
        if (float.IsFinite(client->Row->Horizon))
        {
            client->Row = Space.Widen((int)(client - _clients), client->Row);
        }
        else
        {
            // A penalty just above every real cost keeps the prices' precision; a search raises it if it must.
            client->Penalty = client->Row->Dearest() * 1.25f + 1;
        }
    }

    /// <summary>A client's nearest two open sites. Where there is none, the site is -1 and the cost is the penalty.</summary>
    internal struct Client
    {
        public float* Costs;
        public Row* Row;
        public float Cost;
        public float BackupCost;
        public int Site;
        public int Backup;
        public int Next;
        public int Previous;
        public float Penalty;

        /// <summary>How many of the row's blocks list this client as a watcher.</summary>
        public int Watched;
    }

    /// <param name="Offset">Where the block lies among the client's costs.</param>
    private readonly record struct Watcher(int Client, int Offset);
}
