using PMedianTools.Running;

namespace PMedianTools.Benchmarks;

/// <summary>One seeded run of a heuristic from the literature. It shares no search code with the module.</summary>
internal sealed class TextbookRun(DenseCosts costs, int number)
{
    private RandomStream _random = new(7, number);
    private int? _greedyCount;

    /// <summary>A method that needs a count takes that of one greedy run, where the problem leaves it free.</summary>
    private int Count => costs.Problem.SiteCount ?? (_greedyCount ??= GreedyAmongBest(3).Length);

    /// <summary>Each site is drawn from the few that gain most.</summary>
    public int[] GreedyAmongBest(int choices) => Greedy((gains, _) => Draw([.. Closed(gains).OrderByDescending(site => gains[site]).Take(choices)]));

    /// <summary>Each site is drawn from those whose gain is within a share of the range from the best.</summary>
    public int[] GreedyWithin(double share) => Greedy((gains, _) =>
    {
        double least = gains.Max() - share * (gains.Max() - Closed(gains).Min(site => gains[site]));
        return Draw([.. Closed(gains).Where(site => gains[site] >= least)]);
    });

    /// <summary>Each site is the best of a random share of the candidates.</summary>
    public int[] GreedyOnSamples(double share) => Greedy((gains, _) =>
        Shuffled(Closed(gains)).Take(1 + (int)(share * gains.Length)).MaxBy(site => gains[site]));

    /// <summary>Only the first site is random.</summary>
    public int[] GreedyFromRandomSite() => Greedy((gains, step) => step == 0 ? Draw([.. Closed(gains)]) : Array.IndexOf(gains, gains.Max()));

    public int[] GreedyWithNoise(double noise) => Greedy((gains, _) => Closed(gains).MaxBy(site => gains[site] * (1 + noise * _random.Unit())));

    /// <summary>Drops sites from a random half of the candidates, or from twice the count if that is more.</summary>
    public int[] Stingy() => [.. new OpenSites(costs, RandomSites(Math.Max(2 * Count, costs.SiteTotal / 2))).DropTo(costs.Problem.SiteCount).Sites];

    public int[] RandomSites() => RandomSites(Count);

    /// <summary>As k-means++: each site is the nearest to a point that is drawn in proportion to what it pays.</summary>
    public int[] SpreadSites()
    {
        List<int> sites = [];
        double[] paid = [.. costs.Worst];
        Array.ForEach(costs.Required, Open);
        while (sites.Count < Count)
        {
            double left = _random.Unit() * paid.Sum();
            double[] row = costs.Rows[Math.Max(0, Array.FindIndex(paid, cost => (left -= cost) < 0))];
            Open(Enumerable.Range(0, row.Length).Except(sites).MinBy(site => row[site]));
        }

        return [.. sites];

        void Open(int site)
        {
            sites.Add(site);
            for (int demand = 0; demand < paid.Length; demand++) paid[demand] = Math.Min(paid[demand], costs.Columns[site][demand]);
        }
    }

    public int[] Interchange(int[] start) => [.. new OpenSites(costs, start).DropTo(costs.Problem.SiteCount).Interchange().Sites];

    /// <summary>Exchanges a tenth of the sites at random. Runs that start from one plan then share most of its faults.</summary>
    public int[] Shake(int[] sites)
    {
        var kept = Shuffled(sites).Skip(1 + sites.Length / 10);
        return [.. costs.Required.Union(kept).Union(Shuffled(Enumerable.Range(0, costs.SiteTotal))).Take(sites.Length)];
    }

    /// <summary>Ng and Han's CLARANS: random swaps, until so many in a row have failed.</summary>
    public int[] Clarans()
    {
        var open = new OpenSites(costs, RandomSites());
        int patience = Math.Max(250, Count * (costs.SiteTotal - Count) / 80);
        for (int failures = 0; failures < patience;)
        {
            failures = open.TrySwap(_random.Below(costs.SiteTotal), Draw([.. open.Sites])) ? 0 : failures + 1;
        }

        return [.. open.Sites];
    }

    /// <summary>Maranzana's method, or k-medoids: assign the points, move each site to its group's median, and repeat.</summary>
    public int[] Alternate(int[] sites)
    {
        for (double last = double.PositiveInfinity; costs.Cost(sites) is var cost && cost < last; last = cost)
        {
            sites = Recentre(sites, new OpenSites(costs, sites).NearestTo);
        }

        return sites;
    }

    /// <summary>Mulvey and Beck's method: alternation under capacities, where the points with most to lose choose first.</summary>
    /// <returns>An infinite cost if it found no room for everyone.</returns>
    public (int[] Sites, double Cost) AlternateWithinCapacities(int[] sites)
    {
        (int[] Sites, double Cost) best = (sites, double.PositiveInfinity);
        while (AssignByRegret(sites) is { } served &&
            served.Select((site, demand) => costs.Rows[demand][site]).Sum() + sites.Sum(site => costs.OpeningCosts[site]) is var cost && cost < best.Cost)
        {
            best = (sites, cost);
            sites = Recentre(sites, demand => served[demand]);
        }

        return best;
    }

