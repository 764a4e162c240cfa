using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PMedianTools.Costs;
using PMedianTools.Model;
using Doubles = System.Runtime.Intrinsics.Vector256<double>;

namespace PMedianTools.Regions;

/// <summary>
/// Distance is convex, so it never falls below its tangent plane at a box's middle. With tangents for costs, earnings are
/// convex too, and greatest in a corner. That bound errs by the square of the box's size, where the distance to the box
/// would err by its size: it is what lets a few thousand boxes stand for a million candidates.
/// </summary>
internal sealed class CoordinateReader(CoordinateRegions costs, DemandBoxes boxes, DemandBoxes.Offers offers) : RegionReader
{
    private const int Width = 4;
    private const double Diameter = 2 * CoordinateCosts.EarthRadius;
    private const double Safe = 1 - Tolerances.CostError;

    private readonly List<int> _blocks = [];
    private readonly Metric _metric = costs.Metric;
    private readonly double[] _x = boxes.Axes[0], _y = boxes.Axes[1], _z = boxes.Axes[^1];

    /// <summary>No cost is less than the rate times the distance on the axes, less the rounding.</summary>
    private readonly (double Rate, double Rounding) _least = costs.Metric switch
    {
        Metric.EuclideanFloor => (1, 1),
        Metric.EuclideanNearest => (1, 0.5),
        Metric.PseudoEuclidean => (Math.Sqrt(0.1), 0),
        Metric.Haversine => (CoordinateCosts.EarthRadius, 0),
        Metric.Euclidean or Metric.EuclideanCeiling => (1, 0),
        _ => throw new NotSupportedException($"Regions have no bound for the metric {costs.Metric}."),
    };

