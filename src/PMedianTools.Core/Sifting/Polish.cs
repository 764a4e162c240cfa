using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PMedianTools.Costs;
using PMedianTools.Model;
using PMedianTools.Regions;
using PMedianTools.Running;

namespace PMedianTools.Sifting;

/// <summary>
/// Moves sites to better ones nearby, among all the candidates and on all the demand. Each looks around at several
/// scales while the others stand still, and then all move at once. It stores no costs but each point's nearest two.
/// </summary>
internal sealed class Polish
{
    private const int Size = SiteIndex.BlockSize;
    private const int Neighbours = 9;
    private const int StrideGrowth = 6;

    /// <summary>A point looks this far beyond its second site, which leaves both room to move.</summary>
    private const double Leeway = 1.15;

    private readonly RegionCosts _costs;
    private readonly SiteRule _rule;
    private readonly RunContext _run;
    private readonly RegionReader?[] _readers;
    private readonly Func<RegionReader> _createReader;

    // Each is padded to whole blocks. An owner is an index into the sites, kept as a double for the vectors' sake.
    private readonly double[] _weights, _fallbacks, _nearest, _backups, _owners;

    /// <param name="unserved">What a unit of weight costs if no site serves it.</param>
    private Polish(RegionCosts costs, SiteRule rule, int[] sites, double? unserved, RunContext run)
    {
        (_costs, _rule, _run, _readers) = (costs, rule, run, new RegionReader?[run.ThreadCount]);
        int count = costs.Weights.Length, padded = SiteIndex.BlocksFor(count) * Size;
        (_weights, _fallbacks, _nearest, _backups, _owners) =
            (new double[padded], new double[padded], new double[padded], new double[padded], new double[padded]);
        costs.Weights.CopyTo(_weights, 0);
        var first = costs.Assign(sites);
        double fine = rule.OpeningCost(sites) + double.Epsilon;
        for (int point = 0; point < count; point++)
        {
            fine += first.Site[point] < 0 ? 0 : _weights[point] * first.Cost[point];
        }

        for (int point = 0; point < count; point++)
        {
            double reach = first.BackupSite[point] < 0 ? unserved ?? 2 * fine / _weights[point] : Leeway * first.BackupCost[point];
            _fallbacks[point] = double.MinNative(reach, unserved ?? double.MaxValue);
        }

        _createReader = costs.Aim(_fallbacks[..count]);
    }

    /// <param name="leastGain">It stops once a sweep gains less than this share of the cost.</param>
    /// <returns>As many sites, which the rule allows if it allowed the given ones.</returns>
    public static int[] Improve(
        RegionCosts costs, SiteRule rule, int[] sites, double? unserved, double leastGain, RunContext run, Deadline deadline) =>
        deadline.HasPassed ? sites : new Polish(costs, rule, sites, unserved, run).Descend(sites, leastGain, deadline);

    /// <summary>The first point of a listing's vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int At(ReadOnlySpan<int> blocks, int vector) => blocks[vector >> 2] * Size + (vector & 3) * Vector256<double>.Count;

    private int[] Descend(int[] sites, double leastGain, Deadline deadline)
    {
        var moves = new Move[sites.Length];
        for (double cost = Serve(sites), gain = cost; gain > leastGain * cost && !deadline.HasPassed;)
        {
            var open = sites.ToHashSet();
            _run.ForEach(sites.Length, (slot, worker) => moves[slot] = deadline.HasPassed || _rule.IsRequired(sites[slot])
                ? default
                : LookAround(sites[slot], slot, moves[slot], open, _readers[worker] ??= _createReader()));
            int[] movers = [.. Enumerable.Range(0, sites.Length).Where(slot => moves[slot].Gain > 0)
                .OrderByDescending(slot => moves[slot].Gain).DistinctBy(slot => moves[slot].Site)];

            // Neighbours may each count on the other's staying. Then the best few move alone.
            gain = 0;
            for (int count = movers.Length; count > 0 && gain <= 0; count /= 2)
            {
                int[] moved = [.. sites];
                Array.ForEach(movers[..count], slot => moved[slot] = moves[slot].Site);
                gain = cost - Serve(moved);
                (sites, cost) = gain > 0 ? (moved, cost - gain) : (sites, cost);
            }
        }

        return sites;
    }

    private Move LookAround(int site, int slot, Move last, HashSet<int> open, RegionReader reader)
    {
        double worth = Worth(site, slot, reader);
        if (last.Site == site && last.Worth == worth)
        {
            return last;
        }

        var best = new Move(site, worth, 0);
        var seen = new HashSet<int>();
        Span<(int Position, double Square)> nearest = stackalloc (int, double)[Neighbours];
        int stride = 1;
        while (stride * StrideGrowth * 50L * open.Count < _rule.SiteTotal)
        {
            stride *= StrideGrowth;
        }

        for (int before = -1; stride > 0; stride /= before == best.Site ? StrideGrowth : 1)
        {
            _costs.Sites.Nearest(before = best.Site, stride, nearest);
            foreach (var (other, _) in nearest)
            {
                bool isAllowed = other >= 0 && !open.Contains(other) && (_rule.IsNew(site) || !_rule.IsNew(other));
                if (isAllowed && seen.Add(other) && Worth(other, slot, reader) is var value && value > best.Worth)
                {
                    best = new(other, value, value - worth);
                }
            }
        }

        return best;
    }

    /// <summary>What the site would save, less its opening cost, if the one in the slot were closed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Worth(int site, int slot, RegionReader reader)
    {
        reader.List(site);
        var costs = MemoryMarshal.Cast<double, Vector256<double>>(reader.Costs);
        var blocks = reader.Blocks;
        Vector256<double> closing = Vector256.Create((double)slot), saved = default;
        for (int k = 0; k < costs.Length; k++)
        {
            int at = At(blocks, k);
            var without = Vector256.ConditionalSelect(
                Vector256.Equals(Vector256.Create(_owners, at), closing), Vector256.Create(_backups, at), Vector256.Create(_nearest, at));
            saved += Vector256.Create(_weights, at) * Vector256.MaxNative(without - costs[k], Vector256<double>.Zero);
        }

        return Vector256.Sum(saved) - _rule.OpeningCost(site);
    }

    /// <summary>Gives each point its nearest two, and returns the cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Serve(int[] sites)
    {
        var reader = _readers[0] ??= _createReader();
        _fallbacks.CopyTo(_nearest, 0);
        _fallbacks.CopyTo(_backups, 0);
        Array.Fill(_owners, -1);
        for (int slot = 0; slot < sites.Length; slot++)
        {
            reader.List(sites[slot]);
            var costs = MemoryMarshal.Cast<double, Vector256<double>>(reader.Costs);
            for (int k = 0; k < costs.Length; k++)
            {
                int at = At(reader.Blocks, k);
                var nearest = Vector256.Create(_nearest, at);
                Vector256.ConditionalSelect(Vector256.LessThan(costs[k], nearest), Vector256.Create((double)slot), Vector256.Create(_owners, at))
                    .CopyTo(_owners, at);
                Vector256.MinNative(Vector256.Create(_backups, at), Vector256.MaxNative(nearest, costs[k])).CopyTo(_backups, at);
                Vector256.MinNative(nearest, costs[k]).CopyTo(_nearest, at);
            }
        }

        double cost = _rule.OpeningCost(sites);
        for (int point = 0; point < _weights.Length; point++)
        {
            cost += _weights[point] * _nearest[point];
        }

        return cost;
    }

    private readonly record struct Move(int Site, double Worth, double Gain);
}
