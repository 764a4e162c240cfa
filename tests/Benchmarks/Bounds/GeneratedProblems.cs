using PMedianTools.Costs;
using PMedianTools.Model;
using PMedianTools.Running;

namespace PMedianTools.Benchmarks;

/// <summary>Seeded problems of several shapes. Each set has its own seeds, so fitting and judging share no problem.</summary>
internal sealed class GeneratedProblems(int seed)
{
    private RandomStream _random = new(seed, 0);

    private enum Shape
    {
        Graph,
        Uniform,
        Towns,
        Lattice,
        Clumps,
        Roads,
    }

    /// <summary>Every shape, weighted or not, with 100 to 2,000 points and from 5 sites to a third of the points.</summary>
    public static IEnumerable<PMedianProblem> ForFitting => Enumerable.Range(0, 160).Select(k => new GeneratedProblems(1000 + k).Create(
        k % 8 < 6 ? (Shape)(k % 8) : Shape.Graph, isWeighted: k % 8 is > 0 and < 6 && k / 8 % 2 == 1, mostPoints: k % 8 is > 0 and < 6 ? 2000 : 900));

    public static IEnumerable<PMedianProblem> ForJudging => Weighted(firstSeed: 5000, count: 24);

    public static IEnumerable<PMedianProblem> ForHoldout => Weighted(firstSeed: 9000, count: 48);

    private static IEnumerable<PMedianProblem> Weighted(int firstSeed, int count) =>
        Enumerable.Range(0, count).Select(k => new GeneratedProblems(firstSeed + k).Create((Shape)(k % 6), isWeighted: true, mostPoints: 1200));

    private PMedianProblem Create(Shape shape, bool isWeighted, int mostPoints)
    {
        int size = LogUniform(shape == Shape.Graph ? 100 : 200, mostPoints);
        CostSource costs = shape switch
        {
            Shape.Graph => RandomGraph(size),
            Shape.Roads => Roads(size),
            _ => Plane(shape, size, isWeighted ? Metric.Euclidean : Metric.EuclideanFloor),
        };
        double[] weights = Fill(costs.DemandCount, _ => isWeighted ? Math.Ceiling(20 * Math.Exp(Normal())) : 1);
        var content = new ProblemContent(Ids(costs.DemandCount), weights, Ids(costs.CandidateCount), costs);
        return new($"{shape}-{seed}", content, LogUniform(5, costs.CandidateCount / 3));
    }

    /// <summary>Beasley's recipe for the OR-Library: a connected graph with size² / 50 edges of lengths 1 to 100.</summary>
    private MatrixCosts RandomGraph(int size)
    {
        int edges = size * size / 50;
        return ShortestPaths(
            size, Fill(edges, k => k < size - 1 ? k + 1 : _random.Below(size)), Fill(edges, k => _random.Below(k < size - 1 ? k + 1 : size)),
            Fill(edges, _ => 1.0 + _random.Below(100)), candidateCount: size);
    }

    /// <summary>A street grid of uneven blocks, with half of its crossings as candidates.</summary>
    private MatrixCosts Roads(int size)
    {
        int side = (int)Math.Sqrt(size);
        int[] nodes = Fill(side * side, k => k);
        _random.SampleToFront<int>(nodes, nodes.Length);
        (int From, int To)[] streets = [.. Enumerable.Range(0, side * (side - 1)).SelectMany(
            k => new[] { (k, k + side), (k + k / (side - 1), k + k / (side - 1) + 1) })];
        return ShortestPaths(
            nodes.Length, Array.ConvertAll(streets, street => nodes[street.From]), Array.ConvertAll(streets, street => nodes[street.To]),
            Fill(streets.Length, _ => Math.Ceiling(200 * Math.Exp(0.7 * Normal()))), candidateCount: nodes.Length / 2);
    }

    private CoordinateCosts Plane(Shape shape, int size, Metric metric)
    {
        const double Side = 5000;
        var centres = Fill(LogUniform(4, 40), _ => (X: Side * _random.Unit(), Y: Side * _random.Unit(), Radius: Side * (0.01 + 0.04 * _random.Unit())));
        int columns = (int)Math.Sqrt(size * (1.1 + 2 * _random.Unit())) + 1;
        int[] cells = Fill(columns * columns, k => k);
        _random.SampleToFront<int>(cells, size);
        var points = Fill(size, k =>
        {
            var centre = centres[(int)(centres.Length * Math.Pow(_random.Unit(), 2))];
            return shape switch
            {
                Shape.Lattice => (X: cells[k] % columns * 50.0, Y: cells[k] / columns * 50.0),
                Shape.Towns when _random.Unit() < 0.7 => (X: centre.X + centre.Radius * Normal(), Y: centre.Y + centre.Radius * Normal()),

                // Dense patches of evenly spaced points, far apart, like the holes of a circuit board.
                Shape.Clumps when _random.Unit() < 0.95 => (X: centre.X + 12 * _random.Below((int)centre.Radius / 6), Y: centre.Y + 12 * _random.Below(12)),
                _ => (X: Side * _random.Unit(), Y: Side * _random.Unit()),
            };
        });
        var positions = new Positions(Array.ConvertAll(points, point => point.X), Array.ConvertAll(points, point => point.Y), IsGeographic: false);
        return new(positions, positions, metric);
    }

    private static MatrixCosts ShortestPaths(int size, int[] from, int[] to, double[] lengths, int candidateCount)
    {
        var nodes = NetworkPoints.At(Fill(size, k => k));
        var network = new NetworkCosts(Graph.FromEdges(size, from, to, lengths, directed: false), nodes, nodes);
        double[] costs = new double[size * candidateCount], row = new double[size];
        for (int demand = 0; demand < size; demand++)
        {
            // The graph is undirected, so a column is a row.
            network.FillColumn(demand, row);
            Array.Copy(row, 0, costs, demand * candidateCount, candidateCount);
        }

        return new(size, candidateCount, costs);
    }

    private int LogUniform(int least, int most) => (int)Math.Round(least * Math.Pow((double)most / least, _random.Unit()));

    private double Normal() => Math.Sqrt(-2 * Math.Log(1 - _random.Unit())) * double.CosPi(2 * _random.Unit());

    private static T[] Fill<T>(int count, Func<int, T> item) => [.. Enumerable.Range(0, count).Select(item)];

    private static string[] Ids(int count) => Fill(count, k => $"{k + 1}");
}
