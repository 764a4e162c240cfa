using System.Numerics;
using PMedianTools.Model;
using PMedianTools.Running;

namespace PMedianTools.Checking;

/// <summary>Walks from every demand point that counts to some sites, on all threads.</summary>
internal sealed class PlainScan(ProblemContent content, int[] sites, RunContext run, Deadline? deadline = null)
{
    /// <summary>So many points, and such a share of the time, are enough to tell the pace.</summary>
    private const int PacePoints = 256;
    private const double PaceShare = 0.05;

    private readonly Func<CostWalk> _createWalk = PlainCosts.Over(content.Costs, sites, run.Cancellation);

    public int SliceCount => run.ThreadCount;

    /// <summary>A step that visits each of so many items once, in an order of which any start is spread over them all.</summary>
    public static long ScatteringStep(int count)
    {
        long step = 1 + (long)(0.618 * count);
        while (BigInteger.GreatestCommonDivisor(step, count) > 1) step++;
        return step;
    }

    /// <summary>Deals the points into one slice for each thread, so that sums come out the same on every run.</summary>
    /// <param name="body">Takes a walk, a demand point and its slice.</param>
    /// <exception cref="TimeoutException">The deadline has passed, or the pace shows that it would.</exception>
    public void ForEachDemand(Action<CostWalk, int, int> body) => run.ForEach(SliceCount, (slice, _) =>
    {
        var walk = _createWalk();
        var clock = deadline?.Share(1);
        int count = content.Weights.Length;
        long step = clock is null ? 1 : ScatteringStep(count);
        for (int done = slice; done < count; done += SliceCount)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            if (clock?.Fraction is { } spent && IsHopeless(spent, done, count)) throw new TimeoutException();
            if (done % PacePoints == 0) run.Progress = new("Computing the costs again", (double)done / count);
            int demand = clock is null ? done : (int)(done * step % count);
            if (content.Counts(demand)) body(walk, demand, slice);
        }
    });

    /// <summary>Whether the time is spent, or the whole scan would take twice as much.</summary>
    private static bool IsHopeless(double spent, int done, int count) =>
        spent >= 1 || (done >= PacePoints && spent >= PaceShare && spent * count > 2.0 * done);
}
