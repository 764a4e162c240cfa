using System.Runtime.CompilerServices;
using PMedianTools.Costs;
using PMedianTools.Model;
using PMedianTools.Running;

namespace PMedianTools.Bounds;

/// <summary>The Lagrangian bound of any prices, from the true costs of all candidates. It stores none of those costs.</summary>
/// <param name="coverRadius">If given, the bound is on the uncovered weight: a site within it serves for nothing.</param>
internal sealed class StreamedBound(PMedianProblem problem, SiteRule rule, RunContext run, double? coverRadius = null)
{
    private const int Batch = 16;
    private const int RoomPasses = 4;

    private SiteIndex _index = null!;

    /// <param name="prices">In demand order, in weight × cost, and none above the cost of leaving its point unserved. 0 for no weight.</param>
    /// <returns>Null if the time ran out.</returns>
    public PricedBound? Of(double[] prices, Deadline deadline)
    {
        if (deadline.HasPassed)
        {
            return null;
        }

        _index ??= problem.Content.Costs.Index([.. Enumerable.Range(0, problem.CandidateCount)], deadline);
        bool hasLimits = problem.Content.Rules.Capacities is not null;
        if ((hasLimits ? EarnWithin(prices, deadline) : Earn(prices, null, deadline)?.Earnings) is not { } earned)
        {
            return null;
        }

        double[] earnings = new double[problem.CandidateCount];
        foreach (var (position, candidate) in _index.Sites.Index())
        {
            earnings[candidate] = earned[position];
        }

        return PricedBound.Of(prices, rule, earnings).Priced;
    }

    /// <summary>
    /// Whatever its room costs, a site earns no more than the worth of that room and what points still pay on top. Each pass
    /// moves that price to where the site would be just full if its demand lay evenly in a plane.
    /// </summary>
    private double[]? EarnWithin(double[] prices, Deadline deadline)
    {
        double[] rates = new double[_index.BlockCount * SiteIndex.BlockSize];
        double[]? least = null;
        for (int pass = 0; pass < RoomPasses && Earn(prices, rates, deadline) is var (paid, loads); pass++)
        {
            least ??= [.. paid];
            foreach (var (site, candidate) in _index.Sites.Index())
            {
                double room = problem.Content.CapacityOf(candidate) * (1 + Tolerances.Room), load = loads[site];
                least[site] = Math.Min(least[site], paid[site] + (rates[site] > 0 ? rates[site] * room : 0));
                rates[site] =
                    Math.Max(rates[site] / 2, load > 0 ? rates[site] + 3 * paid[site] / load * (1 - Math.Sqrt(room / load)) : 0);
            }
        }

        return least;
    }

    /// <param name="rates">What a unit of room costs at each site of the index, if anything.</param>
    private (double[] Earnings, double[] Loads)? Earn(double[] prices, double[]? rates, Deadline deadline)
    {
        int length = _index.BlockCount * SiteIndex.BlockSize;
        var workers = new Worker?[run.ThreadCount];
        run.ForEach((prices.Length + Batch - 1) / Batch, (batch, number) =>
        {
            var worker = workers[number] ??= new(_index.CreateScanner(), new double[length], new double[rates is null ? 0 : length]);
            for (int demand = batch * Batch; demand < Math.Min(prices.Length, (batch + 1) * Batch) && !deadline.HasPassed; demand++)
            {
                Pay(demand, prices[demand], rates, worker);
            }
        });
        return deadline.HasPassed ? null : (Total(length, worker => worker.Earnings), Total(rates?.Length ?? 0, worker => worker.Loads));

        double[] Total(int count, Func<Worker, double[]> part) =>
            [.. Enumerable.Range(0, count).Select(site => workers.Sum(worker => worker is null ? 0 : part(worker)[site]))];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pay(int demand, double price, double[]? rates, Worker worker)
    {
        var (scanner, earnings, loads) = worker;
        double load = problem.Content.Loads[demand];
        double weight = problem.Content.Weights[demand], limit = coverRadius ?? problem.Content.ServiceLimit;
        if (weight == 0 || price == 0)
        {
            return;
        }

        weight = coverRadius is null ? weight : 0;
        _ = scanner.Scan(demand, 0, Math.Min(limit, price / weight * (1 + Tolerances.CostError)));
        var blocks = scanner.Blocks;
        for (int k = 0; k < blocks.Length; k++)
        {
            var costs = scanner.Costs.Slice(k * SiteIndex.BlockSize, SiteIndex.BlockSize);
            for (int lane = 0, site = blocks[k] * SiteIndex.BlockSize; lane < costs.Length; lane++, site++)
            {
                double payment = costs[lane] <= limit
                    ? double.MaxNative(0, price - weight * costs[lane] - (rates?[site] ?? 0) * load)
                    : 0;
                earnings[site] += payment;
                if (rates is not null)
                {
                    loads[site] += payment > 0 ? load : 0;
                }
            }
        }
    }

    private sealed record Worker(BlockScanner Scanner, double[] Earnings, double[] Loads);
}
