namespace PMedianTools.IO.Roads;

/// <summary>Where a point meets the roads.</summary>
/// <param name="Share">How far along the segment, from 0 to 1.</param>
internal readonly record struct Snap(int Segment, double Share, double Metres);

/// <summary>Finds the nearest road, by a tree of boxes that halves the segments along their widest axis.</summary>
internal sealed class SegmentTree
{
    private const int LeafSize = 16;
    private readonly RoadNetwork _network;
    private readonly int[] _order;
    private readonly (Place Low, Place High)[] _boxes;

    public SegmentTree(RoadNetwork network, CancellationToken cancellation)
    {
        _network = network;
        _order = [.. Enumerable.Range(0, network.Segments.Length)];
        _boxes = new (Place, Place)[4 * (_order.Length / LeafSize + 1)];
        Build(1, 0, _order.Length, new float[_order.Length], cancellation);
    }

    public Snap Nearest(Place point)
    {
        (int Segment, double Share, double Square) best = (-1, 0, double.PositiveInfinity);
        Search(1, 0, _order.Length);
        var (start, end) = Ends(best.Segment);
        return new(best.Segment, best.Share, point.MetresTo(start.Towards(end, best.Share)));

        double SquareToBox(int box) => point.SquareTo(Place.Max(_boxes[box].Low, Place.Min(_boxes[box].High, point)));

        void Search(int box, int first, int count)
        {
            if (SquareToBox(box) > best.Square) return;
            if (count > LeafSize)
            {
                int half = count / 2;
                bool leftFirst = SquareToBox(2 * box) <= SquareToBox(2 * box + 1);
                if (leftFirst) Search(2 * box, first, half);
                Search(2 * box + 1, first + half, count - half);
                if (!leftFirst) Search(2 * box, first, half);
                return;
            }

            foreach (int segment in _order.AsSpan(first, count))
            {
                var (from, to) = Ends(segment);
                double share = from == to ? 0 : Math.Clamp((point - from).Dot(to - from) / from.SquareTo(to), 0, 1);
                double square = point.SquareTo(from.Towards(to, share));
                if (square < best.Square || (square == best.Square && segment < best.Segment)) best = (segment, share, square);
            }
        }
    }

    private (Place From, Place To) Ends(int segment) => (_network.Nodes[_network.Segments[segment].From], _network.Nodes[_network.Segments[segment].To]);

    private void Build(int box, int first, int count, float[] keys, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        Place low = new(2, 2, 2), high = new(-2, -2, -2);
        foreach (int segment in _order.AsSpan(first, count))
        {
            // The surface bulges above the chord by an eighth of the chord's square.
            var (from, to) = Ends(segment);
            double bulge = from.SquareTo(to) / 4;
            low = Place.Min(low, Place.Min(from, to) - new Place(bulge, bulge, bulge));
            high = Place.Max(high, Place.Max(from, to) - new Place(-bulge, -bulge, -bulge));
        }

        _boxes[box] = (low, high);
        if (count <= LeafSize) return;
        var size = high - low;
        var axis = size.X >= Math.Max(size.Y, size.Z) ? new Place(1, 0, 0) : size.Y >= size.Z ? new Place(0, 1, 0) : new Place(0, 0, 1);
        for (int at = first; at < first + count; at++) keys[at] = (float)Ends(_order[at]).From.Dot(axis);
        Array.Sort(keys, _order, first, count);
        Build(2 * box, first, count / 2, keys, cancellation);
        Build(2 * box + 1, first + count / 2, count - count / 2, keys, cancellation);
    }
}
