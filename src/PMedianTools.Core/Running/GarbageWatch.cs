namespace PMedianTools.Running;

/// <summary>
/// Keeps a run's garbage to a share of its memory limit, until it is disposed of. Left to itself, the runtime lets the large
/// arrays of a tree pile up to several times what is in use.
/// </summary>
internal sealed class GarbageWatch : IDisposable
{
    private const double GarbageShare = 0.2;

    /// <summary>A collection visits the whole shell, so it is not worth making for less.</summary>
    private const long LeastGarbage = 24 << 20;

    private static readonly TimeSpan Period = TimeSpan.FromMilliseconds(15);

    private readonly Timer _timer;
    private readonly Lock _lock = new();
    private readonly long _memoryLimit;
    private readonly long _heapAtStart = GC.GetTotalMemory(forceFullCollection: false);
    private long _leastHeap = long.MaxValue;

    public GarbageWatch(long memoryLimit)
    {
        _memoryLimit = memoryLimit;
        _timer = new(_ => Look(), null, Period, Period);
    }

    public void Dispose() => _timer.Dispose();

    private void Look()
    {
        if (!_lock.TryEnter())
        {
            return;
        }

        long heap = GC.GetTotalMemory(forceFullCollection: false);
        _leastHeap = Math.Min(_leastHeap, heap);
        if (heap - _leastHeap > Math.Max(LeastGarbage, GarbageShare * _memoryLimit) && heap - _heapAtStart > _memoryLimit / 2)
        {
            GC.Collect();
            _leastHeap = GC.GetTotalMemory(forceFullCollection: false);
        }

        _lock.Exit();
    }
}
