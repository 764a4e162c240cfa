using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PMedianTools.Lists;
using PMedianTools.Model;
using PMedianTools.Numerics;

namespace PMedianTools.Search;

/// <summary>
/// A set of open sites with each point's nearest two, and what opening each closed site would gain. A swap updates only
/// the points that it touches. A point that no open site serves below its penalty pays that penalty. For one thread.
/// </summary>
internal sealed unsafe class SwapState
{
    public const int None = -1;

    /// <summary>A running sum that has fallen to this share of its peak has lost its small terms.</summary>
    private const double LeastTrustedShare = 1e-4;

    private readonly Arena _arena = new();
    private readonly Point* _points;
    private readonly int* _firstMember;
    private readonly int* _slotOfSite;
    private readonly ushort* _openLanes;

    // For each block, the points whose second-nearest cost has reached it: only they can feel a swap there.
    private readonly Watcher[][] _watchers;
    private readonly int[] _watcherCounts;

    private readonly int[] _sites;
    private int _newCount;
    private int _unservedCount;

    /// <summary>The most that the cost has been since it was last summed afresh.</summary>
    private double _highestCost;

    /// <param name="rule">On the space's sites.</param>
    public SwapState(SearchSpace space, SiteRule rule)
    {
        (Space, Rule, FixedCount) = (space, rule, rule.Required.Length);
        _sites = new int[rule.Quota.Most];
        Changed = new(space.SiteTotal);
        _points = _arena.Take<Point>(space.PointCount);
        _firstMember = _arena.Take<int>(space.SiteTotal);
        _slotOfSite = _arena.Take<int>(space.SiteTotal);
        _openLanes = _arena.Take<ushort>(space.BlockCount);
        Gains = _arena.Take<Vector512<float>>(space.BlockCount);
        _watchers = new Watcher[space.BlockCount][];
        Array.Fill(_watchers, []);
        _watcherCounts = new int[space.BlockCount];
    }

    public SearchSpace Space { get; }

    public SiteRule Rule { get; }

    /// <summary>The open site in each slot. The required sites come first and never move.</summary>
    public ReadOnlySpan<int> Sites => _sites.AsSpan(0, SiteCount);

    public int SiteCount { get; private set; }

    public int FixedCount { get; }

    /// <summary>The sum of search costs, penalties and opening costs.</summary>
    public double Cost { get; private set; }

    /// <summary>The number of points that pay a penalty, though they must be served.</summary>
    public int StrandedCount => Space.MustServeAll ? _unservedCount : 0;

    /// <summary>While set, only swaps are allowed, though the rule leaves the count free.</summary>
    public bool HoldsCount { get; set; }

    public bool MayAdd => !HoldsCount && SiteCount < Rule.Quota.Most;

    public bool MayDrop => !HoldsCount && SiteCount > Rule.Quota.Least;

    /// <summary>What opening each site, and closing none, would save over its opening cost; minus infinity for an open site.</summary>
    public Vector512<float>* Gains { get; }

    /// <summary>The sites whose points have changed since they were last taken from here.</summary>
    public SiteQueue Changed { get; }

    /// <summary>The highest cost that has entered the gains. Their rounding error is relative to it.</summary>
    public float Peak { get; private set; }

    public Point* Points => _points;

    public bool IsOpen(int site) => _slotOfSite[site] != None;

    /// <summary>Whether the limit on new sites leaves room for one, once the given site, if any, has closed.</summary>
    public bool HasRoomForNew(int closing) => _newCount < Rule.Quota.MostNew || (closing != None && Rule.IsNew(closing));

    public float OpeningCost(int site) => (float)Math.Min(RowBuilder.DearestCost, Rule.OpeningCost(site));

    /// <summary>The site's slot, or -1 if it is closed.</summary>
    public int SlotOf(int site) => _slotOfSite[site];

    /// <summary>The first point that the site serves, or -1; the others follow through <see cref="Point.Next"/>.</summary>
    public int FirstMember(int site) => _firstMember[site];

    /// <summary>What closing the open site would cost if none were opened, less its opening cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float LossOf(int site)
    {
        float loss = 0 - OpeningCost(site);
        for (int member = _firstMember[site]; member >= 0; member = _points[member].Next)
        {
            loss += _points[member].BackupCost - _points[member].Cost;
        }

        return loss;
    }

    /// <summary>Starts afresh from an allowed set of sites, the required ones first.</summary>
    public void Reset(ReadOnlySpan<int> sites)
    {
        for (int point = 0; point < Space.PointCount; point++)
        {
            _points[point] = new() { Row = Space.FirstRow(point), Penalty = FirstPenalty(point) };
        }

        MoveTo(sites);
    }

