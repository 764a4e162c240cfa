using System.Runtime.CompilerServices;
using PMedianTools.Costs;
using PMedianTools.Lists;
using PMedianTools.Model;
using PMedianTools.Relaxation;
using PMedianTools.Running;

namespace PMedianTools.Bounds;

/// <summary>Reads the exact costs of the sites and links that a proof still has to decide.</summary>
/// <param name="rule">On the space's sites.</param>
/// <param name="siteCount">The number of sites, or a guess at it.</param>
internal sealed class CoreExtraction(SearchSpace space, SiteRule rule, int siteCount, long mostLinks, RunContext run, Deadline deadline)
{
    private const int Batch = 256;

    /// <summary>
    /// The subproblem of all solutions within the slack of the root's bound. A point's list ends at its cap, and beyond
    /// that it is charged only the cap: so no solution costs more here than it truly does, unless it is past the slack.
    /// </summary>
    /// <returns>Null if it would be too large, or the time ran out.</returns>
    public Subproblem? Core(RootRelaxation relaxation, RootBound root, double slack, double[] caps, SubproblemBuilder builder)
    {
        var open = Enumerable.Range(0, space.SiteTotal).Where(site => root.RiseIfClosed(site) > slack).ToHashSet();
        int[] free = [.. Enumerable.Range(0, space.SiteTotal).Where(site => !open.Contains(site) && root.RiseIfOpen(site) <= slack)];
        double[] room = Array.ConvertAll(free, site => slack - root.RiseIfOpen(site));
        int[] opened = [.. open];
        builder.Begin(
            Array.ConvertAll(free, site => new CoreSite(site, 0 - rule.OpeningCost(site), relaxation.Shares[site], rule.IsNew(site))),
            rule.OpeningCost(opened));
        bool complete = Read(free, opened, point => Math.Min(caps[point], space.UnservedCost(point)), (point, links, fallback) =>
        {
            var kept = builder.Room(links.Length);
            int count = 0;
            foreach (var link in links)
            {
                kept[count] = link;
                count += link.Cost - root.Prices[point] <= room[link.Site] ? 1 : 0;
            }

            _ = builder.AddPoint(
                new() { Fallback = fallback, Price = relaxation.Prices[point], Reach = relaxation.Reaches[point] }, count);
            return builder.LinkCount <= mostLinks;
        });
        return complete
            ? builder.Finish(rule.Quota.After(opened.Length, rule.CountNew(opened)), new(opened, null), relaxation.Balance)
            : null;
    }

    /// <summary>The subproblem whose cost is the number of points that no open site can serve.</summary>
    public Subproblem? Covering(SubproblemBuilder builder)
    {
        int[] free = [.. Enumerable.Range(0, space.SiteTotal).Except(rule.Required)];
        builder.Begin(Array.ConvertAll(free, site => new CoreSite(site, 0, (float)rule.Optional.Most / free.Length, rule.IsNew(site))), 0);
        bool complete = Read(free, rule.Required, _ => double.PositiveInfinity, (point, links, fallback) =>
        {
            var kept = builder.Room(links.Length);
            for (int k = 0; k < links.Length; k++)
            {
                kept[k] = new(0, links[k].Site);
            }

            _ = builder.AddPoint(new() { Fallback = double.IsFinite(fallback) ? 0 : 1, Price = 0.1f, Reach = 1 }, links.Length);
            return builder.LinkCount <= mostLinks;
        });
        return complete ? builder.Finish(rule.Optional, new(rule.Required, null), PrimalDual.FirstBalance) : null;
    }

    /// <summary>Passes on, in order, each point's links below its fallback: its cap, or its nearest open site.</summary>
    private bool Read(int[] free, int[] open, Func<int, double> capOf, Func<int, Link[], double, bool> take)
    {
        var index = space.Problem.Content.Costs.Index(space.ToCandidates([.. free, .. open]), new ScanPlan(2.0 / siteCount, run, deadline));
        int[] numbers = SiteIndex.Invert(free, space.SiteTotal);
        int[] numberAt = Array.ConvertAll(index.Sites, candidate => numbers[space.SiteOfCandidate[candidate]]);
        var readers = new LinkReader?[run.ThreadCount];
        var lists = new (Link[] Links, double Fallback)[Batch * 16];
        for (int first = 0; first < space.PointCount; first += lists.Length)
        {
            int count = Math.Min(lists.Length, space.PointCount - first);
            run.ForEach((count + Batch - 1) / Batch, (batch, worker) =>
            {
                var reader = readers[worker] ??= new(space, index.CreateScanner(), numberAt);
                for (int k = batch * Batch; k < Math.Min(count, (batch + 1) * Batch) && !(k % 16 == 0 && deadline.HasPassed); k++)
                {
                    lists[k] = reader.Read(first + k, capOf(first + k));
                }
            });
            if (deadline.HasPassed || !Enumerable.Range(0, count).All(k => take(first + k, lists[k].Links, lists[k].Fallback)))
            {
                return false;
            }
        }

        return true;
    }

    /// <param name="numberAt">For each position of the scanner's index, the free site's number, or -1 for an open site.</param>
    private sealed class LinkReader(SearchSpace space, BlockScanner scanner, int[] numberAt)
    {
        private readonly Link[] _links = new Link[numberAt.Length];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public (Link[] Links, double Fallback) Read(int point, double fallback)
        {
            var content = space.Problem.Content;
            double floor = space.Floors[point], factor = content.Weights[space.Demands[point]] * space.Scale;
            double limit = content.ServiceLimit;
            _ = scanner.Scan(space.Demands[point], 0, Math.Min(limit, (floor + fallback / factor) * (1 + Tolerances.CostError)));
            var costs = scanner.Costs;
            var blocks = scanner.Blocks;
            int count = 0;
            for (int k = 0; k < costs.Length; k++)
            {
                double cost = (costs[k] - floor) * factor;
                if (cost < fallback && costs[k] <= limit)
                {
                    int site = numberAt[blocks[k / SiteIndex.BlockSize] * SiteIndex.BlockSize + k % SiteIndex.BlockSize];
                    _links[count] = new(cost, site);
                    (count, fallback) = site >= 0 ? (count + 1, fallback) : (count, cost);
                }
            }

            return (Link.CheapestFirst(_links.AsSpan(0, count)), fallback);
        }
    }
}
