using System.Runtime.ExceptionServices;

namespace PMedianTools.Running;

/// <summary>How far a run has come.</summary>
/// <param name="Fraction">The share done, from 0 to 1, if it is known.</param>
internal sealed record ProgressSnapshot(string Status, double? Fraction);

/// <summary>What a caller lends a solver: threads, a way to stop it, and a place to show progress.</summary>
/// <remarks>A cancelled solver throws <see cref="OperationCanceledException"/>.</remarks>
internal sealed class RunContext(int threadCount, CancellationToken cancellation)
{
    private volatile ProgressSnapshot? _progress;

    public int ThreadCount { get; } = Math.Max(1, threadCount);

    public CancellationToken Cancellation { get; } = cancellation;

    /// <summary>The latest progress. Any thread may set it, and the caller polls it.</summary>
    public ProgressSnapshot? Progress
    {
        get => _progress;
        set => _progress = value;
    }

    /// <summary>Runs the body on ranges that together make up the indices, on at most so many threads.</summary>
    public void ForRanges(int count, int mostThreads, Action<int, int> body)
    {
        const int RangesPerThread = 16;
        var team = new RunContext(Math.Min(ThreadCount, mostThreads), Cancellation);
        long ranges = Math.Min(count, RangesPerThread * team.ThreadCount);
        team.ForEach((int)ranges, (range, _) => body((int)(count * (long)range / ranges), (int)(count * (range + 1L) / ranges)));
    }

    /// <summary>Runs the body for each index, lowest first, and passes it the number of the worker that runs it.</summary>
    public void ForEach(int count, Action<int, int> body)
    {
        int next = -1;
        ExceptionDispatchInfo? failure = null;
        var helpers = new Task[Math.Max(0, Math.Min(ThreadCount, count) - 1)];
        for (int k = 0; k < helpers.Length; k++)
        {
            int worker = k + 1;
            helpers[k] = WorkerThread.Start(() => Work(worker));
        }

        Work(0);
        Task.WaitAll(helpers, CancellationToken.None);
        failure?.Throw();

        void Work(int worker)
        {
            try
            {
                for (int index; Volatile.Read(ref failure) is null && (index = Interlocked.Increment(ref next)) < count;)
                {
                    Cancellation.ThrowIfCancellationRequested();
                    body(index, worker);
                }
            }
            catch (Exception exception)
            {
                // Thrown again on the caller's thread, once no worker is left running.
                _ = Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
            }
        }
    }
}
