using PMedianTools.Search;

namespace PMedianTools.Exact;

/// <summary>The best solution in a search space's own terms. Threads may share it.</summary>
internal sealed class Incumbent(SearchSpace space, Standing standing)
{
    private readonly Lock _lock = new();
    private volatile Snapshot? _best;
    private volatile float[]? _shares;

    public Snapshot? Best => _best;

    /// <summary>The latest relaxation's share of each site, for searches to start from.</summary>
    public float[]? Shares
    {
        get => _shares;
        set => _shares = value;
    }

    public void Offer(SwapState state)
    {
        if (state.UnservedCount > 0 || state.Cost >= (_best?.Cost ?? double.PositiveInfinity) * (1 - 1e-12))
        {
            return;
        }

        var snapshot = Snapshot.Of(state);
        lock (_lock)
        {
            _best = _best is null || snapshot.Cost < _best.Cost ? snapshot : _best;
        }

        _ = standing.Offer(space.ToCandidates(snapshot.Sites));
    }
}
