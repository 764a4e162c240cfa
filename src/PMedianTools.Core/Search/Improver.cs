using PMedianTools.Lists;
using PMedianTools.Model;
using PMedianTools.Numerics;
using PMedianTools.Running;

namespace PMedianTools.Search;

/// <summary>Looks for better solutions, each of which it recombines with the best so far. For one thread.</summary>
/// <param name="rule">On the space's sites.</param>
/// <param name="siteCount">The number of sites, or a guess at it.</param>
internal sealed class Improver(SearchSpace space, SiteRule rule, int siteCount, SearchGuide guide, RandomStream random)
{
    /// <summary>Enough noise to break ties between shares, and no more.</summary>
    private const double TieNoise = 1e-3;

    /// <summary>From this effort on, the usual plan has had its chance.</summary>
    private const double PatientEffort = 300;

    private readonly Descent _descent = new(new(space, rule));
    private RandomStream _random = random;
    private int _rounds;
    private int _explorations;

    /// <summary>The visits to each site that the last exploration made.</summary>
    public double Effort { get; set; } = 30;

    /// <summary>A measure of work that does not depend on the clock, roughly in the units of the tree's.</summary>
    public double Work => _descent.Pricer.PricingCount * PricingWork;

    /// <summary>About the work that the next <see cref="Explore"/> will do.</summary>
    public double NextWork => Effort * State.SiteCount * PricingWork;

    private double PricingWork => 600 + 0.5 * space.PointCount / siteCount * space.SiteTotal / siteCount;

    private SwapState State => _descent.State;

    /// <summary>Descends from the given sites, or else from sites spread like the demand.</summary>
    public void Start(int[]? sites, Deadline deadline)
    {
        State.Reset(sites is null
            ? StartingSites.Spread(space, rule, siteCount, ref _random)
            : StartingSites.Complete(rule, sites, ref _random));
        if (guide.Best is null)
        {
            guide.Offer(State);
        }

        _ = _descent.Converge(deadline);
        Merge(deadline);
    }

    /// <summary>Descends from the sites that the relaxation favours, with a few relocation trials for each undecided one.</summary>
    public void Round(Deadline deadline, double trialsPerSite = 0.5)
    {
        float[] shares = guide.Shares!;
        bool isCrowded = space.SiteTotal > 50L * siteCount;
        int[] sites = isCrowded || _rounds % 3 == 2 ? DrawEvenly(shares) : Favourites(shares, noise: _rounds % 3 == 0 ? TieNoise : 0.5);
        _rounds++;
        State.Reset(StartingSites.Complete(rule, sites, ref _random));
        _ = _descent.Converge(deadline, penaltyRounds: 50);
        Relocate((int)(trialsPerSite * shares.Sum(share => Math.Min(share, 1 - share))), deadline);
        Merge(deadline);
    }

    /// <summary>Makes one search of a kind that differs from call to call, each a little longer than the last.</summary>
    public void Explore(Deadline deadline)
    {
        // A covering relaxation says little of where sites belong, and there slow cooling goes on paying.
        Effort = space.IsCovering ? Math.Min(Effort * 1.3, 30_000) : Math.Min(Effort * 1.2, 2000);
        if (guide.Shares is not null && ++_explorations % 2 == 0)
        {
            Round(deadline, Effort / (space.IsCovering || !rule.Quota.IsExact ? 100 : 5));
            return;
        }

        bool isHeld = !rule.Quota.IsExact && _random.Below(4) > 0 && TryNearbyCount();
        var plan = isHeld && _random.Below(4) > 0 ? CoolingPlan.Narrow(ref _random)
            : Effort > PatientEffort && space.MustServeAll && !space.IsCovering && _random.Below(3) > 0 ? CoolingPlan.Packing
            : CoolingPlan.For(space);
        var annealer = new Annealer(_descent, () => { }) { Plan = plan };
        _ = annealer.Run((long)(Effort * State.SiteCount), deadline.Share(0.95), ref _random);
        State.HoldsCount = false;
        _ = _descent.Converge(deadline, penaltyRounds: 50);
        Merge(deadline);
    }

    /// <summary>
    /// Holds the count at the best solution's, or one off. A site fewer may pay only once all the others have moved, and a
    /// search that may add it back never gets that far.
    /// </summary>
    private bool TryNearbyCount()
    {
        if (guide.Best is not { } best)
        {
            return false;
        }

        int count = Math.Clamp(best.Sites.Length + _random.Below(5) / 2 - 1, rule.Quota.Least, rule.Quota.Most);
        int[] sites = [.. best.Sites];
        _random.SampleToFront(sites.AsSpan(), sites.Length);
        State.Reset(StartingSites.Complete(rule.WithCount(count, count), sites, ref _random));
        return State.HoldsCount = true;
    }

    private int[] Favourites(float[] shares, double noise)
    {
        long[] ranks = new long[shares.Length];
        for (int site = 0; site < ranks.Length; site++)
        {
            ranks[site] = Selection.Rank(shares[site] * (1 + noise * _random.Unit()), site);
        }

        return rule.Favourites(ranks, rule.Quota.IsExact ? siteCount : rule.Required.Length + (int)(shares.Sum() + _random.Unit()));
    }

    /// <summary>Takes a site each time the shares add up to one more. Where candidates crowd, the favourites would huddle.</summary>
    private int[] DrawEvenly(float[] shares)
    {
        var sites = new List<int>();
        double sum = _random.Unit();
        for (int site = 0; site < shares.Length; site++)
        {
            if ((sum += shares[site]) >= sites.Count + 1)
            {
                sites.Add(site);
            }
        }

        return [.. sites];
    }

    private void Relocate(int trials, Deadline deadline)
    {
        var relocation = new Relocation(_descent);
        for (; trials > 0 && !deadline.HasPassed; trials--)
        {
            _ = relocation.Try(ref _random, deadline);
        }
    }

    private void Merge(Deadline deadline)
    {
        if (State.StrandedCount == 0 && guide.Best is { } best && Recombination.Combine(best, State.TakeSnapshot(), rule) is { } sites &&
            !sites.AsSpan().SequenceEqual(State.Sites))
        {
            State.Reset(StartingSites.Complete(rule, sites, ref _random));
            _ = _descent.Converge(deadline, penaltyRounds: 50);
        }

        guide.Offer(State);
    }
}
