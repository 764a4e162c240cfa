using PMedianTools.Costs;
using PMedianTools.Model;

namespace PMedianTools.Checking;

/// <summary>
/// Sites with coordinates, cut into strips that are each sorted along their length. A walk goes outwards from the demand
/// point, over the strips and along each, until those two axes alone put the sites too far.
/// </summary>
internal sealed class PlainSpace
{
    private const double Earth = 6_371_008.8;

    /// <summary>Far more than rounding can move a distance, and it only lets a few more sites be looked at.</summary>
    private const double ReachMargin = 1.000001;

    private readonly CoordinateCosts _costs;
    private readonly int[] _widestFirst;
    private readonly Strip[] _strips;
    private readonly double[] _stripEnds;

    public PlainSpace(CoordinateCosts costs, int[] sites, CancellationToken cancellation)
    {
        (_costs, _widestFirst) = (costs, [0, 1, 2]);
        var places = Array.ConvertAll(sites, site => PlaceOf(costs.Candidates, site));
        double[] widths = [Width(place => place.Along), Width(place => place.Across), Width(place => place.Depth)];
        _widestFirst = [.. _widestFirst.OrderByDescending(axis => widths[axis])];

        cancellation.ThrowIfCancellationRequested();
        places = Array.ConvertAll(sites, site => PlaceOf(costs.Candidates, site));
        Array.Sort(Array.ConvertAll(places, place => place.Across), places);
        cancellation.ThrowIfCancellationRequested();
        _strips = [.. places.Chunk(16 + 2 * (int)Math.Sqrt(places.Length)).Select(Strip.Of)];
        _stripEnds = Array.ConvertAll(_strips, strip => strip.End);

        double Width(Func<Place, double> axis) => places.Max(axis) - places.Min(axis);
    }

    /// <summary>A <see cref="CostWalk"/> that any number of threads may share.</summary>
    public void Walk(int demand, double radius, CostVisitor visit)
    {
        var point = PlaceOf(_costs.Demand, demand);
        double reach = SquaredReach(radius);
        int own = FirstFrom(_stripEnds, point.Across);
        foreach (int step in (ReadOnlySpan<int>)[1, -1])
        {
            for (int at = step > 0 ? own : own - 1; at >= 0 && at < _strips.Length; at += step)
            {
                double gap = Math.Max(0, step > 0 ? _strips[at].Start - point.Across : point.Across - _strips[at].End);
                if (gap * gap > reach) break;
                reach = WalkAlong(_strips[at], point, gap * gap, reach, visit);
            }
        }
    }

    /// <returns>The squared reach that is left.</returns>
    private double WalkAlong(Strip strip, Place point, double squaredGap, double reach, CostVisitor visit)
    {
        var places = strip.Places;
        int start = FirstFrom(strip.Keys, point.Along);
        foreach (int step in (ReadOnlySpan<int>)[1, -1])
        {
            for (int at = step > 0 ? start : start - 1; at >= 0 && at < places.Length; at += step)
            {
                var site = places[at];
                double along = site.Along - point.Along, across = site.Across - point.Across, depth = site.Depth - point.Depth;
                if (along * along + squaredGap > reach) break;
                double square = along * along + across * across + depth * depth;
                if (square <= reach) reach = SquaredReach(visit(site.Number, Cost(square)));
            }
        }

        return reach;
    }

    /// <summary>A place in the sorted keys with none above the value before it, and none below the value from it on.</summary>
    private static int FirstFrom(double[] keys, double value) => Array.BinarySearch(keys, value) is var at && at < 0 ? ~at : at;

    private Place PlaceOf(Positions positions, int point)
    {
        double x = positions.X[point], y = positions.Y[point], z = 0;
        if (_costs.Metric == Metric.Haversine)
        {
            double ring = double.CosPi(y / 180);
            (x, y, z) = (ring * double.CosPi(x / 180), ring * double.SinPi(x / 180), double.SinPi(y / 180));
        }

        ReadOnlySpan<double> axes = [x, y, z];
        return new(point, axes[_widestFirst[0]], axes[_widestFirst[1]], axes[_widestFirst[2]]);
    }

    private double Cost(double square) => _costs.Metric switch
    {
        Metric.Euclidean => Math.Sqrt(square),
        Metric.EuclideanFloor => Math.Floor(Math.Sqrt(square)),
        Metric.EuclideanNearest => Math.Floor(Math.Sqrt(square) + 0.5),
        Metric.EuclideanCeiling => Math.Ceiling(Math.Sqrt(square)),
        Metric.PseudoEuclidean => Math.Ceiling(Math.Sqrt(square / 10)),
        Metric.Haversine => 2 * Earth * Math.Asin(Math.Min(1, Math.Sqrt(square) / 2)),
        var metric => throw new NotSupportedException($"{metric} has no plain form."),
    };

    /// <summary>No site whose squared straight distance is above this has a cost within the radius.</summary>
    private double SquaredReach(double radius)
    {
        double reach = ReachMargin * _costs.Metric switch
        {
            Metric.Euclidean => radius,
            Metric.Haversine => radius / Earth,
            Metric.PseudoEuclidean => radius * Math.Sqrt(10),
            _ => radius + 1,
        };
        return radius < 0 ? -1 : reach * reach;
    }

    private readonly record struct Place(int Number, double Along, double Across, double Depth);

    private sealed record Strip(double Start, double End, double[] Keys, Place[] Places)
    {
        /// <param name="places">Sorted across.</param>
        public static Strip Of(Place[] places)
        {
            var strip = new Strip(places[0].Across, places[^1].Across, Array.ConvertAll(places, place => place.Along), places);
            Array.Sort(strip.Keys, places);
            return strip;
        }
    }
}
