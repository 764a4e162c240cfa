using PMedianTools.Bounds;
using PMedianTools.Costs;
using PMedianTools.Goals;
using PMedianTools.Heuristics;
using PMedianTools.Lists;
using PMedianTools.Model;
using PMedianTools.Running;
using PMedianTools.Tree;

namespace PMedianTools.Tests.Solvers;

public class AwkwardProblemTests
{
    [Theory, InlineData(1e9), InlineData(1e18), InlineData(1e30), InlineData(1e99)]
    public void A_huge_cost_for_forbidden_pairs_gives_the_answer_of_missing_ones(double huge) => Seeds.Check(8, seed =>
    {
        var random = new Random(seed);
        double[][] costs = [.. Enumerable.Range(0, 40).Select(demand => Enumerable.Range(0, 100).Select(
            site => site == demand % 10 || random.Next(8) == 0 ? random.Next(100) : huge).ToArray())];
        Example marked = Table(costs, 12), missing = Table([.. costs.Select(row => Array.ConvertAll(row, cost => cost == huge ? double.PositiveInfinity : cost))], 12);
        double optimum = Find(missing).Objective;
        Check.Proves(marked, () => Find(marked), optimum);
        var annealing = new Heuristic(marked.Problem, 12, new(HeuristicAlgorithm.SimulatedAnnealing, Preset.Tuned), Examples.OneThread);
        var objectives = new List<double>();
        annealing.Run(1, [1, 2, 3, 4, 5], outcome => objectives.Add(outcome.Solution!.Objective));
        Assert.InRange(objectives.Min(), optimum, optimum * 1.05);
    });

    [Fact]
    public void Real_costs_do_not_vanish_where_most_are_huge()
    {
        const double M = 1e99;
        var example = Table([[1, M, M], [M, 2, M], [M, 3, M], [5, M, 4]], 2);
        Check.Proves(example, () => Find(example), 11);
        Check.Bracket(example, LagrangianRelaxation.Solve(example.Problem, 2, new(Preset.Tuned), Examples.OneThread), 11);
    }

    [Fact]
    public void Candidates_at_one_address_do_not_multiply_the_tree()
    {
        var random = new Random(1);
        (double X, double Y)[] places = [.. Enumerable.Range(0, 200).Select(_ => ((double)random.Next(10), (double)random.Next(10)))];
        Example all = Towards(places), distinct = Towards([.. places.Distinct()]);
        var result = Find(all);
        Check.Proves(all, () => result, Find(distinct).Objective);
        Assert.True(result.Iterations < 1000);

        Example Towards((double X, double Y)[] sites) => Table([.. places.Select(place => Array.ConvertAll(sites, site => double.Hypot(place.X - site.X, place.Y - site.Y)))], 25);
    }

    [Fact]
    public void Spare_twins_are_exactly_the_repeats_of_a_column() => Seeds.Check(300, seed =>
    {
        var random = new Random(seed);
        int[][] columns = [.. Enumerable.Range(0, 12).Select(_ => random.GetItems([0, 1, 2], 3))];
        var builder = new SubproblemBuilder();
        builder.Begin([.. columns.Select((_, site) => new CoreSite(site, 0, 0))], 0);
        for (int point = 0; point < 3; point++)
        {
            columns.Select((column, site) => new Relaxation.Link(column[point], site)).OrderBy(link => link.Cost).ToArray().CopyTo(builder.Room(12));
            _ = builder.AddPoint(new() { Fallback = 2, IsNamed = true }, 12);
        }

        Assert.Equal(Enumerable.Range(0, 12).Where(site => columns[..site].Any(earlier => earlier.SequenceEqual(columns[site]))), Twins.Spare(builder.Finish(SiteQuota.Exactly(1), null, 1)));
    });

    [Fact]
    public void A_network_searched_from_its_few_sites_has_the_same_costs() => Seeds.Check(40, seed =>
    {
        var (source, costs) = Examples.Network(new(seed), 60, 40);
        int[] sites = [.. Enumerable.Range(0, 40).Where(site => site % 8 > 0)];
        var index = source.Index(sites, new ScanPlan(1, new(2, default), Deadline.After(null, default)));
        var scanner = index.CreateScanner();
        foreach (var (demand, row) in costs.Index())
        {
            Assert.Equal(double.PositiveInfinity, scanner.Scan(demand, 1, -1));
            Assert.All(index.Sites.Index(), site => Check.Close(row[site.Item], scanner.Costs[site.Index], 1e-12));
        }
    });

    [Fact]
    public void A_problem_with_short_lists_is_not_sampled()
    {
        var points = new Positions([.. Enumerable.Range(0, 4000).Select(k => (double)k)], new double[4000], IsGeographic: false);
        Assert.Equal(4000, Affordable(Within(3)));
        Assert.InRange(Affordable(Within(double.PositiveInfinity)), 30, 200);

        int Affordable(PMedianProblem problem) => CandidateChoice.Affordable(problem, problem.SiteRuleFor(10), 10, 1 << 20, Deadline.After(null, default)).Length;

        PMedianProblem Within(double maxCost) => Examples.Of(new CoordinateCosts(points, points, Metric.Euclidean), [], [.. points.X.Select(_ => 1.0)], 10, maxCost: maxCost).Problem;
    }

    private static Example Table(double[][] costs, int siteCount) =>
        Examples.Of(new MatrixCosts(costs.Length, costs[0].Length, [.. costs.SelectMany(row => row)]), costs, [.. costs.Select(_ => 1.0)], siteCount);

    private static PMedianResult Find(Example example) => new SolutionFinder(example.Problem, new(), seed: 1).Solve(example.SiteCount, Examples.OneThread);
}
