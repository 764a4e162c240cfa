using PMedianTools.Lists;
using PMedianTools.Model;
using PMedianTools.Regions;
using PMedianTools.Running;
using PMedianTools.Sifting;

namespace PMedianTools.Solving;

/// <summary>
/// Prepares a problem of total cost for a <see cref="FewSitesScheduler"/>, where lists of each point's near sites would be
/// long. Calls for several site counts share the preparation. For one caller at a time.
/// </summary>
internal sealed class FewSitesSolver(PMedianProblem problem, long memoryLimit, int seed)
{
    /// <summary>
    /// The least candidates for each site, and the least pairs that lists would hold. Short lists are made in an instant, and
    /// very long ones take too long even where a shortlist leaves out little.
    /// </summary>
    private static readonly (int CandidatesPerSite, double Pairs)[] Ranges = [(80, 1e6), (25, 1.5e7)];

    private DemandLevel? _real;

    public bool Suits(SiteRule rule, int siteCount) =>
        RegionCosts.CanRead(problem.Content.Costs) && rule.OnlyChoice is null && problem.TotalWeight > 0 &&
        Array.Exists(Ranges, least => problem.CandidateCount >= (long)least.CandidatesPerSite * siteCount &&
            (double)problem.DemandCount * problem.CandidateCount >= least.Pairs * siteCount);

    /// <param name="start">Candidates to start from; sites are added or dropped if the rule does not allow them.</param>
    /// <returns>Null if it has time left, but found nothing that serves everyone.</returns>
    public SolverOutcome? Solve(
        SiteRule rule, int siteCount, Incumbent incumbent, int[]? start, RunContext run, Deadline deadline, Func<IScheduler, StopReason> method)
    {
        FewSitesScheduler? scheduler = null;
        try
        {
            _real ??= new(RegionCosts.Of(problem.Content, run, deadline.ForEssentials()));
            var solve = new FewSitesRun(problem, _real, rule, siteCount, incumbent, seed, memoryLimit, run, deadline);
            scheduler = new(solve, start is null ? null : solve.ToSites(start));
            return incumbent.Best is null
                ? null
                : new(solve.IsOver ? StopReason.TimeLimit : method(scheduler), scheduler.Iterations, scheduler.Work);
        }
        catch (Exception limit) when (limit is TimeoutException or MemoryLimitException)
        {
            _ = incumbent.Best ?? incumbent.Offer(CandidateChoice.AnyPlan(rule, siteCount, start));
            return SolverOutcome.Of(limit) with { Iterations = scheduler?.Iterations ?? 0 };
        }
    }
}