    /// <summary>As <see cref="Reset"/>, but the points keep their penalties.</summary>
    public void MoveTo(ReadOnlySpan<int> sites)
    {
        sites.CopyTo(_sites);
        SiteCount = sites.Length;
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
        for (int site = 0; Rule.HasOpeningCosts && site < Space.SiteTotal; site++)
        {
            gains[site] = -OpeningCost(site);
        }

        Array.Clear(_watcherCounts);
        (Cost, _unservedCount, _newCount, Peak, _highestCost) = (0, 0, 0, 0, 0);
        for (int slot = 0; slot < Sites.Length; slot++)
        {
            MarkOpen(Sites[slot], slot);
        }

        for (int index = Space.PointCount - 1; index >= 0; index--)
        {
            var point = _points + index;
            point->Penalty = Math.Min(point->Penalty, penaltyLimit);
            (point->Watched, point->Site, point->Cost) = (0, None, 0);
            _unservedCount++;
            var (site, cost) = FindNearest(point, None);
            Serve(point, site, cost);
            FindBackup(point);
        }

        Changed.Truncate(0);
    }

    /// <summary>Closes one site and opens another in its slot. Either may be <see cref="None"/>, which changes the count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Swap(int closing, int opening)
    {
        KernelChecks.Assert(closing == None || SlotOf(closing) >= FixedCount);
        KernelChecks.Assert(opening == None || ((uint)opening < Space.SiteTotal && !IsOpen(opening)));
        int slot = closing == None ? SiteCount++ : MarkClosed(closing);
        if (opening != None)
        {
            MarkOpen(opening, slot);
            Changed.Add(opening);

            // With no site closing, no point's site may pass for the closing one.
            Offer(opening, closing == None ? int.MinValue : closing);
        }
        else if (slot < --SiteCount)
        {
            _slotOfSite[_sites[slot] = _sites[SiteCount]] = slot;
        }

        if (closing != None)
        {
            Withdraw(closing);
        }

        if (Cost < LeastTrustedShare * _highestCost)
        {
            _highestCost = Cost = SumCost();
        }
    }

    /// <summary>What the open sites save over the points' backups, in all: a measure of how much a move can matter.</summary>
    public double Stake()
    {
        double stake = 0;
        for (var point = _points; point < _points + Space.PointCount; point++)
        {
            stake += point->BackupCost - point->Cost;
        }

        return stake;
    }

    public Snapshot TakeSnapshot()
    {
        int count = Space.PointCount;
        var snapshot = new Snapshot([.. Sites], Cost, new int[count], new float[count], new float[count]);
        for (int index = 0; index < count; index++)
        {
            var point = _points + index;
            snapshot.SiteOf[index] = point->Site;
            (snapshot.CostOf[index], snapshot.BackupCostOf[index]) = (point->Cost, point->BackupCost);
        }

        return snapshot;
    }

    /// <summary>Makes every unserved point dearer to leave unserved.</summary>
    public void RaisePenalties(float step)
    {
        for (var point = _points; point < _points + Space.PointCount; point++)
        {
            if (point->Site == None)
            {
                point->Penalty = Math.Min(2 * RowBuilder.DearestCost, point->Penalty * 1.01f + step);
                var (site, cost) = FindNearest(point, None);
                Serve(point, site, cost);
                FindBackup(point);
            }
        }
    }

    private float FirstPenalty(int point) =>
        Space.MustServeAll ? float.MaxValue : (float)Math.Min(2 * RowBuilder.DearestCost, Space.UnservedCost(point));

    private double SumCost()
    {
        double cost = 0;
        for (int point = 0; point < Space.PointCount; point++)
        {
            cost += _points[point].Cost;
        }

        foreach (int site in Sites)
        {
            cost += OpeningCost(site);
        }

        return cost;
    }

    private void MarkOpen(int site, int slot)
    {
        (_slotOfSite[site], _sites[slot]) = (slot, site);
        _openLanes[site / Lanes.Count] |= (ushort)(1 << (site % Lanes.Count));
        ((float*)Gains)[site] = float.NegativeInfinity;
        _newCount += Rule.IsNew(site) ? 1 : 0;
        _highestCost = double.MaxNative(_highestCost, Cost += OpeningCost(site));
    }

    /// <returns>The slot that it had.</returns>
    private int MarkClosed(int site)
    {
        int slot = _slotOfSite[site];
        _slotOfSite[site] = None;
        _openLanes[site / Lanes.Count] ^= (ushort)(1 << (site % Lanes.Count));
        ((float*)Gains)[site] = 0 - OpeningCost(site);
        _newCount -= Rule.IsNew(site) ? 1 : 0;
        Cost -= OpeningCost(site);
        return slot;
    }

