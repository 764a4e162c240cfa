using PMedianTools.Bounds;
using PMedianTools.Costs;
using PMedianTools.Goals;
using PMedianTools.Lists;
using PMedianTools.Model;
using PMedianTools.Regions;
using PMedianTools.Running;
using PMedianTools.Solving;
using PMedianTools.Tests.Models;

namespace PMedianTools.Tests.Solvers;

/// <summary>The solver for few sites among very many, on problems small enough for an oracle.</summary>
public class FewSitesTests
{
    private static readonly Deadline Unlimited = Deadline.After(null, default);

    [Fact]
    public void No_site_of_a_region_earns_more_than_its_bound() => Seeds.Check(150, seed =>
    {
        var random = new Random(seed);
        var example = Located(random, mostDemand: 300, mostCandidates: 120, siteCount: 1);
        var costs = RegionCosts.Of(example.Problem.Content, Examples.OneThread, Unlimited);
        double[] levels = [.. example.Costs.SelectMany(row => row).Where(double.IsFinite).DefaultIfEmpty()];
        double usual = levels[random.Next(levels.Length)];
        double[] radii = Array.ConvertAll(costs.Weights, _ => seed % 2 == 0 ? levels[random.Next(levels.Length)] : usual * (1 + random.NextDouble() / 10));
        double[] earnings = Array.ConvertAll(costs.Sites.Points, site => costs.Demand.Points.Select(
            (demand, point) => example.Weights[demand] * Math.Max(0, radii[point] - example.Costs[demand][site])).Sum());
        double error = 1e-11 * radii.Zip(costs.Weights, (radius, weight) => radius * weight).Sum();
        var reader = costs.Aim(radii)();
        foreach (var region in ((int[])[1, 4, 16, 1000]).SelectMany(costs.Sites.Whole.Pieces))
        {
            double most = earnings[region.Start..region.End].Max();
            Assert.InRange(reader.Earnings(region), most - error, region.Count == 1 ? most + 100 * error : double.MaxValue);
        }
    });

    [Fact]
    public void It_proves_what_brute_force_finds_under_any_rules()
    {
        int solved = 0;
        Seeds.Check(500, seed =>
        {
            var random = new Random(seed);
            var example = RuledExamples.Under(Goal.TotalCost, Located(random, 60, 11, random.Next(1, 5)), random);
            if (example.BruteForce() is { } best && Solve(example.Problem, seed) is { } result)
            {
                _ = RuledCheck.Proves(example, () => result, best.Objective);
                solved++;
            }
        });
        Assert.InRange(solved, 200, 500);
    }

    [Theory]
    [InlineData(1, 2500, 150, 3)]
    [InlineData(2, 3000, 500, 2)]
    [InlineData(3, 4000, 2000, 1)]
    public void Merged_demand_leads_to_the_real_optimum(int seed, int demand, int candidates, int siteCount)
    {
        var random = new Random(seed);
        Positions points = Towns(random, demand), sites = Towns(random, candidates);
        double[][] costs = [.. points.X.Zip(points.Y, (x, y) => sites.X.Zip(sites.Y, (u, v) => double.Hypot(x - u, y - v)).ToArray())];
        var example = Examples.Of(
            new CoordinateCosts(points, sites, Metric.Euclidean), costs, [.. costs.Select(_ => Math.Pow(10, 3 * random.NextDouble()))], siteCount);
        double optimum = siteCount < 3 ? example.BruteForce() : ListSolverOptimum(example);
        Check.Proves(example, () => Solve(example.Problem, seed)!, optimum);
        Check.Bracket(example, Solve(example.Problem, seed, targetGap: 3)!, optimum);
    }

    [Fact]
    public void It_agrees_with_the_solver_for_lists() => Seeds.Check(6, seed =>
    {
        var example = Examples.Points(seed, 900, 3 + seed % 25, seed % 2 == 0 ? Metric.EuclideanFloor : Metric.Euclidean);
        Check.Proves(example, () => Solve(example.Problem, seed)!, ListSolverOptimum(example));
    });

    [Fact]
    public void A_free_count_gets_a_close_bound_among_crowded_candidates()
    {
        var points = Towns(new(1), 20_000);
        string[] ids = [.. points.X.Select((_, k) => $"{k}")];
        var content = new ProblemContent(
            ids, [.. ids.Select(_ => 1.0)], ids, new CoordinateCosts(points, points, Metric.Euclidean), new() { OpeningCosts = [.. ids.Select(_ => 2e5)] });

        var result = LagrangianRelaxation.Solve(new("towns", content), null, new(Preset.Tuned), Examples.OneThread);
        Assert.InRange(result.GapPercent, 0, 1);
    }

    [Fact]
    public void Too_little_memory_for_a_search_still_gives_a_plan_and_a_bound()
    {
        var example = Examples.Points(1, 3000, 2);
        var result = new SolutionFinder(example.Problem, new() { MemoryLimit = 1 << 20, TargetGapPercent = 20 }, seed: 1).Solve(null, Examples.OneThread);

        Assert.Equal(StopReason.TargetGap, result.StopReason);
        Check.Bracket(example, result, Solve(example.Problem, seed: 1)!.Objective);
    }

