using PMedianTools.IO.Tables;
using PMedianTools.Model;

namespace PMedianTools.IO.Problems;

/// <summary>Warns of positions that are valid as they stand, but probably mean something else.</summary>
internal static class PositionDoubts
{
    public static void Warn(PointSet demand, PointSet candidates, ImportContext context)
    {
        Positions places = demand.Positions!, sites = candidates.Positions!;
        if (places.X.Length == 0 || sites.X.Length == 0) return;
        if (!places.IsGeographic && LookLikeDegrees(places.X, 180) && LookLikeDegrees(places.Y, 90))
        {
            context.Warn($"The x and y of {NameOf(demand)} look like degrees, but are read as planar. If they are degrees, give -LongitudeColumn x -LatitudeColumn y.");
        }

        double asGiven = double.Hypot(places.X.Average() - sites.X.Average(), places.Y.Average() - sites.Y.Average());
        double swapped = double.Hypot(places.X.Average() - sites.Y.Average(), places.Y.Average() - sites.X.Average());
        if (places.IsGeographic && asGiven > 2 && asGiven > 10 * swapped)
        {
            context.Warn($"{NameOf(candidates)} lies far from {NameOf(demand)}, and would lie among it if latitude and longitude changed places. Check those columns in both.");
        }
    }

    /// <summary>A small patch far from zero, with fractions: planar units would seldom be chosen so.</summary>
    private static bool LookLikeDegrees(double[] values, double most) =>
        values.Max(Math.Abs) <= most && values.Max() - values.Min() < Math.Min(2, values.Min(Math.Abs) / 5) && !Array.TrueForAll(values, double.IsInteger);

    private static string NameOf(PointSet points) => points.Origin!.Table.Source.Name;
}
