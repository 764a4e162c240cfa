using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PMedianTools.Bounds;
using PMedianTools.Heuristics;
using PMedianTools.Lists;
using PMedianTools.Model;
using PMedianTools.Numerics;
using PMedianTools.Running;

namespace PMedianTools.Solving;

/// <summary>The appendix's subgradient method. It steers by search costs, and its best prices are then proven on the true ones.</summary>
internal sealed unsafe class PaperRelaxation
{
    private const int FailuresPerHalving = 5;
    private readonly SearchSpace _space;
    private readonly SiteRule _rule;
    private readonly Incumbent _incumbent;
    private readonly RunContext _run;
    private readonly StreamedBound _prover;

    // Prices are in search cost, so one of 0 in the problem's units lies at minus the point's floor.
    private readonly double[] _prices;
    private readonly double[] _zeros;
    private readonly int[] _violations;
    private readonly double[] _earnings;
    private readonly ushort[] _openLanes;

    private PaperRelaxation(PMedianProblem problem, SiteRule rule, Incumbent incumbent, RunContext run, Deadline deadline)
    {
        (_rule, _incumbent, _run) = (rule, incumbent, run);
        _space = PaperPreset.Prepare(problem, rule, run, deadline.WithGrace());
        _prover = new(problem, rule, run);
        _zeros = [.. _space.Demands.Select((demand, point) => -problem.Content.Weights[demand] * _space.Floors[point] * _space.Scale)];
        _prices = new double[_zeros.Length];
        _violations = new int[_zeros.Length];
        _earnings = new double[_space.BlockCount * Lanes.Count];
        _openLanes = new ushort[_space.BlockCount];
    }

    public static SolverOutcome Solve(
        PMedianProblem problem, SiteRule rule, Incumbent incumbent, long limit, RunContext run, Deadline deadline)
    {
        try
        {
            return new PaperRelaxation(problem, rule, incumbent, run, deadline).Run(limit, deadline);
        }
        catch (TimeoutException)
        {
            _ = incumbent.Offer(CandidateChoice.AnyPlan(rule, rule.Quota.Least, null));
            return new(StopReason.TimeLimit);
        }
    }

    private SolverOutcome Run(long limit, Deadline deadline)
    {
        StartPrices(deadline);
        double lower = double.NegativeInfinity, upper = double.PositiveInfinity, alpha = 2;
        double[]? unproven = null;
        var unlimited = deadline with { Seconds = double.PositiveInfinity };
        for (long iteration = 1, failures = 0; ; iteration++)
        {
            var (sites, bound) = ChooseSites();
            if (bound > lower)
            {
                (lower, unproven) = (bound, [.. _prices]);
            }
            else if (bound < lower && ++failures % FailuresPerHalving == 0)
            {
                alpha /= 2;
            }

            double cost = Serve(sites), violation = _violations.Sum(miss => (double)miss * miss);
            if (cost < upper)
            {
                upper = cost;
                _ = _incumbent.Offer(_space.ToCandidates(sites));
            }

            StopReason? reason = violation == 0 ? StopReason.Converged
                : iteration >= limit ? StopReason.IterationLimit
                : deadline.HasPassed ? StopReason.TimeLimit
                : null;
            bool mayBeOptimal = _incumbent.IsIntegral && lower > upper - _space.Scale;
            if (unproven is not null && (reason is not null || mayBeOptimal || BitOperations.IsPow2(iteration)))
            {
                _incumbent.Prove(_prover.Of(_space.ToDemandPrices(unproven), unlimited)!);
                unproven = null;
            }

            if (reason is not null || _incumbent.IsDone)
            {
                return new(reason ?? StopReason.Optimal, iteration);
            }

            for (int point = 0; point < _prices.Length; point++)
            {
                _prices[point] = Math.Max(_zeros[point], _prices[point] + alpha * (upper - bound) / violation * _violations[point]);
            }

            _incumbent.ShowProgress((double)iteration / limit);
        }
    }

