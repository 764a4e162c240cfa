using PMedianTools.Running;
using PMedianTools.Search;

namespace PMedianTools.Exact;

/// <summary>What the stages of the search for one site count have in common.</summary>
internal sealed class Campaign
{
    public Campaign(SearchSpace space, int siteCount, Standing standing, int seed, long memoryLimit, RunContext run, Deadline deadline)
    {
        (Space, SiteCount, Standing, Seed, MemoryLimit, Run, Deadline) = (space, siteCount, standing, seed, memoryLimit, run, deadline);
        Incumbent = new(space, standing);
        Improver = new(space, siteCount, Incumbent, new(seed, 0));
    }

    public SearchSpace Space { get; }

    public int SiteCount { get; }

    public Standing Standing { get; }

    public int Seed { get; }

    public long MemoryLimit { get; }

    public RunContext Run { get; }

    public Deadline Deadline { get; }

    public Incumbent Incumbent { get; }

    /// <summary>The leading thread's heuristic.</summary>
    public Improver Improver { get; }

    public bool IsOver => Standing.IsDone || Deadline.HasPassed;
}
