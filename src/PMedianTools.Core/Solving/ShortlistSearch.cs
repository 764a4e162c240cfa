using PMedianTools.Lists;
using PMedianTools.Model;
using PMedianTools.Search;
using PMedianTools.Sifting;

namespace PMedianTools.Solving;

/// <summary>Searches on merged demand and a shortlist of the sites, polishes what it finds on all of both, and offers that.</summary>
internal sealed class ShortlistSearch(FewSitesRun solve, DemandLevel level)
{
    /// <summary>So many polished solutions keep their sites on the list, for later searches to combine.</summary>
    private const int PoolSize = 6;

    /// <summary>Roughly the nanoseconds that annealing takes for each byte of the lists, to visit every site once.</summary>
    private const double VisitNanoseconds = 0.07;

    /// <summary>A polish ends once a sweep closes less than this share of the gap.</summary>
    private const double PolishGain = 1.0 / 30;

    /// <summary>Before there is a bound, it ends once a sweep saves less than this share of the cost.</summary>
    private const double RoughGain = 0.002;

    private readonly Queue<int[]> _pool = [];
    private int _streams;

    /// <summary>The demand that it searches on.</summary>
    public DemandLevel Level { get; set; } = level;

    /// <summary>Roughly the nanoseconds that it takes to polish a solution.</summary>
    public double PolishWork => 200.0 * solve.Real.PointCount;

    /// <summary>Descends from the sites, and offers the result.</summary>
    /// <param name="start">An allowed set.</param>
    /// <param name="isSpread">Whether the start only says how far apart the sites lie.</param>
    public void Begin(Shortlist list, int[] start, bool isSpread) => SearchOrPolish(start, () =>
    {
        var job = Prepare(list.With(start), start);
        var (guide, improver) = job.Start(solve, _streams++);
        improver.Start(isSpread ? null : job.ToSpace(start), solve.Deadline);
        Finish(job, guide, RoughGain);
    });

    /// <summary>One search improves on the best solution. The others start afresh from the shares, each for about so much work.</summary>
    public void Improve(Shortlist list, double work) => SearchOrPolish(
        solve.Rule.Complete([.. list.Favourites(solve.SiteCount), .. solve.BestSites!], most: solve.BestSites!.Length), () => Search(list, work));

    /// <summary>Polishes the sites, and offers the result.</summary>
    public void Refine(int[] sites, double leastGain)
    {
        int[] polished = Polish.Improve(solve.Real.Costs, solve.Rule, sites, solve.UnservedCost, leastGain, solve.Run, solve.Deadline);

        // Sites that move at once may leave a point out of everyone's reach.
        _pool.Enqueue(solve.Offer(polished).IsFeasible || !solve.Offer(sites).IsFeasible ? polished : sites);
        _ = _pool.Count > PoolSize && _pool.TryDequeue(out _);
    }

    /// <summary>A polish needs no lists, and so stands in for a search that has too little memory.</summary>
    private void SearchOrPolish(int[] sites, Action search)
    {
        try
        {
            search();
        }
        catch (MemoryLimitException)
        {
            Refine(sites, RoughGain);
        }
    }

    private void Search(Shortlist list, double work)
    {
        int[] best = solve.BestSites!;
        var job = Prepare(list.With([.. best, .. _pool.SelectMany(sites => sites)]), best);
        long affordable = solve.MemoryLimit / 2 / (job.Space.Bytes + 256L * job.Space.PointCount);
        int count = (int)Math.Clamp(affordable, 2, Math.Max(2, solve.Run.ThreadCount));
        var searches = Enumerable.Range(_streams, count).Select(stream => job.Start(solve, stream)).ToArray();
        var deadline = solve.Deadline.Share(0.7);
        _streams += count;
        solve.Run.ForEach(count, (number, _) =>
        {
            var improver = searches[number].Improver;
            foreach (int[] sites in number == 0 ? [best, .. _pool.TakeLast(count)] : (int[][])[])
            {
                improver.Start(job.ToSpace(sites), deadline);
            }

            improver.Round(deadline);
            double visits = work / (VisitNanoseconds * job.Space.Bytes);
            improver.Effort = Math.Min(visits / 3, 2000);
            for (; visits > Math.Max(20, improver.Effort) && !deadline.HasPassed; visits -= improver.Effort)
            {
                improver.Explore(deadline);
            }
        });
        double gap = 1 - solve.Incumbent.LowerBound / solve.Incumbent.Objective;
        foreach (var (guide, _) in searches.OrderBy(search => search.Guide.Best?.Cost ?? double.MaxValue).Take(1 + (int)(work / PolishWork)))
        {
            Finish(job, guide, leastGain: PolishGain * Math.Min(gap, 0.01));
        }
    }

    private Job Prepare(Shortlist list, int[] sites)
    {
        var deadline = solve.Deadline.ForEssentials();
        var costs = Level.Costs.KeepNear(
            list.Sites, () => Array.ConvertAll(Level.Costs.Assign(sites).BackupCost, cost => 1.3 * cost), solve.Run, deadline);
        var narrow = solve.Narrow(Level, list.Sites, costs);
        var space = new SearchSpace(
            narrow.Problem, solve.SiteCount, [.. Enumerable.Range(0, list.Sites.Length)], solve.MemoryLimit / 3, solve.Run, deadline);
        return new(narrow, space, space.ToSites(narrow.Rule), list.Shares.Pick(space.Index.Sites));
    }

    private void Finish(Job job, SearchGuide guide, double leastGain)
    {
        if (guide.Best is not { } found || solve.Incumbent.IsDone)
        {
            return;
        }

        int[] sites = job.Narrow.Sites.Pick(job.Space.ToCandidates(found.Sites));
        if (_pool.Any(other => other.ToHashSet().SetEquals(sites)))
        {
            return;
        }

        Refine(sites, leastGain);
    }

    private sealed record Job(NarrowProblem Narrow, SearchSpace Space, SiteRule Rule, float[] Shares)
    {
        public int[] ToSpace(int[] sites) => Space.SiteOfCandidate.Pick(Narrow.ToCandidates(sites));

        public (SearchGuide Guide, Improver Improver) Start(FewSitesRun solve, int stream)
        {
            var guide = new SearchGuide(Space, _ => { }) { Shares = Shares };
            return (guide, new(Space, Rule, solve.SiteCount, guide, new(solve.Seed, stream)));
        }
    }
}
