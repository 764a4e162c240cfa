using PMedianTools.Model;
using PMedianTools.Running;

namespace PMedianTools.Checking;

/// <summary>What the demand points of one slice offer each site.</summary>
internal sealed class PlainEarnings(ProblemContent content, int sliceCount)
{
    /// <summary>For all the sites' searches together, which is a fraction of a second.</summary>
    private const long Steps = 100_000_000;

    /// <summary>For one site's search, however many or few sites there are.</summary>
    private const long LeastSteps = 20_000, MostSteps = 5_000_000;

    /// <summary>To sites with a capacity, which must keep each. That is up to a gigabyte.</summary>
    private const long MostOffers = 30_000_000;

    private readonly PlainSum[] _sums = new PlainSum[content.CandidateIds.Length];
    private readonly List<PlainKnapsack.Item>?[] _offers = new List<PlainKnapsack.Item>?[content.CandidateIds.Length];
    private long _offersLeft = MostOffers / sliceCount;

    /// <summary>What each site earns: all that it is offered, or under a capacity the best that fits.</summary>
    public static double[] Total(PlainEarnings[] slices, ProblemContent content, RunContext run, Deadline? deadline)
    {
        double[] totals = new double[content.CandidateIds.Length];
        long steps = Math.Clamp(Steps / totals.Length, LeastSteps, MostSteps);
        run.ForEach(totals.Length, (site, _) =>
        {
            if (deadline?.HasPassed == true) throw new TimeoutException();
            var offers = slices.SelectMany(slice => slice._offers[site] ?? []);
            double room = content.CapacityOf(site) * (1 + Tolerances.Room);
            totals[site] = double.IsInfinity(content.CapacityOf(site)) ? PlainSum.Of(slices.Select(slice => slice._sums[site].Value))
                : content.IsSplit ? PlainKnapsack.Fractional(offers, room)
                : PlainKnapsack.Whole(offers, room, steps);
        });
        return totals;
    }

    public void Add(int site, int demand, double value)
    {
        if (double.IsInfinity(content.CapacityOf(site))) _sums[site].Add(value);
        else if (_offersLeft-- == 0) throw new TimeoutException();
        else (_offers[site] ??= []).Add(new(value, content.Loads[demand]));
    }
}
