using PMedianTools.Costs;
using PMedianTools.Model;
using PMedianTools.Running;

namespace PMedianTools.Analysis;

/// <summary>Lists the costs of the pairs that can be reached, one demand point at a time. For one thread.</summary>
internal sealed class CostListing
{
    private readonly ProblemContent _content;
    private readonly int? _nearest;
    private readonly int[] _sites;
    private readonly BlockScanner _scanner;
    private readonly List<(double Cost, int Site)> _found = [];

    /// <param name="demandCount">How many demand points will be asked for.</param>
    /// <param name="sites">Distinct candidates; at least one.</param>
    /// <param name="nearest">How many of them to list for each point; null for all.</param>
    public CostListing(ProblemContent content, int demandCount, int[] sites, int? nearest, RunContext run)
    {
        (_content, _nearest) = (content, nearest);
        double share = Math.Min(1, (double)(nearest ?? sites.Length) / sites.Length) * demandCount / content.DemandIds.Length;
        var index = content.Costs.Index(sites, new ScanPlan(share, run, Deadline.After(null, run.Cancellation)));
        (_sites, _scanner) = (index.Sites, index.CreateScanner());
    }

    /// <summary>In candidate order, or the nearest first with ties in that order.</summary>
    public PMedianCost[] From(int demand)
    {
        if (_nearest is { } count)
        {
            FindNearest(demand, Math.Min(count, _sites.Length));
        }
        else
        {
            Scan(demand, _sites.Length, double.MaxValue);
            _found.Sort((one, other) => one.Site - other.Site);
        }

        return [.. _found.Take(_nearest ?? _found.Count)
            .Select(pair => new PMedianCost(_content.DemandIds[demand], _content.CandidateIds[pair.Site], pair.Cost))];
    }

    /// <summary>A scan lists only roughly the nearest, so it widens until nothing unseen can match the last one wanted.</summary>
    private void FindNearest(int demand, int count)
    {
        for (int wanted = count; ; wanted = Math.Min(2 * wanted, _sites.Length))
        {
            double horizon = Scan(demand, wanted, radius: 0);
            _found.Sort();
            if (double.IsPositiveInfinity(horizon) || (_found.Count >= count && _found[count - 1].Cost < horizon))
            {
                return;
            }
        }
    }

    private double Scan(int demand, int wanted, double radius)
    {
        const int Size = SiteIndex.BlockSize;
        double horizon = _scanner.Scan(demand, wanted, radius);
        _found.Clear();
        for (int entry = 0; entry < _scanner.Costs.Length; entry++)
        {
            if (double.IsFinite(_scanner.Costs[entry]))
            {
                _found.Add((_scanner.Costs[entry], _sites[_scanner.Blocks[entry / Size] * Size + entry % Size]));
            }
        }

        return horizon;
    }
}
