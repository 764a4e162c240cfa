using static PMedianTools.Checking.TwoNearest;

namespace PMedianTools.Checking;

/// <summary>Improves a set of sites by swaps, as if there were no capacities. With a free count it also adds and drops.</summary>
internal sealed class PlainSwaps(PlainAim aim, int[] start, bool isCountFree, PlainEffort effort)
{
    private readonly PlainSites _sites = new(aim.Content.Rules, start);
    private readonly int _candidateCount = aim.Content.CandidateIds.Length;

    /// <summary>For each open site, what closing it adds: by itself, and once the candidate in hand is open.</summary>
    private readonly double[] _lossAlone = new double[aim.Content.CandidateIds.Length];
    private readonly double[] _loss = new double[aim.Content.CandidateIds.Length];
    private TwoNearest[] _nearest = [];
    private double _total;

    /// <summary>Gives each set on the way that meets the aim.</summary>
    public IEnumerable<int[]> Descend()
    {
        Serve();
        if (!DropSurplus()) yield break;

        // The first move is the best of all, so that no single swap that meets the aim is missed. Then any gain will do.
        for (long leastTried = Math.Min(_candidateCount, effort.PassesLeft / 2); ; leastTried = 1)
        {
            if (aim.IsMetBy(_total)) yield return [.. _sites.Open];
            var move = FindMove(leastTried);
            if (!move.Improves(_total)) yield break;
            Make(move);
        }
    }

    private bool DropSurplus()
    {
        while (_sites.Open.Count > aim.MostSites)
        {
            var move = _sites.Open.Aggregate(PlainMove.None, (best, site) => best.OrBetter(Drop(site)));
            if (move.Closed == NoSite || effort.IsSpent) return false;
            Make(move);
        }

        return true;
    }

    private PlainMove FindMove(long leastTried)
    {
        var best = PlainMove.None;
        for (int tried = 1; tried <= _candidateCount && !effort.IsSpent; tried++)
        {
            int site = effort.NextCandidate();
            best = best.OrBetter(!_sites.Open.Contains(site) ? BestOpening(site) : isCountFree ? Drop(site) : PlainMove.None);
            if (best.Improves(_total) && (tried >= leastTried || aim.IsMetBy(_total + best.Change))) break;
        }

        return best;
    }

    private PlainMove Drop(int site) => IfAllowed(new(NoSite, site, _lossAlone[site] - aim.Opening(site)));

    private PlainMove BestOpening(int candidate)
    {
        var offered = effort.Nearest(candidate);
        foreach (int site in _sites.Open) _loss[site] = 0;
        double change = aim.Opening(candidate);
        for (int demand = 0; demand < offered.Length; demand++)
        {
            var (site, cost, _, next) = _nearest[demand];
            double withBoth = aim.Penalty(demand, Math.Min(cost, offered[demand].Cost));
            change += withBoth - aim.Penalty(demand, cost);
            if (site != NoSite) _loss[site] += aim.Penalty(demand, Math.Min(next, offered[demand].Cost)) - withBoth;
        }

        var best = isCountFree && _sites.Open.Count < aim.MostSites ? IfAllowed(new(candidate, NoSite, change)) : PlainMove.None;
        return _sites.Open.Aggregate(best, (known, site) =>
            known.OrBetter(IfAllowed(new(candidate, site, change + _loss[site] - aim.Opening(site)))));
    }

    private PlainMove IfAllowed(PlainMove move) => _sites.Allows(move) ? move : PlainMove.None;

    private void Make(PlainMove move)
    {
        _sites.Make(move);
        Serve();
    }

    private void Serve()
    {
        _nearest = effort.Nearest([.. _sites.Open]);
        Array.Clear(_lossAlone);
        _total = _sites.Open.Sum(aim.Opening);
        foreach (var (demand, (site, cost, _, next)) in _nearest.Index())
        {
            _total += aim.Penalty(demand, cost);
            if (site != NoSite) _lossAlone[site] += aim.Penalty(demand, next) - aim.Penalty(demand, cost);
        }
    }
}