    [Fact]
    public void The_one_cheap_site_is_found_among_many_in_one_place()
    {
        Positions points = new(new double[2000], new double[2000], IsGeographic: false), sites = points.Keep([.. Enumerable.Range(0, 1200)]);
        var plain = Examples.Of(new CoordinateCosts(points, sites, Metric.Euclidean), [], [.. points.X.Select(_ => 1.0)], 1);
        var example = new RuledExample(plain.Problem, []).With(new() { OpeningCosts = [.. sites.X.Select((_, k) => k == 700 ? 1.0 : 100)] }, 1);

        var result = Solve(example.Problem, seed: 2)!;
        Assert.Equal((1, true), (result.Objective, result.IsOptimal));
    }

    [Fact]
    public void The_bound_from_cells_is_below_the_optimum()
    {
        int positive = 0;
        Seeds.Check(400, seed =>
        {
            var random = new Random(seed);
            var (source, costs) = seed % 2 == 0
                ? Examples.Network(random, random.Next(1, 40), random.Next(1, 12))
                : Examples.Plane(random, random.Next(1, 40), random.Next(1, 12));
            var plain = Examples.Of(source, costs, [.. costs.Select(_ => (double)random.Next(4))], random.Next(1, Math.Min(3, source.CandidateCount) + 1));
            var example = RuledExamples.Under(Goal.TotalCost, plain, random);
            if (example.BruteForce() is { } best)
            {
                double bound = CellBound.Of(example.Content, example.Problem.SiteRuleFor(null), plain.SiteCount);
                Assert.True(bound <= best.Objective, $"{bound} is above the optimum {best.Objective} of {example}");
                positive += bound > 0 ? 1 : 0;
            }
        });
        Assert.InRange(positive, 40, 400);
    }

    [Fact]
    public void A_tight_highest_cost_on_many_pairs_is_met_or_refuted()
    {
        // Ten rows of 400 points, far apart: each row needs a site of its own, near its middle.
        var points = new Positions(
            [.. Enumerable.Range(0, 4000).Select(k => (double)(k % 400))], [.. Enumerable.Range(0, 4000).Select(k => k / 400 * 1000.0)], IsGeographic: false);
        string[] ids = [.. Enumerable.Range(0, 4000).Select(k => $"{k}")];
        var content = new ProblemContent(
            ids, [.. points.X.Select(x => x == 0 ? 1e6 : 1)], ids, new CoordinateCosts(points, points, Metric.Euclidean), new() { MaxCost = 201 });
        var finder = new SolutionFinder(new("rows", content), new(), seed: 1);

        Assert.Equal(10 * points.X[..400].Sum(x => Math.Abs(x - 198) * (x == 0 ? 1e6 : 1)), finder.Solve(10, Examples.OneThread).Objective);
        Assert.Equal("Infeasible", Assert.Throws<PMedianException>(() => finder.Solve(9, Examples.OneThread)).ErrorId);
    }

    private static Example Located(Random random, int mostDemand, int mostCandidates, int siteCount)
    {
        int n = random.Next(1, mostDemand), m = random.Next(siteCount + 1, mostCandidates);
        var (source, costs) = random.Next(3) == 0 ? Examples.Network(random, Math.Min(n, 60), Math.Min(m, 40)) : Examples.Plane(random, n, m);
        return Examples.Of(source, costs, [.. costs.Select((_, demand) => demand == 0 ? 1 : Math.Floor(Math.Pow(9, random.Next(-1, 4))))], siteCount);
    }

    private static Positions Towns(Random random, int count)
    {
        int[] towns = [.. Enumerable.Range(0, count).Select(_ => random.Next(7))];
        return new(
            Array.ConvertAll(towns, town => town * 300 + random.NextDouble() * 90 * (town + 1)),
            Array.ConvertAll(towns, town => town * town % 7 * 300 + random.NextDouble() * 400), IsGeographic: false);
    }

    /// <summary>The same costs as a table, which the solver for few sites cannot read.</summary>
    private static double ListSolverOptimum(Example example)
    {
        var table = new MatrixCosts(example.Costs.Length, example.Problem.CandidateCount, [.. example.Costs.SelectMany(row => row)]);
        var result = new SolutionFinder(Examples.Of(table, example.Costs, example.Weights, example.SiteCount).Problem, new(), 1).Solve(null, Examples.OneThread);
        Assert.True(result.IsOptimal);
        return result.Objective;
    }

    /// <returns>Null if the solver leaves the problem to another.</returns>
    private static PMedianResult? Solve(PMedianProblem problem, int seed, double targetGap = 0)
    {
        var run = new RunContext(1 + seed % 2, default);
        var deadline = Deadline.After(TimeSpan.FromMinutes(1), default);
        var rule = problem.SiteRuleFor(null);
        var incumbent = new Incumbent(problem, targetGap, deadline, run);
        return rule.OnlyChoice is null && new FewSitesSolver(problem, 1L << 30, seed).Solve(
            rule, LikelySiteCount.Of(problem.Content, rule), incumbent, null, run, deadline, scheduler => scheduler.CloseGap()) is { } outcome
            ? incumbent.Conclude(problem.SiteCount, "", "", seed, outcome)
            : null;
    }
}
