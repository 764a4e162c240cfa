using System.Runtime.CompilerServices;
using PMedianTools.Bounds;
using PMedianTools.Numerics;

namespace PMedianTools.Tree;

/// <summary>
/// Chooses what to branch on, most often one site: by what deciding it gained before, and by trial where that is
/// unknown.
/// </summary>
/// <remarks>Threads share the gains without a lock: a lost update only makes a guess a little worse.</remarks>
internal sealed class Branching(int siteTotal)
{
    /// <summary>Each side counts as gaining this share of the gap, so that a product still ranks a side that gains nothing.</summary>
    private const double LeastGain = 1e-3;

    /// <summary>With so many points to a site, its neighbours serve nearly the same ones.</summary>
    private const int LeastBallLinks = 30;

    // For each site, the rise in the bound for a whole unit of share, if it opens and if it closes.
    private readonly (float Open, float Closed, bool Seen)[] _gains = new (float, float, bool)[siteTotal];

    /// <returns>The two children, probed, in the order to search them; null for one that holds nothing of interest.</returns>
    public (Subproblem? First, Subproblem? Second) Choose(
        Subproblem node, double bound, Cutoff cutoff, Tactics tactics, Workspace workspace, TreeSearch search)
    {
        (Subproblem? First, Subproblem? Second) best = default;
        double bestScore = -1, least = LeastGain * (cutoff.Limit - bound) + float.Epsilon;
        bool isCrowded = tactics.TriesBalls && node.Links.Count > (long)LeastBallLinks * node.Sites.Length;
        List<Choice> choices = tactics.CoversAll
            ? [.. Overlaps.Find(node).Take(tactics.MostTrials).Select(sites => new Choice(sites[0], sites, node.Sites[sites[0]].Share))]
            : isCrowded ? Promising(node, Balls.Find(node), least, tactics.MostTrials) : [];
        foreach (var (head, sites, share) in choices is [] ? Singles(node, least, tactics.MostTrials) : choices)
        {
            if (search.ShouldStop())
            {
                return default;
            }

            var open = sites.Length == 1 ? workspace.Reduction.Decide(node, sites, open: true) : Overlaps.Require(
                node, sites, fallback: cutoff.Precision.Above(cutoff.Precision.Beyond(1, Math.Max(0, cutoff.Limit - bound))),
                isCrowded ? Balls.Reach(node) : node.Points.Max(point => point.Reach));
            var closed = workspace.Reduction.Decide(node, sites, open: false);
            double openBound = search.Probe(open, workspace), closedBound = search.Probe(closed, workspace);
            double most = Math.Max(0, cutoff.Limit - bound) * 1.2;
            double openGain = Math.Clamp(openBound - bound, 0, most), closedGain = Math.Clamp(closedBound - bound, 0, most);
            if (sites.Length == 1 || isCrowded)
            {
                Record(node.Sites[head] with { Share = share }, openGain, closedGain);
            }

            if (double.IsInfinity(openBound) || double.IsInfinity(closedBound))
            {
                Discard(best.First, best.Second, double.IsInfinity(openBound) ? open : null, double.IsInfinity(closedBound) ? closed : null);
                return (double.IsInfinity(openBound) ? null : open, double.IsInfinity(closedBound) ? null : closed);
            }

            double score = (openGain + least) * (closedGain + least);
            if (score > bestScore)
            {
                Discard(best.First, best.Second);
                (best, bestScore) = (openBound <= closedBound ? (open, closed) : (closed, open), score);
            }
            else
            {
                Discard(open, closed);
            }
        }

        return best;

        void Discard(params ReadOnlySpan<Subproblem?> children)
        {
            foreach (var child in children)
            {
                workspace.Builder.Pool.Recycle(child);
            }
        }
    }

    /// <summary>Single sites, of which there is always one.</summary>
    private List<Choice> Singles(Subproblem node, double least, int mostTrials)
    {
        var undecided = new List<Choice>();
        int fallback = 0;
        for (int site = 0; site < node.Sites.Length; site++)
        {
            float share = node.Sites[site].Share;
            fallback = Math.Abs(share - 0.51f) < Math.Abs(node.Sites[fallback].Share - 0.51f) ? site : fallback;
            if (share is >= 0.1f and <= 0.9f)
            {
                undecided.Add(new(site, [site], share));
            }
        }

        return undecided is [] ? [new(fallback, [fallback], node.Sites[fallback].Share)] : Promising(node, undecided, least, mostTrials);
    }

    /// <summary>The best of the choices with a record, and a few of the most undecided without one.</summary>
    private List<Choice> Promising(Subproblem node, List<Choice> choices, double least, int mostTrials)
    {
        var untried = new List<Choice>();
        Choice? known = null;
        double knownScore = -1;
        foreach (var choice in choices)
        {
            var (open, closed, seen) = _gains[node.Sites[choice.Head].Id];
            double score = (open * (1 - choice.Share) + least) * (closed * choice.Share + least);
            if (!seen)
            {
                untried.Add(choice);
            }
            else if (score > knownScore)
            {
                (known, knownScore) = (choice, score);
            }
        }

        int[] ranks = untried.Count > mostTrials ? RankRegions(node) : new int[node.Sites.Length];
        var trials = untried.OrderBy(choice => ranks[choice.Head] + Math.Abs(choice.Share - 0.5f)).Take(mostTrials);
        return known is null ? [.. trials] : [known, .. trials];
    }

    /// <summary>
    /// Most undecided sites are mere ties, whose branching gains nothing. Among sites that points link, shares that do
    /// not add up to a whole number cannot be a tie, and rank first; a lone pair nearly always is one, and ranks last.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] RankRegions(Subproblem node)
    {
        var regions = new DisjointSets(node.Sites.Length);
        foreach (ref readonly var point in node.Points.AsSpan())
        {
            int first = -1;
            float covered = 0;
            foreach (ref readonly var link in node.LinksOf(point))
            {
                float share = node.Sites[link.Site].Share;
                first = share is > 0.02f and < 0.98f ? regions.Join(first < 0 ? link.Site : first, link.Site) : first;
                if ((covered += share) > 0.95f)
                {
                    break;
                }
            }
        }

        int[] regionOfSite = regions.Number(out int count);
        var totals = new (float Share, int Size)[count];
        for (int site = 0; site < regionOfSite.Length; site++)
        {
            totals[regionOfSite[site]].Share += node.Sites[site].Share;
            totals[regionOfSite[site]].Size++;
        }

        return Array.ConvertAll(regionOfSite, region => totals[region] switch
        {
            { Size: <= 2 } => 2,
            var (share, _) => Math.Abs(share - MathF.Round(share)) > 0.15f ? 0 : 1,
        });
    }

    private void Record(CoreSite site, double openGain, double closedGain)
    {
        float share = Math.Clamp(site.Share, 0.1f, 0.9f);
        ref var gains = ref _gains[site.Id];
        float weight = gains.Seen ? 0.5f : 1;
        gains.Seen = true;
        gains.Open += weight * ((float)openGain / (1 - share) - gains.Open);
        gains.Closed += weight * ((float)closedGain / share - gains.Closed);
    }
}
