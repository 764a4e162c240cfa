using PMedianTools.Lists;
using PMedianTools.Model;
using PMedianTools.Running;

namespace PMedianTools.Heuristics;

internal static class PaperPreset
{
    /// <summary>Prepares all the candidates; refuses a problem that the appendix's methods cannot run on as written.</summary>
    public static SearchSpace Prepare(PMedianProblem problem, SiteRule rule, RunContext run, Deadline deadline)
    {
        int siteCount = rule.Quota.Least;
        int[] candidates = CandidateChoice.Affordable(problem, rule, siteCount, Heuristic.RowLimit / 4, deadline);
        if (candidates.Length < problem.CandidateCount)
        {
            throw Faults.TooLarge(problem.Name, "candidates in memory for the Paper preset", problem.CandidateCount, candidates.Length, "Use the Tuned preset.");
        }

        return problem.Content.HasUnreachablePairs()
            ? throw Faults.UnreachablePairs(problem.Name, "The Paper preset")
            : new(problem, siteCount, candidates, Heuristic.RowLimit, run, deadline);
    }
}
