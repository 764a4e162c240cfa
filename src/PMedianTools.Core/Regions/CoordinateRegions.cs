using PMedianTools.Costs;
using PMedianTools.Model;
using PMedianTools.Running;

namespace PMedianTools.Regions;

/// <summary>Regions of points that have coordinates.</summary>
internal sealed class CoordinateRegions : RegionCosts
{
    private readonly Positions _positions;
    private readonly Positions _candidates;
    private readonly DemandBoxes _boxes;

    private CoordinateRegions(
        Positions positions, PointTree demand, double[] weights, Positions candidates, PointTree sites, Metric metric, double limit)
        : base(demand, weights.Pick(demand.Points), sites, limit)
    {
        (_positions, _candidates, Metric) = (Pick(positions, demand.Points), candidates, metric);
        _boxes = new(demand, Weights);
    }

    public Metric Metric { get; }

    public override double Nanoseconds => Metric == Metric.Haversine ? 1 : 0.6;

    public override bool GainsByMerging => true;

    public static CoordinateRegions Of(CoordinateCosts costs, ProblemContent content, RunContext run, Deadline deadline)
    {
        var (demand, sites) = Order(costs.DemandAxes, costs.CandidateAxes, content.CountedDemands(), run, deadline);
        return new(costs.Demand, demand, content.Weights, costs.Candidates, sites, costs.Metric, content.ServiceLimit);
    }

    public override Func<RegionReader> Aim(double[] radii)
    {
        var offers = _boxes.At(radii);
        return () => new CoordinateReader(this, _boxes, offers);
    }

    public override CostSource Keep(int[] sites) =>
        new CoordinateCosts(_positions, Pick(_candidates, Sites.Points.Pick(sites)), Metric);

    /// <summary>A group stands at its centre of weight, where the errors in its members' costs nearly cancel.</summary>
    public override RegionCosts Merge(Region[] groups, Deadline deadline)
    {
        double[] weights = Array.ConvertAll(groups, WeightOf);
        double[][] means = Array.ConvertAll(Demand.Axes, axis => groups.Select((group, k) => Moment(group, axis) / weights[k]).ToArray());
        var centres = Metric != Metric.Haversine ? new Positions(means[0], means[1], IsGeographic: false) : new(
            [.. means[0].Select((x, k) => 180 * double.Atan2Pi(means[1][k], x))],
            [.. means[2].Select((z, k) => 180 * double.Atan2Pi(z, double.Hypot(means[0][k], means[1][k])))],
            IsGeographic: true);
        var tree = new PointTree(new CoordinateCosts(centres, centres, Metric).DemandAxes, [.. Enumerable.Range(0, groups.Length)], deadline);
        return new CoordinateRegions(centres, tree, weights, _candidates, Sites, Metric, Limit);
    }

    private static Positions Pick(Positions positions, int[] points) =>
        new(positions.X.Pick(points), positions.Y.Pick(points), positions.IsGeographic);

    private double Moment(Region group, double[] axis)
    {
        double total = 0;
        for (int point = group.Start; point < group.End; point++)
        {
            total += Weights[point] * axis[point];
        }

        return total;
    }
}