    /// <summary>After Alp, Erkut and Drezner: a child is its parents' union, less the sites that are missed least.</summary>
    public int[] GeneticByMerging() => Evolve(size: 20, children: 120, union => [.. new OpenSites(costs, union).DropTo(costs.Problem.SiteCount).Sites]);

    /// <summary>A child has the sites that its parents share, a random choice of their others, and often one mutation.</summary>
    public int[] GeneticByCrossing() => Evolve(size: 30, children: 1500, union =>
    {
        int[] mutation = _random.Unit() < 0.5 ? [_random.Below(costs.SiteTotal)] : [];
        var shared = union.CountBy(site => site).Where(site => site.Value > 1).Select(site => site.Key);
        return [.. costs.Required.Union(mutation).Union(Shuffled(shared)).Union(Shuffled(union)).Take(Count)];
    }, keepsRepeats: true);

    private static IEnumerable<int> Closed(double[] gains) => Enumerable.Range(0, gains.Length).Where(site => double.IsFinite(gains[site]));

    private int[] Greedy(Func<double[], int, int> choose)
    {
        List<int> sites = [];
        double[] paid = [.. costs.Worst], totals = [.. costs.Columns.Select((column, site) => column.Sum() + costs.OpeningCosts[site])];
        Array.ForEach(costs.Required, Open);
        while (sites.Count < (costs.Problem.SiteCount ?? costs.SiteTotal))
        {
            double now = paid.Sum();
            double[] gains = Array.ConvertAll(totals, total => now - total);
            if (costs.Problem.SiteCount is null && sites.Count > 0 && gains.Max() <= 0) break;
            Open(choose(gains, sites.Count - costs.Required.Length));
        }

        return [.. sites];

        void Open(int site)
        {
            sites.Add(site);
            totals[site] = double.PositiveInfinity;
            for (int demand = 0; demand < paid.Length; demand++)
            {
                double cost = costs.Columns[site][demand];
                if (cost >= paid[demand]) continue;
                DenseCosts.Shift(totals, costs.Rows[demand], paid[demand], cost);
                paid[demand] = cost;
            }
        }
    }

    private int[] Recentre(int[] sites, Func<int, int> siteOf)
    {
        var groups = Enumerable.Range(0, costs.Rows.Length).ToLookup(siteOf);
        int[] moved = [.. sites];
        foreach (var (slot, site) in sites.Index().Where(open => !costs.Required.Contains(open.Item)))
        {
            double[] totals = [.. costs.OpeningCosts];
            foreach (int demand in groups[site]) DenseCosts.Shift(totals, costs.Rows[demand], 0, double.MaxValue);
            double present = totals[site];
            Array.ForEach(moved, taken => totals[taken] = double.PositiveInfinity);
            moved[slot] = totals.Min() < present ? Array.IndexOf(totals, totals.Min()) : site;
        }

        return moved;
    }

    private int[]? AssignByRegret(int[] sites)
    {
        var content = costs.Problem.Content;
        var rooms = sites.ToDictionary(site => site, content.CapacityOf);
        int[][] choices = Array.ConvertAll(costs.Rows, row => sites.OrderBy(site => row[site]).ToArray());
        int[] served = new int[choices.Length];
        foreach (int demand in Enumerable.Range(0, served.Length).OrderByDescending(Regret))
        {
            int choice = Array.FindIndex(choices[demand], site => rooms[site] >= content.Loads[demand]);
            if (choice < 0) return null;
            rooms[served[demand] = choices[demand][choice]] -= content.Loads[demand];
        }

        return served;

        double Regret(int demand) => costs.Rows[demand][choices[demand][1]] - costs.Rows[demand][choices[demand][0]];
    }

    /// <summary>A steady state: each child that is new and better replaces the worst member.</summary>
    private int[] Evolve(int size, int children, Func<int[], int[]> breed, bool keepsRepeats = false)
    {
        int[][] members = [.. Enumerable.Range(0, size).Select(_ => RandomSites())];
        double[] values = Array.ConvertAll(members, costs.Cost);
        for (int made = 0; made < children; made++)
        {
            int[] both = [.. members[_random.Below(size)], .. members[_random.Below(size)]];
            int[] child = breed(keepsRepeats ? both : [.. both.Distinct()]);
            double value = costs.Cost(child);
            int worst = Array.IndexOf(values, values.Max());
            if (value < values[worst] && !values.Contains(value)) (members[worst], values[worst]) = (child, value);
        }

        return members[Array.IndexOf(values, values.Min())];
    }

    private int[] RandomSites(int count) => [.. costs.Required.Union(Shuffled(Enumerable.Range(0, costs.SiteTotal))).Take(count)];

    private int Draw(int[] sites) => sites[_random.Below(sites.Length)];

    private int[] Shuffled(IEnumerable<int> sites)
    {
        int[] order = [.. sites];
        _random.SampleToFront<int>(order, order.Length);
        return order;
    }
}
