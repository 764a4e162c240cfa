using PMedianTools.Model;

namespace PMedianTools.Heuristics;

internal static class PaperPreset
{
    /// <summary>Refuses a problem that the appendix's methods cannot run on as written.</summary>
    /// <param name="affordableCandidates">How many candidates the neighbour lists have room for.</param>
    public static void Require(PMedianProblem problem, int affordableCandidates)
    {
        if (affordableCandidates < problem.CandidateCount)
        {
            throw Faults.TooLarge(
                problem.Name, "candidates in memory for the Paper preset", problem.CandidateCount, affordableCandidates, "Use the Tuned preset.");
        }

        if (problem.Content.HasUnreachablePairs())
        {
            throw Faults.UnreachablePairs(problem.Name, "The Paper preset");
        }
    }
}
