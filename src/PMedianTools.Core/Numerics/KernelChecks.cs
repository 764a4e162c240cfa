using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PMedianTools.Numerics;

/// <summary>Assertions for the kernels that use raw pointers. Only a build with KERNEL_CHECKS has them, and the tests make one.</summary>
internal static class KernelChecks
{
    [Conditional("KERNEL_CHECKS")]
    public static void Assert(bool holds, [CallerArgumentExpression(nameof(holds))] string? claim = null)
    {
        if (!holds)
        {
            throw new InvalidOperationException($"A kernel's invariant is broken: {claim}");
        }
    }

    /// <summary>Sets every bit, so that whatever still reads the items meets NaN and negative indices.</summary>
    [Conditional("KERNEL_CHECKS")]
    public static void Spoil<T>(Span<T> items) where T : unmanaged => MemoryMarshal.AsBytes(items).Fill(byte.MaxValue);
}
