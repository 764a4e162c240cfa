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
        Table,
        Streets,
    }

    /// <summary>Plain problems of every shape, weighted or not, with from 5 sites to a third of the candidates.</summary>
    public static IEnumerable<PMedianProblem> Plain(int firstSeed, int count) =>
        Series(firstSeed, count, (maker, k) => maker.Create((Shape)(k % 7), isWeighted: k / 7 % 2 == 1, 100, 900));

    /// <summary>Points in the plane with hundreds of sites.</summary>
    public static IEnumerable<PMedianProblem> Large(int firstSeed, int count) => Series(firstSeed, count, (maker, k) =>
        maker.Create(Shape.Uniform + k % 4, isWeighted: k / 4 % 3 == 2, 1500, 4000, fewestSites: 60));

    /// <summary>Street grids of equal blocks, where many plans tie.</summary>
    public static IEnumerable<PMedianProblem> Tied(int firstSeed, int count) =>
        Series(firstSeed, count, (maker, k) => maker.Create(Shape.Streets, isWeighted: k % 3 == 2, 100, 700));

    /// <summary>From half to nine tenths of the sites are required.</summary>
    public static IEnumerable<PMedianProblem> Required(int firstSeed, int count) => Varied(firstSeed, count, 800, (rules, _) =>
        rules.WithRequiredSites(), fewestSites: 20);

    public static IEnumerable<PMedianProblem> OpeningCosts(int firstSeed, int count) =>
        Varied(firstSeed, count, 600, (rules, k) => rules.WithOpeningCosts(areEqual: k % 3 == 0), shapeCount: 7);

    public static IEnumerable<PMedianProblem> Coverage(int firstSeed, int count) => Varied(firstSeed, count, 800, (rules, _) => rules.AsCoverage());

    /// <summary>A price on unserved demand, or a limit on new sites.</summary>
    public static IEnumerable<PMedianProblem> OtherRules(int firstSeed, int count) =>
        Varied(firstSeed, count, 600, (rules, k) => k % 2 == 0 ? rules.WithUnservedCost() : rules.WithFewNewSites(), shapeCount: 5);

    public static IEnumerable<PMedianProblem> Capacities(int firstSeed, int count) => Series(firstSeed, count, (maker, k) =>
        new GeneratedRules(maker.Create(Shape.Uniform + k % 5, isWeighted: k % 3 == 2, 50, 200), firstSeed + k).WithCapacities(isSplit: k % 4 == 3));

    private static IEnumerable<PMedianProblem> Series(int firstSeed, int count, Func<GeneratedProblems, int, PMedianProblem> make) =>
        Enumerable.Range(0, count).Select(k => make(new(firstSeed + k), k));

    private static IEnumerable<PMedianProblem> Varied(
        int firstSeed, int count, int mostPoints, Func<GeneratedRules, int, PMedianProblem> vary, int fewestSites = 5, int shapeCount = 6) =>
        Series(firstSeed, count, (maker, k) =>
            vary(new(maker.Create((Shape)(k % shapeCount), isWeighted: k / shapeCount % 2 == 0, 150, mostPoints, fewestSites), firstSeed + k), k));

    private PMedianProblem Create(Shape shape, bool isWeighted, int fewestPoints, int mostPoints, int fewestSites = 5)
    {
        int size = LogUniform(fewestPoints, mostPoints);
        CostSource costs = shape switch
        {
            Shape.Graph => RandomGraph(size),
            Shape.Roads => Roads(size),
            Shape.Table => RandomTable(50 + size / 8),
            Shape.Streets => Streets(size),
            _ => Plane(shape, size, isWeighted ? Metric.Euclidean : Metric.EuclideanFloor),
        };
        double[] weights = Fill(costs.DemandCount, _ =>
            !isWeighted ? 1 : shape == Shape.Streets ? 1 + _random.Below(3) : Math.Ceiling(20 * Math.Exp(Normal())));
        var content = new ProblemContent(Ids(costs.DemandCount), weights, Ids(costs.CandidateCount), costs);
        return new($"{shape}-{seed}", content, LogUniform(fewestSites, costs.CandidateCount / 3));
    }

    /// <summary>Costs with no geometry, which are the hardest for their size.</summary>
    private MatrixCosts RandomTable(int size)
    {
        int least = 1000 * _random.Below(2);
        return new(size, size, Fill(size * size, _ => (double)least + _random.Below(1000)));
    }

    /// <summary>The crossings of a grid of unit blocks, up to twice as long as it is wide.</summary>
    private MatrixCosts Streets(int size)
    {
        int width = (int)Math.Sqrt(size / (1 + _random.Unit())), count = size / width * width;
        return new(count, count, Fill(count * count, k =>
            (double)Math.Abs(k / count % width - k % count % width) + Math.Abs(k / count / width - k % count / width)));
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
