using System.Runtime.InteropServices;
using PMedianTools.Model;
using PMedianTools.Running;

namespace PMedianTools.Statistics;

/// <summary>The replicates of one heuristic on one problem: a value each, the best solution, and on request their sites.</summary>
internal sealed class ReplicatePool(PoolLabel label, bool keepsSites, bool isMaximized = false)
{
    /// <summary>A published optimum is often given to no more than seven digits.</summary>
    private const double PublishedRounding = 1e-6;

    private readonly List<double> _values = [];
    private readonly List<long> _plans = [];
    private readonly HashSet<RunIdentity> _seen = [];
    private readonly List<int[]> _siteSets = [];
    private readonly Dictionary<string, int> _siteNumbers = new(StringComparer.Ordinal);
    private readonly List<string> _siteIds = [];
    private double _best = double.PositiveInfinity;
    private IReadOnlyList<string>? _bestSites;

    public PoolLabel Label { get; } = label;

    public bool IsMaximized { get; } = isMaximized;

    public int Size => _values.Count;

    /// <summary>How many replicates were left out because their seed and number had been seen.</summary>
    public int RepeatCount { get; private set; }

    public PMedianSolution? BestSolution { get; private set; }

    /// <summary>The problem whose objectives the values are, if it is at hand.</summary>
    public PMedianProblem? Problem { get; set; }

    /// <summary>The optimum that the replicates carry, if any does.</summary>
    public double? KnownOptimum { get; set; }

    /// <summary>Whether the values are a property other than the objective, so that no solution or proven bound is in their unit.</summary>
    public bool HasOtherUnit { get; set; }

    /// <summary>The best value, if it is surely the objective of an allowed plan, and so can refute another pool's bound.</summary>
    public double? SureBest => IsOfObjectives && (Label.IsOwn || IsAllowed(_bestSites)) ? _best : null;

    private bool IsOfObjectives => !IsMaximized && !HasOtherUnit;

    private bool HasSites => Size > 0 && _siteSets.Count == Size && !IsMaximized;

    public static ReplicatePool Of(IReadOnlyList<PMedianSolution> solutions, bool keepsSites)
    {
        var pool = new ReplicatePool(PoolLabel.Of(solutions[0]), keepsSites);
        foreach (var solution in solutions)
        {
            pool.Add(solution);
        }

        return pool;
    }

    public void Add(PMedianSolution solution)
    {
        KnownOptimum ??= solution.KnownOptimum;
        Problem ??= solution.Problem;
        Add(solution.Objective, RunIdentity.Of(solution.Seed, solution.Replicate, () => solution.Sites), solution.Sites, () => solution);
    }

    /// <param name="run">Null if the value cannot be told from a copy.</param>
    /// <param name="getSolution">Called only for a new best.</param>
    public void Add(double value, RunIdentity? run = null, IReadOnlyList<string>? sites = null, Func<PMedianSolution?>? getSolution = null)
    {
        if (run is not null && !_seen.Add(run))
        {
            RepeatCount++;
            return;
        }

        double minimized = IsMaximized ? 0 - value : value;
        _values.Add(minimized);
        _plans.Add(PlanNumber(sites ?? []));
        if (minimized < _best)
        {
            (_best, _bestSites, BestSolution) = (minimized, sites is { Count: > 0 } ? sites : null, getSolution?.Invoke());
        }

        if (keepsSites && sites is { Count: > 0 } &&
            (Label.HasFreeCount || _siteSets.Count == 0 || sites.Count == _siteSets[0].Length))
        {
            _siteSets.Add([.. sites.Select(NumberOf)]);
        }
    }

    /// <summary>Whether the best replicate is better than the value by more than a published figure's rounding.</summary>
    public bool Beats(double value) => _best < (IsMaximized ? -value : value) - PublishedRounding * Math.Abs(value);

    /// <summary>Refuses an estimator that samples of this size from this pool cannot serve.</summary>
    public void Require(BoundEstimator estimator, int sampleSize)
    {
        if (estimator == BoundEstimator.Calibrated && !HasSites)
        {
            throw StatisticsFaults.SitesNeeded(Label);
        }

        if (sampleSize < Estimation.FewestReplicates(estimator))
        {
            throw StatisticsFaults.TooFewReplicates(Label, estimator, sampleSize);
        }
    }

