namespace PMedianTools.Benchmarks;

/// <summary>A heuristic in one setting, which makes pools of replicates.</summary>
internal abstract record Method
{
    /// <summary>The row of the summary that it counts in.</summary>
    public abstract string Kind { get; }

    public abstract bool Takes(PMedianProblem problem);

    public abstract int PoolSize(PMedianProblem problem);

    /// <summary>Leaves out the runs that found nothing feasible.</summary>
    public abstract IEnumerable<Found> Run(Subject subject, int count);
}

internal sealed record Found(double Objective, string[] Sites);
