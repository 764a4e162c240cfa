using PMedianTools.Model;

namespace PMedianTools.Checking;

/// <summary>A greedy allocation: each point in turn goes to its nearest site with room.</summary>
internal static class PlainFilling
{
    /// <summary>About what one allocation takes, in passes over the demand.</summary>
    private const int Passes = 20;

    /// <summary>Null if the allocation does not meet the aim, or the time ran out.</summary>
    public static Portion[]? Of(PlainAim aim, int[] sites, PlainEffort effort)
    {
        effort.Spend(Passes);
        var content = aim.Content;
        var walk = PlainCosts.Over(content.Costs, sites, effort.Deadline.Cancellation)();
        var room = sites.ToDictionary(site => site, content.CapacityOf);
        List<Portion> portions = [];
        double total = sites.Sum(aim.Opening);
        foreach (int demand in Enumerable.Range(0, content.Weights.Length).OrderByDescending(point => Urgency(content, point)))
        {
            double load = content.Loads[demand];
            for (double left = 1; left > 0; left -= portions[^1].Share)
            {
                var (site, cost) = (Portion.Unserved, double.PositiveInfinity);
                walk(demand, aim.Radius, (other, price) =>
                {
                    bool hasRoom = room[other] >= load || (content.IsSplit && room[other] > 0);
                    if (hasRoom && price < cost && price <= aim.Radius) (site, cost) = (other, price);
                    return Math.Min(cost, aim.Radius);
                });
                bool fits = site == Portion.Unserved || room[site] >= left * load;
                portions.Add(new(demand, site, fits ? left : Math.Min(left, room[site] / load)));
                if (site != Portion.Unserved) room[site] = fits ? room[site] - left * load : 0;
                total += portions[^1].Share * aim.Penalty(demand, cost);
                if (!aim.IsMetBy(total) || effort.Deadline.HasPassed) return null;
            }
        }

        return [.. portions];
    }

    /// <summary>Large loads are the hardest to place. Where some may go without, the most weight for its load comes first.</summary>
    private static double Urgency(ProblemContent content, int demand) =>
        content.Rules.MustServeAll
            ? content.Loads[demand]
            : content.Weights[demand] / Math.Max(content.Loads[demand], double.Epsilon);
}
