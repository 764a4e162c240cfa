using PMedianTools.Bounds;

namespace PMedianTools.Tree;

/// <summary>One thread's tools for searching trees.</summary>
internal sealed class Workspace
{
    public Workspace()
    {
        Reduction = new(Builder);
        Cutting = new(Builder);
    }

    public SubproblemBuilder Builder { get; } = new();

    public Reduction Reduction { get; }

    public Cutting Cutting { get; }

    public NodeRelaxation Relaxation { get; } = new();

    /// <summary>The branches that this thread has put off, oldest and so largest first. An idle thread may take one.</summary>
    public List<PendingBranch> Pending { get; } = [];
}

internal sealed class PendingBranch(Action<Workspace> search, long bytes)
{
    public Action<Workspace> Search { get; } = search;

    /// <summary>The memory that it holds while it waits.</summary>
    public long Bytes { get; } = bytes;

    /// <summary>Set once another thread has taken the branch.</summary>
    public Task? Taken { get; set; }
}
