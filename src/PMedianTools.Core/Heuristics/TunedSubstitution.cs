using PMedianTools.Running;
using PMedianTools.Search;

namespace PMedianTools.Heuristics;

/// <summary>Replaces each site in turn by its best substitute until none improves. An iteration is one swap.</summary>
internal sealed class TunedSubstitution(ReplicateSetup setup) : Replicate(setup)
{
    private RandomStream _random = new(setup.Seed, setup.Number);

    protected override int[] ChooseStart()
    {
        int[] sites = StartingSites.Spread(State.Space, State.Sites.Length, ref _random);
        _random.SampleToFront(sites.AsSpan(State.FixedCount), sites.Length - State.FixedCount);
        return sites;
    }

    protected override void Search(long iterations, Deadline deadline)
    {
        IsFinished = Descent.Converge(deadline, Iterations + iterations);
        Iterations = Descent.SwapCount;
    }
}
