using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using PMedianTools.Running;

namespace PMedianTools.Tree;

/// <summary>The threads, time and memory that all the trees of one proof share.</summary>
internal sealed class TreeWorkers(Deadline deadline, long memoryLimit)
{
    /// <summary>A thread at work holds about so many times what its branch did while it waited.</summary>
    private const int WorkingCopies = 4;

    private readonly ConcurrentStack<Workspace> _spare = new();
    private readonly ConcurrentQueue<Workspace> _helpers = new();
    private volatile bool _isStopped;
    private int _idleThreads;
    private long _bytes;
    private long _nodeCount;

    public Deadline Deadline { get; } = deadline;

    public long NodeCount => Interlocked.Read(ref _nodeCount);

    /// <summary>The work of the threads that have helped.</summary>
    public long HelpersWork => _helpers.Sum(workspace => workspace.Relaxation.Work);

    public bool IsOutOfMemory { get; private set; }

    /// <summary>Whether any search was cut short, so that its finding nothing proves nothing.</summary>
    public bool WasStopped => _isStopped;

    /// <summary>Called before each node on the thread that searches it.</summary>
    public Action<Workspace>? BeforeNode { get; set; }

    /// <summary>If set, it is asked between the steps of a node too, whether to stop.</summary>
    public Func<bool>? IsMoot { get; set; }

    public bool ShouldStop()
    {
        if (Deadline.HasPassed || IsMoot?.Invoke() == true)
        {
            _isStopped = true;
        }

        return _isStopped;
    }

    public void Stop() => _isStopped = true;

    /// <summary>Lends the proof more threads.</summary>
    public void AddThreads(int count) => Interlocked.Add(ref _idleThreads, count);

    /// <summary>Counts a node, and hands this thread's oldest branch to an idle thread if there is one.</summary>
    public void EnterNode(Workspace workspace)
    {
        _ = Interlocked.Increment(ref _nodeCount);
        BeforeNode?.Invoke(workspace);
        if (Volatile.Read(ref _idleThreads) <= 0 || workspace.Pending.Find(branch => branch.Taken is null) is not { } oldest ||
            Interlocked.Read(ref _bytes) + WorkingCopies * oldest.Bytes > memoryLimit)
        {
            return;
        }

        if (Interlocked.Decrement(ref _idleThreads) < 0)
        {
            AddThreads(1);
            return;
        }

        _ = Interlocked.Add(ref _bytes, WorkingCopies * oldest.Bytes);
        oldest.Taken = WorkerThread.Start(() => Help(oldest));
    }

    /// <summary>Searches both branches, the second perhaps on another thread, and returns when both are done.</summary>
    /// <param name="bytes">The memory that the second holds while it waits.</param>
    public void SearchBoth(Workspace workspace, Action<Workspace> first, Action<Workspace> second, long bytes)
    {
        if (Interlocked.Add(ref _bytes, bytes) > memoryLimit || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            IsOutOfMemory = _isStopped = true;
        }

        var branch = new PendingBranch(second, bytes);
        workspace.Pending.Add(branch);
        bool finished = false;
        try
        {
            first(workspace);
            finished = true;
        }
        finally
        {
            workspace.Pending.RemoveAt(workspace.Pending.Count - 1);
            if (!finished)
            {
                // The first failure is the one to report, but no thread may outlive the proof.
                Stop();
                _ = Task.WaitAny([branch.Taken ?? Task.CompletedTask], CancellationToken.None);
            }
        }

        if (branch.Taken is null)
        {
            second(workspace);
        }
        else
        {
            AddThreads(1);
            branch.Taken.GetAwaiter().GetResult();
            AddThreads(-1);
        }

        _ = Interlocked.Add(ref _bytes, -bytes);
    }

    private void Help(PendingBranch branch)
    {
        if (!_spare.TryPop(out var workspace))
        {
            _helpers.Enqueue(workspace = new());
        }

        branch.Search(workspace);
        _spare.Push(workspace);
        _ = Interlocked.Add(ref _bytes, -WorkingCopies * branch.Bytes);
        AddThreads(1);
    }
}
