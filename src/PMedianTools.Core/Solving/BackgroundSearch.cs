using System.Collections.Concurrent;
using PMedianTools.Model;
using PMedianTools.Running;
using PMedianTools.Search;
using PMedianTools.Tree;

namespace PMedianTools.Solving;

/// <summary>Puts the spare threads to looking for better solutions, until a proof has work for them.</summary>
internal sealed class BackgroundSearch(SolverRun solve, Func<int, Improver> createImprover, SearchGuide guide) : IDisposable
{
    private readonly ConcurrentDictionary<Workspace, Improver> _lent = [];
    private CancellationTokenSource _stop = new();
    private Task[] _tasks = [];
    private int _streams = 1;

    public bool IsRunning => _tasks.Length > 0;

    /// <summary>Starts new searches, when none is running.</summary>
    public void Start()
    {
        _stop.Dispose();
        _stop = CancellationTokenSource.CreateLinkedTokenSource(solve.Deadline.Cancellation);
        _tasks = [.. Enumerable.Range(_streams, Count()).Select(stream => WorkerThread.Start(() => Search(stream)))];
        _streams += _tasks.Length;
    }

    /// <summary>Ends the searches and waits for them.</summary>
    public void Stop()
    {
        _stop.Cancel();
        var tasks = _tasks;
        _tasks = [];
        Task.WhenAll(tasks).GetAwaiter().GetResult();
    }

    /// <summary>Searches on a thread that a tree has, until that is so many times its work in the tree.</summary>
    public void Interleave(TreeWorkers workers, Workspace workspace, double share)
    {
        if (!_lent.TryGetValue(workspace, out var improver) && _lent.Count < Count())
        {
            improver = _lent[workspace] = createImprover(Interlocked.Increment(ref _streams) - 1);
            improver.Start(guide.Best?.Sites, solve.Deadline);
        }

        while (improver?.Work < share * workspace.Relaxation.Work && !solve.IsOver && !workers.WasStopped)
        {
            improver.Explore(solve.Deadline);
        }
    }

    /// <summary>Lets go of the searches of a tree that has ended.</summary>
    public void Forget() => _lent.Clear();

    public void Dispose()
    {
        try
        {
            Stop();
        }
        finally
        {
            _stop.Dispose();
        }
    }

    /// <summary>A search's own state takes about a third as much memory as the shared lists do.</summary>
    private int Count() => solve.IsSifted ? 0 :
        (int)Math.Min(solve.Run.ThreadCount - 1, solve.MemoryLimit / (solve.Space.Bytes + 256L * solve.Space.PointCount + 1));

    private void Search(int stream)
    {
        var deadline = solve.Deadline with { Cancellation = _stop.Token };
        try
        {
            // A problem that is solved in an instant is not worth a second state, nor the core that it would take.
            _ = _stop.Token.WaitHandle.WaitOne(30);
            if (!deadline.HasPassed)
            {
                var improver = createImprover(stream);
                improver.Start(guide.Best?.Sites, deadline);
                while (!solve.Incumbent.IsDone && !deadline.HasPassed)
                {
                    improver.Explore(deadline);
                }
            }
        }
        catch (Exception stop) when (stop is OperationCanceledException or MemoryLimitException)
        {
            // The leading thread meets the same limit, if it matters, and reports it.
        }
    }
}
