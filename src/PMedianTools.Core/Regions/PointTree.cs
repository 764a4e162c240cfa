using System.Runtime.CompilerServices;
using PMedianTools.Model;
using PMedianTools.Running;

namespace PMedianTools.Regions;

/// <summary>Points in the order of a k-d tree. The tree is not stored: its nodes are <see cref="Region"/>s and their halves.</summary>
internal sealed class PointTree
{
    public const int LeafSize = 4;

    private readonly Deadline _deadline;

    /// <summary>The plane between each region's halves, under the position at which the high half begins.</summary>
    private readonly (double Level, int Axis)[] _planes;

    /// <param name="axes">For each axis, the coordinate of every point.</param>
    /// <param name="points">The points to order.</param>
    /// <exception cref="TimeoutException">The deadline passed.</exception>
    public PointTree(double[][] axes, int[] points, Deadline deadline)
    {
        (Points, Axes, _deadline) = ([.. points], Array.ConvertAll(axes, axis => axis.Pick(points)), deadline);
        _planes = new (double, int)[points.Length];
        Arrange(Whole);
    }

    public int[] Points { get; }

    /// <summary>The coordinates, in the tree's order.</summary>
    public double[][] Axes { get; }

    public Region Whole => new(0, Points.Length);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Low, double High) Extent(Region region, int axis)
    {
        double low = double.PositiveInfinity, high = double.NegativeInfinity;
        foreach (double value in Axes[axis].AsSpan(region.Start, region.Count))
        {
            (low, high) = (double.MinNative(low, value), double.MaxNative(high, value));
        }

        return (low, high);
    }

    /// <summary>The position of the point nearest to the middle of the region's box.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Centre(Region region)
    {
        Span<double> middle = stackalloc double[Axes.Length];
        for (int axis = 0; axis < middle.Length; axis++)
        {
            var (low, high) = Extent(region, axis);
            middle[axis] = (low + high) / 2;
        }

        (int Position, double Square) nearest = (region.Start, double.PositiveInfinity);
        for (int position = region.Start; position < region.End; position++)
        {
            double square = 0;
            for (int axis = 0; axis < middle.Length; axis++)
            {
                square += (Axes[axis][position] - middle[axis]) * (Axes[axis][position] - middle[axis]);
            }

            nearest = square < nearest.Square ? (position, square) : nearest;
        }

        return nearest.Position;
    }

    /// <summary>The axis on which the region is widest, and that width.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Axis, double Width) Widest(Region region)
    {
        (int Axis, double Width) widest = default;
        for (int axis = 0; axis < Axes.Length; axis++)
        {
            var (low, high) = Extent(region, axis);
            widest = high - low > widest.Width ? (axis, high - low) : widest;
        }

        return widest;
    }

    /// <summary>Finds the points nearest to one, among those whose position is a multiple of the stride.</summary>
    /// <param name="nearest">Is filled with them, nearest first, and with -1 if there are too few.</param>
    public void Nearest(int position, int stride, Span<(int Position, double Square)> nearest)
    {
        nearest.Fill((-1, double.PositiveInfinity));
        Gather(Whole, position, stride, nearest);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(Region region, int position, int stride, Span<(int Position, double Square)> nearest)
    {
        if (region.Count > LeafSize * stride)
        {
            var (low, high) = region.Halves;
            double beyond = Axes[_planes[high.Start].Axis][position] - _planes[high.Start].Level;
            Gather(beyond < 0 ? low : high, position, stride, nearest);
            if (beyond * beyond < nearest[^1].Square)
            {
                Gather(beyond < 0 ? high : low, position, stride, nearest);
            }

            return;
        }

        for (int other = (region.Start + stride - 1) / stride * stride; other < region.End; other += stride)
        {
            double square = 0;
            foreach (double[] axis in Axes)
            {
                square += (axis[other] - axis[position]) * (axis[other] - axis[position]);
            }

            for (int rank = nearest.Length - 1; rank >= 0 && square < nearest[rank].Square; rank--)
            {
                nearest[rank] = rank > 0 && square < nearest[rank - 1].Square ? nearest[rank - 1] : (other, square);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Arrange(Region region)
    {
        if (region.Count > LeafSize)
        {
            if (region.Count > 4096 && _deadline.HasPassed)
            {
                throw new TimeoutException();
            }

            var (low, high) = region.Halves;
            int axis = Widest(region).Axis;
            Partition(Axes[axis], region.Start, region.End - 1, high.Start);
            _planes[high.Start] = (Axes[axis][high.Start], axis);
            Arrange(low);
            Arrange(high);
        }
    }

    /// <summary>Hoare's selection: no key before the middle is above one from there on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Partition(double[] keys, int first, int last, int middle)
    {
        var (points, axes) = (Points, Axes);
        for (uint turn = 1; first < last; turn++)
        {
            double a = keys[first + (int)(turn * 2654435761U % (uint)(last - first + 1))], b = keys[middle], c = keys[last];
            double pivot = double.MaxNative(double.MinNative(a, b), double.MinNative(double.MaxNative(a, b), c));
            int up = first, down = last;
            for (; up <= down; up++, down--)
            {
                while (keys[up] < pivot)
                {
                    up++;
                }

                while (keys[down] > pivot)
                {
                    down--;
                }

                if (up > down)
                {
                    break;
                }

                (points[up], points[down]) = (points[down], points[up]);
                foreach (double[] axis in axes)
                {
                    (axis[up], axis[down]) = (axis[down], axis[up]);
                }
            }

            (first, last) = (down < middle ? up : first, middle < up ? down : last);
        }
    }
}
