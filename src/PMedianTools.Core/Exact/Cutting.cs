using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PMedianTools.Relaxation;

namespace PMedianTools.Exact;

/// <summary>
/// Adds odd-cycle cuts. Each level of a cut first becomes a client of its own, with free links and the step as its
/// fallback, gathered from every client that has that level. No solution's cost changes.
/// </summary>
internal sealed class Cutting(SubproblemBuilder builder)
{
    private const float LeastViolation = 0.05f;

    /// <summary>A level is a slice of a client's costs, so its price takes shorter steps.</summary>
    private const float ReachShare = 0.3f;

    /// <returns>The subproblem with more cuts, or null if none was found.</returns>
    public Subproblem? AddCuts(Subproblem problem)
    {
        var levelByKey = new Dictionary<ulong, Level>();
        var cycles = OddCycles.Find(problem)
            .Select(levels => Array.ConvertAll(levels, level => levelByKey.TryAdd(level.Key, level) ? level : levelByKey[level.Key]))
            .Select(levels => (Levels: levels, Terms: TermsOf(problem, levels)))
            .Where(cycle => Violation(problem, cycle.Levels, cycle.Terms) > LeastViolation)
            .ToList();
        if (cycles.Count == 0)
        {
            return null;
        }

        var gathered = new Dictionary<ulong, Gathered>();
        foreach (var level in cycles.SelectMany(cycle => cycle.Levels))
        {
            _ = gathered.TryAdd(level.Key, new(level));
        }

        builder.Begin([.. problem.Sites], problem.Constant);
        int[] newClients = SplitClients(problem, gathered);
        foreach (var level in gathered.Values.Where(level => level.Index < 0))
        {
            var links = SitesOf(problem, level.Level);
            var room = builder.Room(links.Length);
            for (int k = 0; k < links.Length; k++)
            {
                room[k] = new(0, links[k].Site);
            }

            level.Client.Unserved = Math.Max(0, 1 - Covered(problem, level.Level));
            level.Index = builder.AddClient(level.Client, links.Length);
        }

        foreach (var (cut, price) in problem.Cuts.Zip(problem.CutPrices))
        {
            builder.AddCut(cut with { Clients = Array.ConvertAll(cut.Clients, client => newClients[client]) }, price);
        }

        foreach (var (levels, terms) in cycles)
        {
            builder.AddCut(new(Array.ConvertAll(levels, level => gathered[level.Key].Index), terms, (levels.Length + 1) / 2), 0);
        }

        return builder.Finish(problem.SiteCount, problem.Opened, problem.Balance);
    }

    private static ReadOnlySpan<Link> SitesOf(Subproblem problem, Level level) => problem.LinksOf(problem.Clients[level.Client])[..level.Length];

    private static float Covered(Subproblem problem, Level level)
    {
        float covered = 0;
        foreach (var link in SitesOf(problem, level))
        {
            covered += problem.Sites[link.Site].Share;
        }

        return covered;
    }

    /// <summary>Each level is covered or paid. Half the sum of those statements, rounded up, is the cut.</summary>
    private static CutTerm[] TermsOf(Subproblem problem, Level[] levels)
    {
        var counts = new Dictionary<int, int>();
        foreach (var level in levels)
        {
            foreach (var link in SitesOf(problem, level))
            {
                CollectionsMarshal.GetValueRefOrAddDefault(counts, link.Site, out _)++;
            }
        }

        return [.. counts.Select(count => new CutTerm(count.Key, (count.Value + 1) / 2))];
    }

    private static float Violation(Subproblem problem, Level[] levels, CutTerm[] terms) =>
        (levels.Length + 1) / 2 - terms.Sum(term => term.Coefficient * problem.Sites[term.Site].Share) -
        levels.Sum(level => Math.Max(0, 1 - Covered(problem, level)));

    /// <summary>Copies the clients without the steps that are gathered.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] SplitClients(Subproblem problem, Dictionary<ulong, Gathered> gathered)
    {
        ulong[] keys = [.. Enumerable.Range(0, problem.Sites.Length).Select(OddCycles.KeyOf)];
        int[] newClients = new int[problem.Clients.Length], marks = new int[problem.Sites.Length];
        int mark = 0;
        bool[] isWanted = new bool[problem.Sites.Length];
        foreach (var level in gathered.Values)
        {
            foreach (var link in SitesOf(problem, level.Level))
            {
                isWanted[link.Site] = true;
            }
        }

        for (int index = 0; index < newClients.Length; index++)
        {
            var client = problem.Clients[index];
            var links = problem.LinksOf(client);
            var room = builder.Room(links.Length);
            double removed = 0, price = client.Price;
            ulong key = 0;
            bool wanted = true;
            for (int k = 0; k < links.Length; k++)
            {
                room[k] = new(links[k].Cost - removed, links[k].Site);
                key += keys[links[k].Site];
                wanted &= isWanted[links[k].Site];
                double width = (k + 1 < links.Length ? links[k + 1].Cost : client.Fallback) - links[k].Cost;
                if (!wanted || width <= 0 || !gathered.TryGetValue(key, out var level) || level.Index >= 0 || !Matches(links[..(k + 1)], level.Level))
                {
                    continue;
                }

                if (client.IsNamed)
                {
                    // An earlier cut made this level a client. It takes the steps gathered so far; later ones stay put.
                    client.Fallback += level.Client.Fallback;
                    client.Price += level.Client.Price;
                    level.Index = builder.ClientCount;
                    continue;
                }

                float part = (float)Math.Clamp(price - links[k].Cost, 0, width);
                (level.Client.Fallback, level.Client.Price) = (level.Client.Fallback + width, level.Client.Price + part);
                level.Client.Reach = Math.Max(level.Client.Reach, client.Reach * ReachShare);
                client.Price = Math.Max(0, client.Price - part);
                removed += width;
            }

            client.Fallback -= removed;
            newClients[index] = builder.AddClient(client, links.Length);
        }

        return newClients;

        // Equal keys almost surely mean equal sites, but a proof does not rest on a hash.
        bool Matches(ReadOnlySpan<Link> links, Level level)
        {
            mark++;
            foreach (var link in SitesOf(problem, level))
            {
                marks[link.Site] = mark;
            }

            bool same = links.Length == level.Length;
            foreach (var link in links)
            {
                same &= marks[link.Site] == mark;
            }

            return same;
        }
    }

    private sealed class Gathered(Level level)
    {
        public CoreClient Client = new() { IsNamed = true };

        public Level Level { get; } = level;

        /// <summary>The index of the level's client, once it has one.</summary>
        public int Index { get; set; } = -1;
    }
}
