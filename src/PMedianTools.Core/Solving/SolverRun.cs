using PMedianTools.Bounds;
using PMedianTools.Lists;
using PMedianTools.Model;
using PMedianTools.Running;

namespace PMedianTools.Solving;

/// <summary>What the stages of one search for the least total cost have in common.</summary>
/// <param name="CandidateRule">On the problem's candidates.</param>
/// <param name="SiteCount">The number of sites, or a guess at it.</param>
internal sealed record SolverRun(
    SearchSpace Space, SiteRule CandidateRule, int SiteCount, Incumbent Incumbent, int Seed, long MemoryLimit,
    RunContext Run, Deadline Deadline)
{
    /// <summary>With fewer sites than this for each open one, a search is cheap enough to be made again.</summary>
    private const int SiftedPerSite = 12;

    /// <summary>On the space's sites.</summary>
    public SiteRule Rule { get; } = Space.ToSites(CandidateRule);

    public WarmStart? Warm { get; init; }

    /// <summary>The work that one tree for the whole problem gets before patches are tried.</summary>
    public double WorkBeforePatches { get; init; } = PatchProof.UsualWorkBefore(SiteCount);

    /// <summary>Whether it is what a sieve has left of very many sites, which other searches have been through already.</summary>
    public bool IsSifted => Warm is not null && Space.SiteTotal > SiftedPerSite * SiteCount;

    public bool IsOver => Incumbent.IsDone || Deadline.HasPassed;
}