    /// <summary>Each price starts at an eighth of its row's mean. If the time runs out, the columns read so far give the mean.</summary>
    private void StartPrices(Deadline deadline)
    {
        const int Batch = 16;
        var content = _space.Problem.Content;
        double[][] columns = [.. Enumerable.Range(0, Batch).Select(_ => new double[content.Weights.Length])];
        double[] totals = new double[content.Weights.Length];
        int read = 0;
        while (read < _space.SiteTotal && (read == 0 || !deadline.HasPassed))
        {
            int first = read, count = Math.Min(Batch, _space.SiteTotal - read);
            _run.ForEach(count, (k, _) => content.Costs.FillColumn(first + k, columns[k]));
            foreach (double[] column in columns[..count])
            {
                for (int demand = 0; demand < totals.Length; demand++)
                {
                    totals[demand] += column[demand];
                }
            }

            read += count;
        }

        for (int point = 0; point < _prices.Length; point++)
        {
            int demand = _space.Demands[point];
            _prices[point] = _zeros[point] + content.Weights[demand] * totals[demand] / read / 8 * _space.Scale;
        }
    }

    /// <summary>The required sites and those that earn most, the earlier candidate on a tie, and the bound that they give.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int[] Sites, double Bound) ChooseSites()
    {
        Array.Clear(_earnings);
        var halves = MemoryMarshal.Cast<double, Vector512<double>>(_earnings.AsSpan());
        for (int point = 0; point < _prices.Length; point++)
        {
            // In double precision, or rounding would go on changing the choice after the steps have died out.
            var price = Vector512.Create(_prices[point]);
            var row = RowOf(point);
            var costs = row->Costs;
            for (var entry = Row.Entries(row); entry->Least < _prices[point]; entry++, costs++)
            {
                halves[2 * entry->Block] += Vector512.MaxNative(price - Vector512.WidenLower(*costs), Vector512<double>.Zero);
                halves[2 * entry->Block + 1] += Vector512.MaxNative(price - Vector512.WidenUpper(*costs), Vector512<double>.Zero);
            }
        }

        int[] sites = _rule.Best(Array.ConvertAll(_space.SiteOfCandidate, site => _earnings[site])).Sites;
        sites = Array.ConvertAll(sites, candidate => _space.SiteOfCandidate[candidate]);

        // The steps follow the last digits of this sum, so its order is part of the method: those that earn least come last.
        int required = _rule.Required.Length;
        double least = sites.Skip(required).Min(site => (double?)_earnings[site]) ?? 0;
        sites = [.. sites[..required], .. sites[required..].OrderBy(site => _earnings[site] == least)];
        return (sites, _prices.Sum() - sites.Sum(site => _earnings[site]));
    }

    private Row* RowOf(int point) => _space.RowPast(point, MathF.BitIncrement((float)_prices[point]));

    /// <summary>Notes how far each point is from paying exactly one of the sites, and gives their cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Serve(int[] sites)
    {
        Array.Clear(_openLanes);
        Array.ForEach(sites, site => _openLanes[site / Lanes.Count] |= (ushort)(1 << (site % Lanes.Count)));
        double total = 0;
        bool isFar = false;
        for (int point = 0; point < _prices.Length; point++)
        {
            double price = _prices[point], nearest = double.PositiveInfinity;
            var row = RowOf(point);
            float* costs = (float*)row->Costs;
            _violations[point] = 1;
            for (var entry = Row.Entries(row); entry->Least < double.MaxNative(price, nearest); entry++, costs += Lanes.Count)
            {
                for (uint open = _openLanes[entry->Block]; open != 0; open &= open - 1)
                {
                    float cost = costs[BitOperations.TrailingZeroCount(open)];
                    nearest = double.MinNative(nearest, cost);
                    _violations[point] -= cost < price ? 1 : 0;
                }
            }

            total += nearest;
            isFar |= nearest > row->Horizon;
        }

        // The chosen sites may huddle together, and rows long enough to reach them would fill the memory.
        var content = _space.Problem.Content;
        return isFar ? _space.ToSearchCost(content.Evaluate(_space.ToCandidates(sites)).Objective) : total;
    }
}
