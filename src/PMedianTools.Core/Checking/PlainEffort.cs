using PMedianTools.Model;
using PMedianTools.Running;

namespace PMedianTools.Checking;

/// <summary>
/// Gives a quick search its costs, and ends it after a fixed amount of work, counted in passes over the demand. So only
/// on a very large problem or a very busy machine does its outcome depend on the clock.
/// </summary>
internal sealed class PlainEffort
{
    /// <summary>A few seconds, and enough to try every swap among 5,000 points.</summary>
    private const long Steps = 50_000_000;
    private const int LeastPasses = 50;

    private readonly PlainNearest _nearest;
    private readonly int _candidateCount;
    private readonly long _step;
    private long _turn;

    public PlainEffort(ProblemContent content, Deadline deadline)
    {
        (Deadline, _nearest) = (deadline, new(content, new(1, deadline.Cancellation)));
        (_candidateCount, _step) = (content.CandidateIds.Length, PlainScan.ScatteringStep(content.CandidateIds.Length));
        PassesLeft = Math.Max(LeastPasses, Steps / _nearest.Size);
    }

    public Deadline Deadline { get; }

    public long PassesLeft { get; private set; }

    /// <summary>Goes round all the candidates, far apart in the input, since a large problem has time for only a few.</summary>
    public int NextCandidate() => (int)(_turn++ * _step % _candidateCount);

    public bool IsSpent => PassesLeft <= 0 || Deadline.HasPassed;

    public TwoNearest[] Nearest(params int[] sites)
    {
        Spend(1 + int.Log2(sites.Length));
        return _nearest.Among(sites);
    }

    public void Spend(int passes) => PassesLeft -= passes;
}
