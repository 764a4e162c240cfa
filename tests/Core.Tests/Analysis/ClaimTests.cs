using PMedianTools.Checking;
using PMedianTools.Costs;
using PMedianTools.Model;
using PMedianTools.Running;
using PMedianTools.Tests.Solvers;

namespace PMedianTools.Tests.Analysis;

public sealed class ClaimTests
{
    [Fact]
    public void A_true_bound_is_never_refuted_and_a_false_one_is_whenever_one_move_beats_it()
    {
        int[] refuted = new int[4];
        for (int seed = 0; seed < 280; seed++)
        {
            var example = new RuledExample(seed);
            int[][] sets = [.. example.AllowedSets.Where(sites => double.IsFinite(example.Objective(sites)))];
            double[] objectives = Array.ConvertAll(sets, example.Objective);
            foreach (var (sites, objective) in sets.Zip(objectives).Where((_, k) => k % 3 == 0))
            {
                var data = example.Data(sites);
                Assert.Null(Verify(data, Math.Min(data.Objective, objectives.Min())).Reason);
                bool isBeaten = sets.Zip(objectives).Any(other => other.Second < objective * (1 - 1e-8) &&
                    other.First.Except(sites).Count() <= 1 && sites.Except(other.First).Count() <= 1);
                if (!isBeaten) continue;
                Assert.True(Verify(data, data.Objective).Reason?.Contains("is false", StringComparison.Ordinal), $"{seed}");
                refuted[seed % 4]++;
            }
        }

        Assert.All(refuted, count => Assert.True(count > 20));
    }

    [Fact]
    public void Under_capacities_a_true_bound_stands_and_most_false_ones_of_every_goal_fall()
    {
        int[] tried = new int[4], refuted = new int[4];
        for (int seed = 0; seed < 160; seed++)
        {
            var example = new AllocatedExample(seed);
            if (example.Best() is not var (best, bestChoice)) continue;
            double optimum = example.Data(best, bestChoice).Objective;
            foreach (int[] sites in example.AllowedSets)
            {
                int[] choice = AllocatedExample.Choices(sites).MinBy(choice => example.Objective(sites, choice))!;
                if (double.IsInfinity(example.Objective(sites, choice))) continue;
                var data = example.Data(sites, choice);
                Assert.Null(Verify(data, Math.Min(optimum, data.Objective)).Reason);
                if (data.Objective <= optimum * (1 + 1e-8)) continue;
                tried[seed % 4]++;
                refuted[seed % 4] += Verify(data, data.Objective).IsValid ? 0 : 1;
            }
        }

        Assert.All(refuted.Zip(tried), goal => Assert.True(goal.First > 0.8 * goal.Second, $"{goal}"));
    }

    [Theory, InlineData(false, true), InlineData(true, false)]
    public void Only_split_demand_may_be_shared_to_beat_a_bound(bool isSplit, bool isValid)
    {
        var rules = new Rules { Capacities = [3, 3, 1, 1], SplitDemand = isSplit };
        var content = new ProblemContent(["a"], [2], ["s", "t", "u", "v"], new MatrixCosts(1, 4, [9, 9, 1, 1]), rules);
        var plan = content.Evaluate([0, 1], new Allocation([new(0, 0, 1)]));
        Assert.Equal(isValid, Verify(SolutionData.For(new("small", content), plan, 2, "Given", ""), 18).IsValid);
    }

    [Fact]
    public void The_known_optimum_refutes_what_no_swap_does_for_its_own_site_count_alone()
    {
        // Only both of u and v together beat s and t.
        double[] costs = [1, 9, 0, 9, 1, 9, 9, 0, 9, 1, 0, 9, 9, 1, 9, 0];
        var content = new ProblemContent(["a", "b", "c", "d"], [1, 1, 1, 1], ["s", "t", "u", "v"], new MatrixCosts(4, 4, costs));
        Assert.Null(ReasonOn(new("pairs", content)));
        Assert.Contains("known optimum, 0", ReasonOn(new("pairs", content, 2, 0)), StringComparison.Ordinal);
        Assert.Null(ReasonOn(new("pairs", content, 3, 0)));

        static string? ReasonOn(PMedianProblem problem) =>
            Verify(SolutionData.Evaluate(problem, [0, 1], "Given", "") with { KnownOptimum = null }, 4).Reason;
    }

    [Fact]
    public void Two_nearest_sites_are_those_of_the_full_table()
    {
        for (int seed = 0; seed < 12; seed++)
        {
            var random = new Random(seed);
            var (source, costs) = seed % 2 == 0 ? Examples.Plane(random, 40, 300) : Examples.Network(random, 40, 300);
            int[] sites = [.. Enumerable.Range(0, 300).Where(site => site == 0 || random.Next(3) > 0)];
            var found = new PlainNearest(Content(source), Examples.OneThread).Among(sites);
            foreach (var (row, nearest) in costs.Zip(found))
            {
                double[] sorted = [.. sites.Select(site => row[site]).Order()];
                Check.Close(sorted[0], nearest.Cost, 1e-9);
                Check.Close(sorted[1], nearest.NextCost, 1e-9);
            }
        }
    }

    [Fact]
    public void Prices_that_take_too_long_are_not_verified_and_the_check_can_be_cancelled()
    {
        const int Count = 50_000;
        var random = new Random(1);
        var points = new Positions([.. Draw()], [.. Draw()], false);
        var data = SolutionData.Evaluate(new("large", Content(new CoordinateCosts(points, points, Metric.Euclidean))), [0], "Given", "");
        var result = new PMedianResult(data, 1, StopReason.TimeLimit, [], [.. Enumerable.Repeat(2.0, Count)]);
        var check = Verifier.Verify(result, Examples.OneThread, TimeSpan.FromSeconds(0.3));
        Assert.True(check is { IsValid: true, IsOutOfTime: true, IsBoundVerified: false, VerifiedLowerBound: null });

        using var stop = new CancellationTokenSource(TimeSpan.FromSeconds(0.3));
        Assert.Throws<OperationCanceledException>(() => Verifier.Verify(result, new RunContext(1, stop.Token), TimeSpan.FromHours(1)));

        IEnumerable<double> Draw() => Enumerable.Range(0, Count).Select(_ => random.NextDouble());
    }

    private static ProblemContent Content(CostSource costs) =>
        new(Ids(costs.DemandCount), [.. Enumerable.Repeat(1.0, costs.DemandCount)], Ids(costs.CandidateCount), costs);

    private static string[] Ids(int count) => [.. Enumerable.Range(0, count).Select(k => $"p{k}")];

    private static PMedianVerification Verify(SolutionData data, double bound) =>
        Verifier.Verify(new PMedianResult(data, bound, StopReason.TimeLimit, [], []), Examples.OneThread);
}
