using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PMedianTools.Model;
using PMedianTools.Numerics;
using Floats = System.Runtime.Intrinsics.Vector512<float>;

namespace PMedianTools.Relaxation;

/// <summary>The sites' side of <see cref="PrimalDual"/>: how far each is open, and what it earns at the present prices.</summary>
internal sealed unsafe class SiteShares(Columns columns)
{
    /// <summary>A site with no share is priced between reviews only if some such part of its step would give it one.</summary>
    private const float ActiveBand = 0.08f;

    /// <summary>
    /// Where there are this many candidates for each open site, neighbours are so alike that they would all take a sliver
    /// of a share, and slow every step. Then only the best of each run of them is let in at a review.
    /// </summary>
    private const int SitesPerNewcomer = 50;

    private Buffer<float> _bonuses, _earnings, _lastEarnings, _reaches, _steps, _moving, _scratch;
    private Buffer<int> _active;
    private readonly ShareLevels _levels = new();
    private SiteQuota _quota;
    private double[] _values = [];
    private bool[] _isNew = [], _marks = [];

    public Iterate Shares { get; } = new();

    /// <summary>What each site earns whatever the prices; negative for an opening cost.</summary>
    public Span<float> Bonuses => new(_bonuses.Items, Shares.Count);

    /// <summary>Read only if the quota limits new sites.</summary>
    public Span<bool> IsNew => _isNew.AsSpan(0, Shares.Count);

    public float* Earnings => _earnings.Items;

    /// <summary>For each site, the sum of the reaches of those that pay it. It sets the site's step.</summary>
    public float* Reaches => _reaches.Items;

    public float* Steps => _steps.Items;

    /// <summary>1 for each site whose share is free to move, else 0.</summary>
    public float* Moving => _moving.Items;

    public int ActiveCount { get; private set; }

    /// <summary>The share of all entries that belong to the sites priced at every iteration.</summary>
    public double ActiveFraction { get; private set; }

    public void Clear(int siteTotal)
    {
        Shares.Clear(siteTotal);
        _ = _bonuses.Fill(siteTotal, 0);
        if (_values.Length < siteTotal)
        {
            (_values, _isNew, _marks) = (new double[siteTotal], new bool[siteTotal], new bool[siteTotal]);
        }
    }

    public void Start(SiteQuota quota)
    {
        int siteTotal = Shares.Count;
        _levels.Start(_quota = quota, IsNew);
        _ = _earnings.Fill(siteTotal, 0);
        _ = _lastEarnings.Fill(siteTotal, 0);
        _ = _steps.Fill(siteTotal, 0);
        _ = _moving.Fill(siteTotal, 0);
        _ = _reaches.Reserve(siteTotal);
        _ = _scratch.Reserve(siteTotal);
        _ = _active.Reserve(siteTotal + 1);
        Shares.Anchor();
    }

    /// <summary>Prices a range of the active sites.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Earn(Floats* prices, int first, int end)
    {
        var costs = columns.Costs;
        var entries = columns.Entries;
        float* earnings = _earnings.Items, bonuses = _bonuses.Items;
        int* starts = columns.SiteStarts;
        foreach (int site in new Span<int>(_active.Items + first, end - first))
        {
            KernelChecks.Assert((uint)site < Shares.Count && starts[site] <= starts[site + 1] && starts[site + 1] <= columns.EntryCount);
            var earned = Floats.Zero;
            ColumnEntry* entry = entries + starts[site], last = entries + starts[site + 1] - 1;
            for (; entry < last; entry += 2)
            {
                earned += Lanes.Positive(prices[(uint)entry->Block] - costs[(uint)entry->Costs]) +
                    Lanes.Positive(prices[(uint)entry[1].Block] - costs[(uint)entry[1].Costs]);
            }

            if (entry == last)
            {
                earned += Lanes.Positive(prices[entry->Block] - costs[entry->Costs]);
            }

            earnings[site] = Lanes.Sum(earned) + bonuses[site];
        }
    }

    /// <summary>Prices every site of a range, and measures its reach.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void EarnAll(Floats* prices, Floats* reaches, int first, int end)
    {
        var costs = columns.Costs;
        ColumnEntry* entries = columns.Entries, entry = entries + columns.SiteStarts[first];
        var nearly = Vector512.Create(-0.05f);
        for (int site = first; site < end; site++)
        {
            Floats earned = Floats.Zero, reach = Floats.Zero;
            for (var last = entries + columns.SiteStarts[site + 1]; entry < last; entry++)
            {
                Floats payment = prices[entry->Block] - costs[entry->Costs], pointReach = reaches[entry->Block];
                earned += Lanes.Positive(payment);
                reach += pointReach & Vector512.GreaterThanOrEqual(payment, pointReach * nearly);
            }

            _earnings.Items[site] = Lanes.Sum(earned) + _bonuses.Items[site];
            _reaches.Items[site] = Lanes.Sum(reach);
        }
    }

