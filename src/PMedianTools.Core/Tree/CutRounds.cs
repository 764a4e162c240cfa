using PMedianTools.Bounds;

namespace PMedianTools.Tree;

/// <summary>Decides whether a tree's root gets more cuts, and whether those that it has are worth keeping.</summary>
internal struct CutRounds(Tactics tactics)
{
    /// <summary>Where a site has more points than this, a cut on a few of them gains too little to pay for itself.</summary>
    private const int MostLinksPerSite = 100;

    // Cuts are added until so many rounds have each closed less than this share of the gap.
    private const int MostStalls = 4;
    private const double LeastGain = 0.03;

    private double _leastSlack = double.PositiveInfinity;
    private double _uncutBound;
    private int _stalls;
    private bool _hasGivenUp;

    /// <returns>The node with more cuts or with none; null to leave it as it is.</returns>
    public Subproblem? Next(Subproblem node, double bound, double slack, Cutting cutting)
    {
        _stalls += slack > _leastSlack * (1 - LeastGain) ? 1 : 0;
        _leastSlack = Math.Min(_leastSlack, slack);
        _uncutBound = node.Cuts.Length == 0 ? bound : _uncutBound;

        // The more often the rounds have stalled, the more of their due they must have gained.
        double gain = bound - _uncutBound, due = tactics.LeastTotalCutGain * (gain + slack) * _stalls / MostStalls;
        if (node.Cuts.Length > 0 && _stalls >= MostStalls / 2 && gain < due)
        {
            _hasGivenUp = true;
            return node.WithoutCuts();
        }

        bool isWorthIt = !_hasGivenUp && _stalls < MostStalls && node.Links.Count < (long)MostLinksPerSite * node.Sites.Length;
        return isWorthIt ? cutting.AddCuts(node) : null;
    }

    /// <summary>A decided site may have opened the way for new cuts.</summary>
    public void AllowOneMore() => _stalls = MostStalls - 1;
}