    /// <summary>The bound of all the replicates. It is never left above an objective that is known to be reached.</summary>
    /// <param name="elsewhere">The best objective of the same problem outside this pool.</param>
    public BoundData Bound(BoundEstimator estimator, EstimationSettings settings, IChallenger? challenger = null, double? elsewhere = null)
    {
        Require(estimator, Size);
        var sample = Take([.. Enumerable.Range(0, Size)], NewScratch(), challenger);
        var estimate = new Estimation(estimator, Size, settings).Apply(sample);
        double? known = KnownOptimum is { } optimum ? sample.Original(optimum) : null;
        double? reached = new[] { sample.Found, IsOfObjectives ? elsewhere : null }.Min();
        if (known < estimate.Limit && !(reached < known))
        {
            bool isRefuted = Sample.IsBelow(known, estimate.Limit);
            estimate = estimate with { Limit = known.Value, Doubt = isRefuted ? Doubt.AboveKnownOptimum : estimate.Doubt };
        }
        else if (Sample.IsBelow(reached, estimate.Limit))
        {
            estimate = estimate with { Limit = reached!.Value, Doubt = Doubt.AboveSolution };
        }

        return new(Label, estimator, sample, estimate, Reasons.For(estimate, sample, settings.SRThreshold), BestSolution);
    }

    /// <summary>Random samples of the pool. One seed draws the same replicates for every estimator.</summary>
    public IEnumerable<Sample> Draw(int sampleSize, int drawCount, bool withReplacement, int seed, IChallenger? challenger = null)
    {
        var random = new RandomStream(seed, sampleSize);
        int[] all = [.. Enumerable.Range(0, Size)], scratch = NewScratch();
        for (int draw = 0; draw < drawCount; draw++)
        {
            int[] members = new int[sampleSize];
            if (withReplacement)
            {
                for (int k = 0; k < sampleSize; k++)
                {
                    members[k] = random.Below(Size);
                }
            }
            else
            {
                random.SampleToFront<int>(all, sampleSize);
                Array.Copy(all, members, sampleSize);
            }

            yield return Take(members, scratch, challenger);
        }
    }

    /// <summary>A hash that ignores the order of the sites. Squaring keeps the sums of different sets apart.</summary>
    private static long PlanNumber(IReadOnlyList<string> sites) =>
        sites.Select(site => (long)site.GetHashCode(StringComparison.Ordinal)).Aggregate(0L, (sum, hash) => unchecked(sum + hash * hash));

    private int[] NewScratch() => new int[_siteNumbers.Count];

    private Sample Take(int[] members, int[] scratch, IChallenger? challenger)
    {
        double[] values = Array.ConvertAll(members, member => _values[member]);
        Array.Sort(values, members);
        return new(values, IsMaximized, HasSites ? SiteSpread.Of(Array.ConvertAll(members, member => _siteSets[member]), scratch) : null)
        {
            SiteCount = Label.SiteCount ?? _bestSites?.Count,
            Plans = Array.ConvertAll(members, member => _plans[member]),
            Goal = IsOfObjectives ? Problem?.Goal ?? BestSolution?.Goal : null,
            Origin = Label.IsOwn ? SampleOrigin.Own : _bestSites is null || IsMaximized ? SampleOrigin.Numbers : SampleOrigin.Outside,
            HasUncheckedCount = Label.HasFreeCount && IsOfObjectives && challenger is null,
            Challenge = challenger is null || !IsOfObjectives ? null : new(() => challenger.Against(SitesOf(members[0]), Label.IsOwn)),
        };
    }

    private IReadOnlyList<string>? SitesOf(int member) =>
        _values[member] == _best ? _bestSites : HasSites ? Array.ConvertAll(_siteSets[member], number => _siteIds[number]) : null;

    /// <summary>Sites that a user priced may break the rules, or have been edited in a file.</summary>
    private bool IsAllowed(IReadOnlyList<string>? sites) =>
        Problem is not null && sites is not null && sites.All(Problem.Content.CandidateById.ContainsKey) &&
        !Breaches.OfSites(Problem, [.. sites.Select(id => Problem.Content.CandidateById[id])]).Any();

    private int NumberOf(string site)
    {
        ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(_siteNumbers, site, out bool isKnown);
        if (!isKnown)
        {
            number = _siteIds.Count;
            _siteIds.Add(site);
        }

        return number;
    }
}
