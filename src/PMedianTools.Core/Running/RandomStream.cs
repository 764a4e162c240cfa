using System.Runtime.CompilerServices;

namespace PMedianTools.Running;

/// <summary>SplitMix64. It is our own so that a seed means the same on every runtime.</summary>
internal struct RandomStream
{
    private ulong _state;

    /// <summary>Starts one of a seed's independent streams, such as a replicate's.</summary>
    public RandomStream(int seed, int stream)
    {
        _state = ((ulong)(uint)seed << 32) | (uint)stream;
        _state = Next();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Next()
    {
        ulong bits = _state += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    /// <summary>A whole number from 0 to below the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Below(int limit) => (int)(((Next() >> 32) * (ulong)limit) >> 32);

    /// <summary>A number from 0 to below 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Unit() => (long)(Next() >> 11) * (1.0 / (1L << 53));

    /// <summary>Moves a uniform sample of the items, without replacement, to the front.</summary>
    public void SampleToFront<T>(Span<T> items, int count)
    {
        for (int k = 0; k < count; k++)
        {
            int drawn = k + Below(items.Length - k);
            (items[k], items[drawn]) = (items[drawn], items[k]);
        }
    }
}
