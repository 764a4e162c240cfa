using PMedianTools.Model;

namespace PMedianTools.Checking;

/// <summary>Improves a plan under capacities by swaps in which the new site takes over the demand of the old one.</summary>
/// <param name="costs">Of each portion.</param>
internal sealed class PlainTakeovers(PlainAim aim, int[] start, Portion[] portions, double[] costs, PlainEffort effort)
{
    private readonly ProblemContent _content = aim.Content;
    private readonly PlainSites _sites = new(aim.Content.Rules, start);
    private readonly Portion[] _portions = [.. portions];
    private readonly double[] _costs = [.. costs];

    /// <summary>The first plan on the way that meets the aim; null if none does, within half of the effort.</summary>
    public (int[] Sites, Portion[] Portions)? Descend()
    {
        double total = start.Sum(aim.Opening) + _portions.Select((portion, part) => Penalty(portion, _costs[part])).Sum();
        long kept = effort.PassesLeft / 2;
        for (int idle = 0; idle < _content.CandidateIds.Length && effort.PassesLeft > kept && !effort.IsSpent; idle++)
        {
            int candidate = effort.NextCandidate();
            if (_sites.Open.Contains(candidate)) continue;
            var offered = effort.Nearest(candidate);
            var move = BestOpening(candidate, offered);
            if (!move.Improves(total)) continue;
            Make(move, offered);
            (total, idle) = (total + move.Change, 0);
            if (aim.IsMetBy(total)) return ([.. _sites.Open], [.. _portions.Select(WithinRadius)]);
        }

        return null;
    }

    private Portion WithinRadius(Portion portion, int part) =>
        _costs[part] <= aim.Radius ? portion : portion with { Site = Portion.Unserved };

    private double Penalty(Portion portion, double cost) => portion.Share * aim.Penalty(portion.Demand, cost);

    private PlainMove BestOpening(int candidate, TwoNearest[] offered)
    {
        var taken = _sites.Open.ToDictionary(site => site, site => (Change: aim.Opening(candidate) - aim.Opening(site), Load: 0.0));
        foreach (var (part, portion) in _portions.Index())
        {
            if (!taken.TryGetValue(portion.Site, out var sum)) continue;
            double cost = offered[portion.Demand].Cost;
            taken[portion.Site] = (
                sum.Change + Penalty(portion, cost) - Penalty(portion, _costs[part]),
                sum.Load + (cost <= aim.Radius ? portion.Share * _content.Loads[portion.Demand] : 0));
        }

        return taken.Where(site => _content.Holds(candidate, site.Value.Load))
            .Select(site => new PlainMove(candidate, site.Key, site.Value.Change))
            .Where(_sites.Allows)
            .Aggregate(PlainMove.None, (best, move) => best.OrBetter(move));
    }

    private void Make(PlainMove move, TwoNearest[] offered)
    {
        _sites.Make(move);
        for (int part = 0; part < _portions.Length; part++)
        {
            if (_portions[part].Site != move.Closed) continue;
            (_portions[part], _costs[part]) = (_portions[part] with { Site = move.Opened }, offered[_portions[part].Demand].Cost);
        }
    }
}
