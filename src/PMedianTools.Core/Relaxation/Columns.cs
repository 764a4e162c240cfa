using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PMedianTools.Numerics;

namespace PMedianTools.Relaxation;

/// <summary>For each site, its costs to the blocks of sixteen points that might pay it. It can be filled again and again.</summary>
internal sealed unsafe class Columns
{
    /// <summary>Room beyond this is made a step at a time, since a guess that is far too high would waste much memory.</summary>
    private const int MostGuessedEntries = 1 << 17;

    private Buffer<Vector512<float>> _costs;
    private Buffer<int> _siteOfEntry;
    private Buffer<int> _entryOfSite;
    private Buffer<int> _blockStarts;
    private Buffer<int> _siteStarts;
    private Buffer<ColumnEntry> _entries;
    private int _block;

    public int PointCount { get; private set; }

    public int SiteTotal { get; private set; }

    public int BlockCount => (PointCount + Lanes.Count - 1) / Lanes.Count;

    public int EntryCount { get; private set; }

    /// <summary>Each entry's costs; infinite for a point that cannot pay the site.</summary>
    public Vector512<float>* Costs => _costs.Items;

    /// <summary>The entries in site order.</summary>
    public ColumnEntry* Entries => _entries.Items;

    /// <summary>Where each site's entries begin, and then their total.</summary>
    public int* SiteStarts => _siteStarts.Items;

    /// <summary>How many entries the blocks before each one have.</summary>
    public int* BlockStarts => _blockStarts.Items;

    public void Begin(int pointCount, int siteTotal)
    {
        (PointCount, SiteTotal, EntryCount, _block) = (pointCount, siteTotal, 0, 0);
        _ = _entryOfSite.Fill(siteTotal, -1);
        _blockStarts.Reserve(BlockCount + 1)[0] = 0;
    }

    /// <summary>Lists a pair. The point must be in the block being filled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int point, int site, float cost)
    {
        KernelChecks.Assert((uint)site < SiteTotal && point < PointCount && point / Lanes.Count == _block);
        int entry = _entryOfSite.Items[site];
        entry = entry < _blockStarts.Items[_block] ? NewEntry(site) : entry;
        ((float*)(_costs.Items + entry))[point & (Lanes.Count - 1)] = cost;
    }

    /// <summary>Lists all of the next point's pairs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int point, ReadOnlySpan<Link> links)
    {
        int* entryOfSite = _entryOfSite.Items;
        int first = _blockStarts.Items[_block], lane = point & (Lanes.Count - 1);
        foreach (ref readonly var link in links)
        {
            KernelChecks.Assert((uint)link.Site < SiteTotal && point < PointCount && point / Lanes.Count == _block);
            int entry = entryOfSite[link.Site];
            entry = entry < first ? NewEntry(link.Site) : entry;
            ((float*)(_costs.Items + entry))[lane] = (float)link.Cost;
        }

        EndPoint(point);
    }

    /// <summary>Call it after each point's pairs, for every point in order.</summary>
    public void EndPoint(int point)
    {
        if ((point + 1) % Lanes.Count == 0 || point + 1 == PointCount)
        {
            _blockStarts.Items[++_block] = EntryCount;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Finish()
    {
        int* starts = _siteStarts.Fill(SiteTotal + 1, 0), sites = _siteOfEntry.Items;
        var entries = _entries.Reserve(EntryCount);
        for (int entry = 0; entry < EntryCount; entry++)
        {
            starts[sites[entry]]++;
        }

        for (int site = 0; site < SiteTotal; site++)
        {
            starts[site + 1] += starts[site];
        }

        for (int block = BlockCount - 1; block >= 0; block--)
        {
            for (int entry = BlockStarts[block]; entry < BlockStarts[block + 1]; entry++)
            {
                entries[--starts[sites[entry]]] = new(entry, block);
            }
        }
    }

    /// <summary>Lists the next site's costs to a block of points, for a caller that goes site by site and not point by point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddBlock(int site, int block, Vector512<float> costs)
    {
        int entry = NewEntry(site);
        _costs.Items[entry] = costs;
        _entries.Reserve(_costs.Capacity)[entry] = new(entry, block);
    }

    /// <summary>Takes the place of <see cref="Finish"/> after <see cref="AddBlock"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FinishSites()
    {
        int* sites = _siteStarts.Fill(SiteTotal + 1, 0), blocks = _blockStarts.Fill(BlockCount + 1, 0);

        // The kernels compare pointers into the entries, even if there are none.
        _ = _entries.Reserve(EntryCount);
        for (int entry = 0; entry < EntryCount; entry++)
        {
            sites[_siteOfEntry.Items[entry] + 1]++;
            blocks[Entries[entry].Block + 1]++;
        }

        for (int site = 0; site < SiteTotal; site++)
        {
            sites[site + 1] += sites[site];
        }

        for (int block = 0; block < BlockCount; block++)
        {
            blocks[block + 1] += blocks[block];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int NewEntry(int site)
    {
        if (EntryCount == _costs.Capacity)
        {
            // The blocks so far say about how many entries there will be, which saves copying them again and again.
            long likely = _block == 0 ? 0 : 9L * EntryCount * BlockCount / (8 * _block);
            _ = _costs.Reserve((int)Math.Clamp(likely, EntryCount + 1, Math.Max(EntryCount + 1, MostGuessedEntries)));
            _ = _siteOfEntry.Reserve(_costs.Capacity);
        }

        _costs.Items[EntryCount] = Vector512.Create(float.PositiveInfinity);
        _siteOfEntry.Items[EntryCount] = site;
        return _entryOfSite.Items[site] = EntryCount++;
    }
}

/// <param name="Costs">The entry's place among the costs.</param>
/// <param name="Block">Its block of points.</param>
internal readonly record struct ColumnEntry(int Costs, int Block);
