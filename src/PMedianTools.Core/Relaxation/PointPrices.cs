using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PMedianTools.Numerics;
using Floats = System.Runtime.Intrinsics.Vector512<float>;

namespace PMedianTools.Relaxation;

/// <summary>The points' side of <see cref="PrimalDual"/>: what each offers to be served.</summary>
internal sealed unsafe class PointPrices(Columns columns)
{
    private Buffer<float> _caps, _reaches;

    // For each block of points, the entries of the sites that have a share. No other site affects a price.
    private Buffer<Supporter> _supporters;
    private Buffer<int> _supporterCounts;
    private Buffer<bool> _isSupporter;

    public Iterate Prices { get; } = new();

    /// <summary>The highest price of each point: its fallback, or the cost at which its list ends.</summary>
    public Span<float> Caps => new(_caps.Items, Prices.Count);

    /// <summary>The size of each point's costs, which sets the length of its steps.</summary>
    public Span<float> Reaches => new(_reaches.Items, Prices.Count);

    public Floats* ReachBlocks => (Floats*)_reaches.Items;

    public void Clear(int pointCount)
    {
        Prices.Clear(pointCount);
        _ = _caps.Fill(pointCount, 0);
        _ = _reaches.Fill(pointCount, 0);
    }

    public void Start()
    {
        _ = _supporters.Reserve(columns.EntryCount);
        Prices.Anchor();
    }

    /// <summary>Keeps every price within its cap, which an average may pass by rounding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Cap()
    {
        for (int block = 0; block < Prices.BlockCount; block++)
        {
            Prices.Blocks[block] = Lanes.Cut(Prices.Blocks[block], ((Floats*)_caps.Items)[block]);
        }
    }

    /// <summary>Lists anew the sites that have a share.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ListSupporters(Iterate shares)
    {
        _ = _supporterCounts.Fill(Prices.BlockCount, 0);
        _ = _isSupporter.Fill(shares.Count, false);
        for (int block = 0; block < shares.BlockCount; block++)
        {
            for (ulong open = Vector512.GreaterThan(shares.Blocks[block], Floats.Zero).ExtractMostSignificantBits();
                open != 0; open &= open - 1)
            {
                Support(block * Lanes.Count + (int)ulong.TrailingZeroCount(open));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Support(int site)
    {
        if (!_isSupporter.Items[site])
        {
            _isSupporter.Items[site] = true;
            for (ColumnEntry* entry = columns.Entries + columns.SiteStarts[site], end = columns.Entries + columns.SiteStarts[site + 1]; entry < end; entry++)
            {
                KernelChecks.Assert(columns.BlockStarts[entry->Block] + _supporterCounts.Items[entry->Block] < columns.BlockStarts[entry->Block + 1]);
                _supporters.Items[columns.BlockStarts[entry->Block] + _supporterCounts.Items[entry->Block]++] = new(entry->Costs, site);
            }
        }
    }

    /// <summary>
    /// Raises the price of a point that its cheaper sites serve less than once, and lowers it if more. A price stops at
    /// the next cost of a supporting site, where that sum jumps; this is what lets prices settle exactly.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(float balance, SiteShares sites, CutPrices cuts, int firstBlock, int endBlock)
    {
        var costs = columns.Costs;
        float* shares = sites.Shares.Items, moving = sites.Moving;
        var leastCrowd = Vector512.Create(1.25f);
        for (int block = firstBlock; block < endBlock; block++)
        {
            Floats price = Prices.Blocks[block], above = ((Floats*)_caps.Items)[block], below = Floats.Zero;
            Floats under = block >= cuts.FirstBlock ? cuts.Unserved.Blocks[block - cuts.FirstBlock] : Floats.Zero;
            Floats upTo = under, crowd = Floats.One & Vector512.GreaterThan(under, Floats.Zero);
            Supporter* first = _supporters.Items + columns.BlockStarts[block], end = first + _supporterCounts.Items[block];
            if (Vector512.IsHardwareAccelerated)
            {
                for (var supporter = first; supporter < end; supporter++)
                {
                    Floats cost = costs[supporter->Costs], share = Vector512.Create(shares[supporter->Site]);
                    under = Vector512.ConditionalSelect(Vector512.LessThan(cost, price), under + share, under);
                    below = Vector512.ConditionalSelect(Vector512.LessThan(cost, price), Vector512.MaxNative(below, cost), below);
                    upTo = Vector512.ConditionalSelect(Vector512.LessThanOrEqual(cost, price), upTo + share, upTo);
                    crowd = Vector512.ConditionalSelect(
                        Vector512.LessThanOrEqual(cost, price), crowd + Vector512.Create(moving[supporter->Site]), crowd);
                    above = Vector512.ConditionalSelect(Vector512.GreaterThan(cost, price), Vector512.MinNative(above, cost), above);
                }
            }
            else
            {
                var tally = new Tally { Price = price, Under = under, UpTo = upTo, Crowd = crowd, Below = below, Above = above };
                tally.Add(first, end, (float*)costs, shares, moving);
                (under, upTo, crowd, below, above) = (tally.Under, tally.UpTo, tally.Crowd, tally.Below, tally.Above);
            }

            var step = ReachBlocks[block] * balance / Vector512.MaxNative(crowd, leastCrowd);
            var wanted = Vector512.MinNative(
                Vector512.MaxNative(price, price + step * (Floats.One - upTo)), price + step * (Floats.One - under));
            Prices.Set(block, Vector512.MaxNative(Vector512.MinNative(wanted, above), below));
        }
    }

    private readonly record struct Supporter(int Costs, int Site);

    /// <summary>The same sums a hardware vector at a time, where whole blocks would not fit the registers.</summary>
    private struct Tally
    {
        public Floats Price, Under, UpTo, Crowd, Below, Above;

        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        public void Add(Supporter* first, Supporter* end, float* costs, float* shares, float* moving)
        {
            var infinity = new Vector<float>(float.PositiveInfinity);
            for (int lane = 0; lane < Lanes.Count; lane += Vector<float>.Count)
            {
                Vector<float> price = At(ref Price, lane), under = At(ref Under, lane), upTo = At(ref UpTo, lane);
                Vector<float> crowd = At(ref Crowd, lane), below = At(ref Below, lane), above = At(ref Above, lane);
                for (var supporter = first; supporter < end; supporter++)
                {
                    Vector<float> cost = Vector.Load(costs + lane + (nint)supporter->Costs * Lanes.Count);
                    Vector<float> share = new(shares[supporter->Site]);
                    Vector<float> isUnder = Vector.LessThan<float>(cost, price), isUpTo = Vector.LessThanOrEqual<float>(cost, price);
                    under += share & isUnder;
                    below = Vector.MaxNative(below, cost & isUnder);
                    upTo += share & isUpTo;
                    crowd += new Vector<float>(moving[supporter->Site]) & isUpTo;
                    above = Vector.MinNative(above, cost + (infinity & isUpTo));
                }

                (At(ref Under, lane), At(ref UpTo, lane), At(ref Crowd, lane), At(ref Below, lane), At(ref Above, lane)) =
                    (under, upTo, crowd, below, above);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static ref Vector<float> At(ref Floats block, int lane) =>
            ref Unsafe.As<float, Vector<float>>(ref Unsafe.Add(ref Unsafe.As<Floats, float>(ref block), lane));
    }
}
