using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace PMedianTools.Regions;

/// <summary>A box on up to four axes. Those that are not in use are 0.</summary>
internal readonly record struct Box(Vector256<double> Low, Vector256<double> High)
{
    public bool IsPoint => Low == High;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Box Of(PointTree tree, Region region)
    {
        Span<double> lows = stackalloc double[4], highs = stackalloc double[4];
        for (int axis = 0; axis < tree.Axes.Length; axis++)
        {
            (lows[axis], highs[axis]) = tree.Extent(region, axis);
        }

        return new(Vector256.Create<double>(lows), Vector256.Create<double>(highs));
    }

    public Box With(Box other) => new(Vector256.MinNative(Low, other.Low), Vector256.MaxNative(High, other.High));

    /// <summary>The square of the least distance between the two boxes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double SquareTo(in Box other)
    {
        var apart = Vector256.MaxNative(Vector256.MaxNative(Low - other.High, other.Low - High), Vector256<double>.Zero);
        return Vector256.Sum(apart * apart);
    }
}
