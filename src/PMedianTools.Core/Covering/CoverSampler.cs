using PMedianTools.Costs;
using PMedianTools.Lists;
using PMedianTools.Model;
using PMedianTools.Running;

namespace PMedianTools.Covering;

/// <summary>
/// Chooses the candidates to list within a radius: all of them, or a thinned sample where their pairs would be too many.
/// That happens only where candidates crowd, and there a sample covers nearly as well.
/// </summary>
internal sealed class CoverSampler(PMedianProblem problem, long memoryLimit)
{
    /// <summary>So many pairs are reduced and searched in about a second.</summary>
    public const double PairsPerSecond = 3e6;

    /// <summary>A sample is taken for its quick answer only if it leaves out most of the pairs.</summary>
    private const double LeastSaving = 4;

    /// <summary>The number of pairs is a rough estimate, so the memory must hold this many times as much.</summary>
    private const double Headroom = 1.5;

    /// <summary>A thinned sample may have this many times the pairs that were wanted.</summary>
    private const double Overshoot = 1.25;

    private CoverRows? _all;
    private bool _wasHurried;

    /// <summary>The rows of all the candidates, which keep what they have read. Those made in a hurry serve only that run.</summary>
    public CoverRows All(Deadline deadline)
    {
        if (_all is null || (_wasHurried && !deadline.HasPassed))
        {
            _all = new(problem, [.. Enumerable.Range(0, problem.CandidateCount)], memoryLimit, deadline);
            _wasHurried = deadline.HasPassed;
        }

        return _all;
    }

    /// <param name="quickPairs">About how many pairs the caller would like, for a first answer.</param>
    /// <returns>The rows, and whether a larger wish would bring more candidates.</returns>
    public (CoverRows Rows, bool IsFirstLook) Choose(SiteRule rule, double radius, double quickPairs, Deadline deadline)
    {
        double forMemory = memoryLimit / (Headroom * CoverRows.BytesPerPair);
        double forTime = PairsPerSecond * Math.Max(1, deadline.SecondsLeft);
        double most = Math.Min(forMemory, forTime);
        if ((double)problem.DemandCount * problem.CandidateCount <= Math.Min(most, LeastSaving * quickPairs))
        {
            return (All(deadline), false);
        }

        // On a network, reading takes as long for few candidates as for all, and has to be done again for the bound.
        int[] demands = problem.Content.CountedDemands();
        double pairs = demands.Length * All(deadline).MeanLength(demands, radius);
        bool isFirstLook = LeastSaving * quickPairs < Math.Min(pairs, most) && problem.Content.Costs is not NetworkCosts;
        double wanted = isFirstLook ? quickPairs : most;
        if (wanted >= pairs)
        {
            return (All(deadline), false);
        }

        // On a plane, sites this far apart leave each point its share of the pairs, in town and country alike.
        var thinned = All(deadline).Thin(demands, radius / Math.Sqrt(Math.Max(1, wanted / demands.Length)), deadline.Share(0.25));
        int[] sample = Fit([.. thinned], demands, radius, wanted, rule, deadline);
        var reason = isFirstLook || forTime < forMemory ? StopReason.TimeLimit : StopReason.MemoryLimit;
        return (new(problem, sample, memoryLimit, deadline) { SampledFor = reason }, isFirstLook);
    }

    /// <summary>Thins the candidates further if costs unlike a plane's have left too many, and adds those that the rule needs.</summary>
    private int[] Fit(int[] thinned, int[] demands, double radius, double wanted, SiteRule rule, Deadline deadline)
    {
        double pairs = thinned is [] ? 0 : demands.Length * new CoverRows(problem, thinned, memoryLimit, deadline).MeanLength(demands, radius);
        int count = (int)Math.Min(thinned.Length, Math.Ceiling(thinned.Length * (Overshoot * wanted + 1) / (pairs + 1)));
        var fitting = Enumerable.Range(0, count).Select(k => thinned[(int)((long)k * thinned.Length / count)]);
        return [.. fitting.Union(CandidateChoice.EvenSample(problem, rule, rule.Quota.Least, deadline))];
    }
}