    public override double Earnings(Region sites)
    {
        var box = Look(sites);
        return box.IsPoint ? EarningsAt(box.Low) : _metric == Metric.Haversine ? MostOnSphere(box) : MostInPlane(box);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void List(int site)
    {
        var (place, radii) = (Look(new(site, 1)).Low, offers.Radii);
        Doubles limit = Vector256.Create(costs.Limit), never = Vector256.Create(double.PositiveInfinity);
        Clear();
        foreach (int block in CollectionsMarshal.AsSpan(_blocks))
        {
            var room = MemoryMarshal.Cast<double, Doubles>(AddBlock(block));
            Doubles anyPays = default;
            for (int k = 0, at = block * SiteIndex.BlockSize; k < room.Length; k++, at += Width)
            {
                Doubles cost = CostsTo(place, at), pays = Vector256.LessThan(cost, At(radii, at)) & Vector256.LessThanOrEqual(cost, limit);
                (room[k], anyPays) = (Vector256.ConditionalSelect(pays, cost, never), anyPays | pays);
            }

            DropLastIf(anyPays.ExtractMostSignificantBits() == 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Doubles At(double[] values, int at) => Vector256.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(values), (nuint)at);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Doubles Paid(Doubles weights, Doubles margins) => weights * Vector256.MaxNative(margins, Doubles.Zero);

    /// <summary>The arc of each chord, by a series whose terms are all positive, or in full where that would be too short.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Doubles Arcs(Doubles chords)
    {
        Doubles sine = chords * 0.5, square = sine * sine;
        if (Vector256.GreaterThanAny(sine, Vector256.Create(0.25)))
        {
            Span<double> arcs = stackalloc double[Width];
            for (int lane = 0; lane < Width; lane++)
            {
                arcs[lane] = Diameter * Math.Asin(Math.Min(1, sine[lane]));
            }

            return Vector256.Create<double>(arcs);
        }

        var series = Vector256.Create(5.0 / 112) + square * (Vector256.Create(35.0 / 1152) + square * (63.0 / 2816));
        series = Vector256.Create(1.0 / 6) + square * (Vector256.Create(3.0 / 40) + square * series);
        return Diameter * sine * (Doubles.One + square * series);
    }

    private Box Look(Region sites)
    {
        var box = Box.Of(costs.Sites, sites);
        boxes.Near(box, offers, costs.Limit, 1 / (Safe * _least.Rate), _least.Rounding, _blocks);
        CostCount += (_blocks.Count + 16) * SiteIndex.BlockSize;
        return box;
    }

    /// <summary>Rounded just as <see cref="CoordinateCosts"/> rounds them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Doubles CostsTo(Vector256<double> place, int at)
    {
        Doubles dx = At(_x, at) - Vector256.Create(place[0]), dy = At(_y, at) - Vector256.Create(place[1]), square = dx * dx + dy * dy;
        if (_metric == Metric.Haversine)
        {
            var dz = At(_z, at) - Vector256.Create(place[2]);
            return Arcs(Vector256.Sqrt(square + dz * dz));
        }

        var distance = Vector256.Sqrt(_metric == Metric.PseudoEuclidean ? square / 10 : square);
        return _metric == Metric.Euclidean ? distance
            : _metric is Metric.EuclideanCeiling or Metric.PseudoEuclidean ? Vector256.Ceiling(distance)
            : Vector256.Floor(distance + Vector256.Create(1 - _least.Rounding));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double EarningsAt(Vector256<double> place)
    {
        var (weights, radii) = (boxes.Weights, offers.Radii);
        Doubles limit = Vector256.Create(costs.Limit), earned = default;
        foreach (int block in CollectionsMarshal.AsSpan(_blocks))
        {
            for (int at = block * SiteIndex.BlockSize, end = at + SiteIndex.BlockSize; at < end; at += Width)
            {
                var cost = CostsTo(place, at);
                earned += Paid(At(weights, at) & Vector256.LessThanOrEqual(cost, limit), At(radii, at) - cost);
            }
        }

        return Vector256.Sum(earned);
    }

    /// <returns>The box's middle and half its sides, what rounding may take off a cost, and the dearest middle that may serve.</returns>
    private (Vector256<double> Middle, Vector256<double> Half, Doubles Allowance, Doubles Limit) Measure(Box box)
    {
        var middle = (box.Low + box.High) / 2;
        var half = Vector256.Max(middle - box.Low, box.High - middle);
        double corner = _least.Rate * Math.Sqrt(Vector256.Sum(half * half)), allowance = _least.Rounding + corner * (1 - Safe);
        return (middle, half, Vector256.Create(allowance), Vector256.Create(costs.Limit + corner + allowance));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double MostInPlane(Box box)
    {
        var (middle, half, allowance, limit) = Measure(box);
        var (weights, radii, rate) = (boxes.Weights, offers.Radii, _least.Rate);
        Doubles x = Vector256.Create(middle[0]), y = Vector256.Create(middle[1]), tiny = Vector256.Create(1e-150);
        Doubles halfX = Vector256.Create(rate * half[0]), halfY = Vector256.Create(rate * half[1]);
        Doubles first = default, second = default, third = default, fourth = default;
        foreach (int block in CollectionsMarshal.AsSpan(_blocks))
        {
            for (int at = block * SiteIndex.BlockSize, end = at + SiteIndex.BlockSize; at < end; at += Width)
            {
                Doubles dx = At(_x, at) - x, dy = At(_y, at) - y, distance = Vector256.Sqrt(dx * dx + dy * dy);
                Doubles cost = distance * (rate * Safe), inverse = Doubles.One / Vector256.MaxNative(distance, tiny);
                Doubles weight = At(weights, at) & Vector256.LessThanOrEqual(cost, limit), margin = At(radii, at) + allowance - cost;
                Doubles along = dx * inverse * halfX, across = dy * inverse * halfY;
                (first, second) = (first + Paid(weight, margin + along + across), second + Paid(weight, margin + along - across));
                (third, fourth) = (third + Paid(weight, margin - along + across), fourth + Paid(weight, margin - along - across));
            }
        }

        return Math.Max(Math.Max(Vector256.Sum(first), Vector256.Sum(second)), Math.Max(Vector256.Sum(third), Vector256.Sum(fourth)));
    }

    /// <summary>An arc is at least c + c³/24 for its chord c, which is convex as well.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double MostOnSphere(Box box)
    {
        var (middle, half, allowance, limit) = Measure(box);
        var (weights, radii, rate) = (boxes.Weights, offers.Radii, _least.Rate);
        Span<Doubles> corners = stackalloc Doubles[8];
        foreach (int block in CollectionsMarshal.AsSpan(_blocks))
        {
            for (int at = block * SiteIndex.BlockSize, end = at + SiteIndex.BlockSize; at < end; at += Width)
            {
                Doubles dx = At(_x, at) - Vector256.Create(middle[0]), dy = At(_y, at) - Vector256.Create(middle[1]);
                Doubles dz = At(_z, at) - Vector256.Create(middle[2]), square = dx * dx + dy * dy + dz * dz, chord = Vector256.Sqrt(square);
                Doubles straight = chord * (rate * Safe), weight = At(weights, at) & Vector256.LessThanOrEqual(straight, limit);
                var margin = At(radii, at) + allowance - straight * (Doubles.One + square * (1.0 / 24));
                var slope = rate * (Doubles.One + square * 0.125) / Vector256.MaxNative(chord, Vector256.Create(1e-150));
                Doubles along = dx * slope * half[0], across = dy * slope * half[1], up = dz * slope * half[2];
                for (int corner = 0; corner < 8; corner += 4, up = -up)
                {
                    corners[corner] += Paid(weight, margin + up + along + across);
                    corners[corner + 1] += Paid(weight, margin + up + along - across);
                    corners[corner + 2] += Paid(weight, margin + up - along + across);
                    corners[corner + 3] += Paid(weight, margin + up - along - across);
                }
            }
        }

        double most = 0;
        foreach (var corner in corners)
        {
            most = Math.Max(most, Vector256.Sum(corner));
        }

        return most;
    }
}
