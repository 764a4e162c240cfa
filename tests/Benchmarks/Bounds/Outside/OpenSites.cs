namespace PMedianTools.Benchmarks;

/// <summary>A set of sites with each point's nearest two, as the textbook heuristics keep it.</summary>
internal sealed class OpenSites
{
    private const double LeastGain = 1e-7;

    private readonly DenseCosts _costs;
    private readonly (int Site, double Cost)[] _first, _second;
    private readonly double[] _losses;

    public OpenSites(DenseCosts costs, IEnumerable<int> sites)
    {
        (_costs, _losses) = (costs, new double[costs.SiteTotal]);
        _first = Array.ConvertAll(costs.Worst, worst => (-1, worst + 1));
        _second = [.. _first];
        foreach (int site in sites) Add(site);
    }

    public List<int> Sites { get; } = [];

    public int NearestTo(int demand) => _first[demand].Site;

    /// <summary>Closes the sites that are missed least, down to so many; with a free count, for as long as that gains.</summary>
    public OpenSites DropTo(int? count)
    {
        while (Sites.Count > Math.Max(count ?? 1, _costs.Required.Length) && CheapestToClose(opening: -1) is var (site, change) &&
            (count is not null || change < -LeastGain))
        {
            Remove(site);
        }

        return this;
    }

    /// <summary>Teitz and Bart's interchange, to a local optimum. With a free count it also adds and drops.</summary>
    public OpenSites Interchange()
    {
        for (int site = 0, idle = 0; idle < _costs.SiteTotal; site = (site + 1) % _costs.SiteTotal)
        {
            idle = TrySwap(site) ? 0 : idle + 1;
        }

        return this;
    }

    /// <param name="closing">The site that must make way; by default the best one.</param>
    public bool TrySwap(int opening, int? closing = null)
    {
        if (Sites.Contains(opening)) return false;
        double added = _costs.OpeningCosts[opening];
        double[] column = _costs.Columns[opening];
        for (int demand = 0; demand < column.Length; demand++)
        {
            if (column[demand] < _first[demand].Cost) added += column[demand] - _first[demand].Cost;
        }

        bool isFree = _costs.Problem.SiteCount is null;
        var (site, change) = CheapestToClose(opening, closing);
        if (added + (isFree ? Math.Min(0, change) : change) >= -LeastGain) return false;
        Add(opening);
        if (!isFree || change < 0) Remove(site);
        if (isFree) _ = DropTo(null);
        return true;
    }

    private (int Site, double Change) CheapestToClose(int opening, int? only = null)
    {
        Sites.ForEach(site => _losses[site] = -_costs.OpeningCosts[site]);
        Array.ForEach(_costs.Required, site => _losses[site] = double.PositiveInfinity);
        double[]? column = opening < 0 ? null : _costs.Columns[opening];
        for (int demand = 0; demand < _first.Length; demand++)
        {
            double backup = column is null || _second[demand].Cost < column[demand] ? _second[demand].Cost : column[demand];
            if (backup > _first[demand].Cost) _losses[_first[demand].Site] += backup - _first[demand].Cost;
        }

        int cheapest = only ?? Sites.MinBy(site => _losses[site]);
        return (cheapest, _losses[cheapest]);
    }

    private void Add(int site)
    {
        Sites.Add(site);
        double[] column = _costs.Columns[site];
        for (int demand = 0; demand < column.Length; demand++)
        {
            if (column[demand] < _second[demand].Cost) Offer(demand, site, column[demand]);
        }
    }

    private void Remove(int site)
    {
        _ = Sites.Remove(site);
        for (int demand = 0; demand < _first.Length; demand++)
        {
            if (_first[demand].Site != site && _second[demand].Site != site) continue;
            _first[demand] = _second[demand] = (-1, _costs.Worst[demand] + 1);
            foreach (int other in Sites) Offer(demand, other, _costs.Rows[demand][other]);
        }
    }

    private void Offer(int demand, int site, double cost)
    {
        if (cost < _first[demand].Cost) (_first[demand], _second[demand]) = ((site, cost), _first[demand]);
        else if (cost < _second[demand].Cost) _second[demand] = (site, cost);
    }
}