    /// <summary>Gives the new site to each point for whom it is one of the nearest two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Offer(int opening, int closing)
    {
        int block = opening / Lanes.Count, lane = opening % Lanes.Count;
        var points = _points;
        foreach (var watcher in _watchers[block].AsSpan(0, _watcherCounts[block]))
        {
            var point = points + watcher.Point;
            KernelChecks.Assert(Row.Entries(point->Row)[watcher.Offset / Lanes.Count].Block == block);
            float cost = point->Costs[watcher.Offset + lane];
            if (cost >= point->BackupCost)
            {
                continue;
            }

            if (point->Site == closing)
            {
                Serve(point, opening, cost);
            }
            else if (cost < point->Cost)
            {
                (point->Backup, point->BackupCost) = (point->Site, point->Cost);
                Serve(point, opening, cost);
            }
            else
            {
                (point->Backup, point->BackupCost) = (opening, cost);
                Changed.Add(point->Site);
            }
        }
    }

    /// <summary>Replaces the closed site for each point that still counts on it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Withdraw(int closing)
    {
        int block = closing / Lanes.Count;
        var points = _points;
        foreach (var watcher in _watchers[block].AsSpan(0, _watcherCounts[block]))
        {
            var point = points + watcher.Point;
            if (point->Site == closing)
            {
                Serve(point, point->Backup, point->BackupCost);
                FindBackup(point);
            }
            else if (point->Backup == closing)
            {
                FindBackup(point);
                Changed.Add(point->Site);
            }
        }
    }

    /// <summary>Moves the point to another site, or to none, and corrects the gains.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Serve(Point* point, int site, float cost)
    {
        int index = (int)(point - _points);
        if (point->Site == None)
        {
            _unservedCount--;
        }
        else
        {
            *(point->Previous == None ? _firstMember + point->Site : &_points[point->Previous].Next) = point->Next;
            if (point->Next != None)
            {
                _points[point->Next].Previous = point->Previous;
            }

            Changed.Add(point->Site);
        }

        if (site == None)
        {
            _unservedCount++;
        }
        else
        {
            (point->Previous, point->Next) = (None, _firstMember[site]);
            if (point->Next != None)
            {
                _points[point->Next].Previous = index;
            }

            _firstMember[site] = index;
            Changed.Add(site);
        }

        // A site at cost c gains max(0, Cost − c), so the change is the part of the step that lies above c.
        float high = float.MaxNative(cost, point->Cost), step = cost - point->Cost;
        Vector512<float> highs = Vector512.Create(high), steps = Vector512.Create(Math.Abs(step));
        Vector512<float> sign = Vector512.Create(step) & Vector512.Create(-0f);
        Vector512<float>* gains = Gains, costs = (Vector512<float>*)point->Costs;
        for (var entry = Row.Entries(point->Row); entry->Least < high; entry++, costs++)
        {
            KernelChecks.Assert((uint)entry->Block < Space.BlockCount && entry - Row.Entries(point->Row) < point->Row->Count);
            gains[entry->Block] += Lanes.Cut(highs - *costs, steps) ^ sign;
        }

        Cost += (double)cost - point->Cost;
        _highestCost = double.MaxNative(_highestCost, Cost);
        (point->Site, point->Cost) = (site, cost);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindBackup(Point* point)
    {
        (point->Backup, point->BackupCost) = FindNearest(point, point->Site);
        Peak = float.MaxNative(Peak, point->BackupCost);
        for (var entry = Row.Entries(point->Row) + point->Watched; entry->Least <= point->BackupCost; entry++)
        {
            ref var watchers = ref _watchers[entry->Block];
            ref int count = ref _watcherCounts[entry->Block];
            if (count == watchers.Length)
            {
                Array.Resize(ref watchers, Math.Max(64, 2 * count));
            }

            watchers[count++] = new((int)(point - _points), point->Watched++ * Lanes.Count);
        }
    }

    /// <summary>The point's nearest open site but one, below its penalty. Its row grows until the answer is certain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Site, float Cost) FindNearest(Point* point, int except)
    {
        ushort* openLanes = _openLanes;
        while (true)
        {
            int nearest = None;
            float least = point->Penalty;
            float* costs = point->Costs = (float*)point->Row->Costs;
            for (var entry = Row.Entries(point->Row); entry->Least < least; entry++, costs += Lanes.Count)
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

            if (least < point->Row->Horizon && least < float.MaxValue)
            {
                return (nearest, least);
            }

            LookFurther(point);
        }
    }

    private void LookFurther(Point* point)
    {
        if (float.IsFinite(point->Row->Horizon))
        {
            point->Row = Space.Widen((int)(point - _points), point->Row);
        }
        else
        {
            // A penalty just above every real cost keeps the prices' precision; a search raises it if it must.
            float opening = point->Row->Count == 0 ? 0 : OpeningCost(SearchSpace.NearestSite(point->Row));
            point->Penalty = (point->Row->Dearest() + opening) * 1.25f + 1;
        }
    }

    /// <summary>A point's nearest two open sites. Where there is none, the site is -1 and the cost is the penalty.</summary>
    internal struct Point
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

        /// <summary>How many of the row's blocks list this point as a watcher.</summary>
        public int Watched;
    }

    /// <param name="Offset">Where the block lies among the point's costs.</param>
    private readonly record struct Watcher(int Point, int Offset);
}
