using System.Runtime.CompilerServices;

namespace PMedianTools.Search;

/// <summary>A first-in, first-out queue that holds each site at most once.</summary>
internal sealed class SiteQueue(int siteTotal)
{
    private readonly int[] _ring = new int[System.Numerics.BitOperations.RoundUpToPowerOf2((uint)siteTotal + 1)];
    private readonly bool[] _queued = new bool[siteTotal];
    private int _head;

    public int Count { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int site)
    {
        _ring[(_head + Count) & (_ring.Length - 1)] = site;
        Count += _queued[site] ? 0 : 1;
        _queued[site] = true;
    }

    public bool TryTake(out int site)
    {
        site = _ring[_head];
        if (Count == 0)
        {
            return false;
        }

        _queued[site] = false;
        _head = (_head + 1) & (_ring.Length - 1);
        Count--;
        return true;
    }

    /// <summary>Drops the newest sites until only so many are left.</summary>
    public void Truncate(int count)
    {
        while (Count > count)
        {
            _queued[_ring[(_head + --Count) & (_ring.Length - 1)]] = false;
        }
    }
}
