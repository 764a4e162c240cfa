using PMedianTools.Costs;
using PMedianTools.Model;
using PMedianTools.Running;

namespace PMedianTools.CapacitySearch;

/// <summary>Finds room for the demand that a plan's objective does not depend on.</summary>
internal static class Leftovers
{
    /// <summary>A plan of the problem without capacities, as one with them. What the nearest site has no room for goes further.</summary>
    public static Plan Nearest(ProblemContent content, Plan roomy, CancellationToken cancellation)
    {
        int[] nearest = roomy.Nearest.Site;
        double[] rooms = RoomsOf(content, new double[content.CandidateIds.Length]);
        var portions = new List<Portion>();
        foreach (int demand in Enumerable.Range(0, nearest.Length).Where(demand => nearest[demand] >= 0)
            .OrderBy(demand => roomy.Costs[demand]))
        {
            if (content.Loads[demand] <= rooms[nearest[demand]] + Leeway(content, nearest[demand]))
            {
                rooms[nearest[demand]] -= content.Loads[demand];
                portions.Add(new(demand, nearest[demand], 1));
            }
        }

        return Place(content, content.Evaluate(roomy.Sites, Allocation.Of(portions, nearest.Length)), cancellation);
    }

    /// <summary>Sends each unserved portion to its nearest open site with room to spare, the shortest trips first.</summary>
    public static Plan Place(ProblemContent content, Plan plan, CancellationToken cancellation)
    {
        if (plan.Allocation?.Portions is not { } portions || Array.TrueForAll(plan.PortionCosts!, double.IsFinite))
        {
            return plan;
        }

        List<Portion> placed = [.. portions.Where((_, k) => double.IsFinite(plan.PortionCosts![k]))];
        double[] rooms = RoomsOf(content, new Allocation([.. placed]).LoadsOf(content));
        var waiting = new PriorityQueue<Portion, double>();
        waiting.EnqueueRange(portions.Where((_, k) => !double.IsFinite(plan.PortionCosts![k])).Select(portion => (portion, 0.0)));
        var finder = new RoomFinder(content, plan.Sites, rooms, cancellation);
        while (waiting.TryDequeue(out var portion, out double promised))
        {
            cancellation.ThrowIfCancellationRequested();
            double load = portion.Share * content.Loads[portion.Demand];
            var (site, cost) = finder.Nearest(portion.Demand, content.IsSplit && load > 0 ? null : load);
            if (site < 0)
            {
                placed.Add(portion with { Site = Portion.Unserved });
            }
            else if (cost > promised)
            {
                waiting.Enqueue(portion, cost);
            }
            else
            {
                double share = load <= rooms[site] + Leeway(content, site) ? portion.Share : rooms[site] / content.Loads[portion.Demand];
                placed.Add(new(portion.Demand, site, share));
                finder.Fill(site, share * content.Loads[portion.Demand]);
                waiting.EnqueueRange(share < portion.Share ? [(portion with { Share = portion.Share - share }, cost)] : []);
            }
        }

        return content.Evaluate(plan.Sites, Allocation.Of(placed, content.Weights.Length));
    }

    private static double[] RoomsOf(ProblemContent content, double[] loads) =>
        [.. loads.Select((load, site) => content.CapacityOf(site) - load)];

    private static double Leeway(ProblemContent content, int site) => Tolerances.Room * content.CapacityOf(site);

    /// <summary>Searches among the open sites, which it lists anew without the full ones whenever those have become many.</summary>
    private sealed class RoomFinder(ProblemContent content, int[] openSites, double[] rooms, CancellationToken cancellation)
    {
        private readonly double _leastLoad = content.IsSplit ? 0 : content.Loads.Where(load => load > 0).DefaultIfEmpty().Min();

        /// <summary>On a network, so many searches take as long as finding everyone's nearest sites anew.</summary>
        private readonly int _mostSearches = content.Costs is NetworkCosts ? 4 + openSites.Length / 16 : int.MaxValue;
        private Assignment? _nearest;
        private int _searchCount;
        private bool _hasFilled;
        private (SiteIndex Index, BlockScanner Scanner)? _listed;
        private int _filledCount;

        /// <param name="load">Null if any room will do.</param>
        /// <returns>A site of -1 if there is none within the service limit.</returns>
        public (int Site, double Cost) Nearest(int demand, double? load)
        {
            if (_nearest is null || (_searchCount > _mostSearches && _hasFilled))
            {
                // A point with no load fits a full site too.
                int[] sites = content.Loads.Contains(0) ? openSites : Array.FindAll(openSites, HasRoom);
                (_nearest, _searchCount, _hasFilled) = (content.Costs.Assign(sites is [] ? openSites : sites), 0, false);
            }

            var best = (Site: _nearest.Site[demand], Cost: _nearest.Cost[demand]);
            if (best.Site >= 0 && !Fits(best.Site, load))
            {
                best = (_nearest.BackupSite[demand], _nearest.BackupCost[demand]);
                best = best.Site < 0 || Fits(best.Site, load) ? best : Search(demand, load);
            }

            return best.Cost <= content.ServiceLimit ? best : (-1, double.PositiveInfinity);
        }

        public void Fill(int site, double load)
        {
            bool hadRoom = HasRoom(site);
            rooms[site] -= load;
            _hasFilled |= hadRoom && !HasRoom(site);
            if (hadRoom && !HasRoom(site) && ++_filledCount * 2 > _listed?.Index.Sites.Length)
            {
                _listed = null;
            }
        }

        private bool HasRoom(int site) => Fits(site, _leastLoad > 0 ? _leastLoad : null);

        private bool Fits(int site, double? load) => load is null
            ? rooms[site] > Leeway(content, site) || double.IsInfinity(rooms[site])
            : load == 0 || load <= rooms[site] + Leeway(content, site);

        private (int Site, double Cost) Search(int demand, double? load)
        {
            (int Site, double Cost) best = (-1, double.PositiveInfinity);
            _searchCount++;
            if (_listed is null && Array.FindAll(openSites, HasRoom) is [_, ..] roomy)
            {
                var listing = content.Costs.Index(roomy, new ScanPlan(1, new(1, cancellation), Deadline.After(null, cancellation)));
                (_listed, _filledCount) = ((listing, listing.CreateScanner()), 0);
            }

            for (int wanted = 2; _listed is var (index, scanner); wanted *= 4)
            {
                double horizon = scanner.Scan(demand, Math.Min(wanted, index.Sites.Length), 0);
                for (int k = 0; k < scanner.Costs.Length; k++)
                {
                    int position = scanner.Blocks[k / SiteIndex.BlockSize] * SiteIndex.BlockSize + k % SiteIndex.BlockSize;
                    best = scanner.Costs[k] < best.Cost && Fits(index.Sites[position], load)
                        ? (index.Sites[position], scanner.Costs[k])
                        : best;
                }

                if (horizon >= best.Cost || horizon > content.ServiceLimit || wanted >= index.Sites.Length)
                {
                    break;
                }
            }

            return best;
        }
    }
}