    /// <summary>Chooses the active sites and their steps, after <see cref="EarnAll"/>.</summary>
    /// <param name="jumped">Whether the prices jumped, so that the last earnings say nothing of the trend.</param>
    /// <returns>The total earnings of the allowed sites that earn most.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Review(float balance, float leastReach, bool jumped)
    {
        float* earnings = _earnings.Items, steps = _steps.Items;
        float shareTotal = 0;
        for (int site = 0; site < Shares.Count; site++)
        {
            (_values[site], shareTotal) = (earnings[site], shareTotal + Shares.Items[site]);
        }

        var choice = new SiteChoice(_quota, _values.AsSpan(0, Shares.Count), IsNew, _marks);
        float current = (float)Math.Min(float.MaxValue, choice.LastIn(isNew: false));
        float added = (float)Math.Min(float.MaxValue, choice.LastIn(isNew: true));
        _levels.Guess(current);
        long siteCount = _quota.IsExact ? _quota.Least : (long)shareTotal;
        int activeCount = 0, activeEntries = 0, group = Lanes.Count * (int)(Shares.Count / (SitesPerNewcomer * (siteCount + 1)));
        bool limitsNew = _quota.LimitsNew;
        float leading = float.NegativeInfinity;
        for (int site = 0; site < Shares.Count; site++)
        {
            leading = group > 0 && site % group == 0 ? BestNewcomer(site, group) : leading;
            float inertia = balance * float.MaxNative(leastReach, _reaches.Items[site]);

            // A current site may be needed to fill the count, however much its new neighbours earn.
            float needed = limitsNew && !_isNew[site]
                ? current - ActiveBand * inertia
                : float.MaxNative(leading, added - ActiveBand * inertia);
            int isActive = Shares.Items[site] > 0 | earnings[site] >= needed ? 1 : 0;
            _lastEarnings.Items[site] = jumped | steps[site] == 0 ? earnings[site] : _lastEarnings.Items[site];
            steps[site] = isActive / inertia;
            _active.Items[activeCount] = site;
            activeCount += isActive;
            activeEntries += isActive * (columns.SiteStarts[site + 1] - columns.SiteStarts[site]);
        }

        (ActiveCount, ActiveFraction) = (activeCount, (activeEntries + 1.0) / (columns.EntryCount + 1));
        return choice.Total;
    }

    /// <summary>Moves each share towards its earnings, carried one step ahead, and keeps their sums within the quota.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(PointPrices points)
    {
        Floats* shares = Shares.Blocks, steps = (Floats*)_steps.Items, pulls = (Floats*)_scratch.Items;
        Floats* earnings = (Floats*)_earnings.Items, last = (Floats*)_lastEarnings.Items;
        var level = Vector512.Create(_levels.Level);
        int blockCount = Shares.BlockCount;
        for (int block = 0; block < blockCount; block++)
        {
            pulls[block] = steps[block] * (earnings[block] - level + (earnings[block] - last[block]));
            last[block] = earnings[block];
        }

        _levels.Fit(shares, steps, pulls, blockCount);
        for (int block = 0; block < blockCount; block++)
        {
            Floats before = shares[block], share = Lanes.Cut(before + (pulls[block] - steps[block] * _levels.ShiftOf(block)), Floats.One);
            ((Floats*)_moving.Items)[block] =
                Vector512.AndNot(Floats.One, Vector512.Equals(share, before) & Vector512.Equals(share * share, share));
            Shares.Set(block, share);
            ulong entered = (Vector512.GreaterThan(share, Floats.Zero) & Vector512.Equals(before, Floats.Zero)).ExtractMostSignificantBits();
            for (; entered != 0; entered &= entered - 1)
            {
                points.Support(block * Lanes.Count + (int)ulong.TrailingZeroCount(entered));
            }
        }
    }

    /// <summary>The most that a site with no share earns, among a run of neighbours.</summary>
    private float BestNewcomer(int first, int count)
    {
        var best = Vector512.Create(float.NegativeInfinity);
        for (int block = first / Lanes.Count; block < Math.Min(Shares.BlockCount, (first + count) / Lanes.Count); block++)
        {
            best = Vector512.ConditionalSelect(
                Vector512.Equals(Shares.Blocks[block], Floats.Zero), Vector512.MaxNative(best, ((Floats*)_earnings.Items)[block]), best);
        }

        return Lanes.Max(best);
    }
}
