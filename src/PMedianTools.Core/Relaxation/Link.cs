using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PMedianTools.Relaxation;

/// <summary>A site that can serve a point, and at what cost.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct Link(double Cost, int Site)
{
    /// <summary>A merge sort. The runtime's sort would stay unoptimised through the first seconds of a shell.</summary>
    /// <param name="links">They are left in any order.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Link[] CheapestFirst(Span<Link> links)
    {
        Link[] sorted = [.. links];
        Span<Link> from = sorted, to = links;
        for (int width = 1; width < from.Length; width *= 2)
        {
            for (int start = 0; start < from.Length; start += 2 * width)
            {
                int middle = Math.Min(start + width, from.Length), end = Math.Min(middle + width, from.Length);
                int left = start, right = middle, next = start;
                while (left < middle && right < end)
                {
                    int isRight = from[right].Cost < from[left].Cost ? 1 : 0;
                    to[next++] = from[left + isRight * (right - left)];
                    (left, right) = (left + 1 - isRight, right + isRight);
                }

                for (int rest = left < middle ? left : right; next < end;)
                {
                    to[next++] = from[rest++];
                }
            }

            var merged = to;
            to = from;
            from = merged;
        }

        from.CopyTo(sorted);
        return sorted;
    }
}
