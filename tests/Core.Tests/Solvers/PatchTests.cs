using PMedianTools.Model;
using PMedianTools.Running;
using PMedianTools.Search;
using PMedianTools.Solving;
using PMedianTools.Tests.Models;

namespace PMedianTools.Tests.Solvers;

/// <summary>Proofs patch by patch, on problems small enough for an oracle, and with no heuristic to hide a false one.</summary>
public class PatchTests
{
    [Fact]
    public void Patches_prove_what_brute_force_finds() => Seeds.Check(300, seed =>
    {
        var example = seed % 3 == 0 ? Examples.Any(seed, complete: true) : Examples.Hard(seed, 40, 15, 3 + seed % 6);
        if (example.Problem.SiteRuleFor(null).OnlyChoice is null && example.Problem.TotalWeight > 0)
        {
            Check.Proves(example, () => Solve(example.Problem, example.SiteCount, seed), example.BruteForce());
        }
    });

    [Fact]
    public void Patches_prove_what_a_MIP_solver_finds_among_many_small_troubles() => Seeds.Check(25, seed =>
    {
        var example = Islands(seed);
        Check.Proves(example, () => Solve(example.Problem, example.SiteCount, seed), MipOracle.Optimum(example));
    });

    [Fact]
    public void Patches_charge_opening_costs_with_a_free_count() => Seeds.Check(10, seed =>
    {
        var plain = Islands(seed);
        var random = new Random(seed);
        double[] openingCosts = [.. plain.Costs[0].Select(_ => 10.0 + random.Next(8))];
        var example = new RuledExample(plain.Problem, plain.Costs).With(new() { OpeningCosts = openingCosts, UnservedCost = 30 }, null);
        _ = RuledCheck.Proves(example, () => Solve(example.Problem, plain.SiteCount, seed), RuledMip.Optimum(example));
    });

    /// <summary>A chain of small problems with weak relaxations. A few points of each also reach into the next.</summary>
    private static Example Islands(int seed)
    {
        const int Count = 10, Sites = 7, Points = 14;
        var random = new Random(seed);
        double[][] costs = [.. Enumerable.Range(0, Count * Points).Select(point =>
        {
            double[] row = [.. Enumerable.Repeat(25.0, Count * Sites)];
            for (int k = 0; k < 3; k++)
            {
                int site = point / Points * Sites + random.Next(point % Points == 0 ? 2 * Sites : Sites);
                row[site % row.Length] = random.Next(6) + (seed % 3 == 0 ? random.NextDouble() : 0);
            }

            return row;
        })];
        var table = new Costs.MatrixCosts(costs.Length, Count * Sites, [.. costs.SelectMany(row => row)]);
        return Examples.Of(table, costs, [.. costs.Select(_ => 1.0)], random.Next(2 * Count, 4 * Count));
    }

    /// <summary>Starts from the first few sites, and has only what the patches and the tree find.</summary>
    private static PMedianResult Solve(PMedianProblem problem, int siteCount, int seed)
    {
        var (run, deadline) = (new RunContext(1 + seed % 2, default), Deadline.After(TimeSpan.FromMinutes(1), default));
        var incumbent = new Incumbent(problem, 0, deadline, run);
        var space = new Lists.SearchSpace(problem, siteCount, [.. Enumerable.Range(0, problem.CandidateCount)], long.MaxValue, run, deadline);
        var solve = new SolverRun(space, problem.SiteRuleFor(null), siteCount, incumbent, seed, 1L << 30, run, deadline) { WorkBeforePatches = 0 };
        var state = new SwapState(space, solve.Rule);
        state.Reset(solve.Rule.Complete([]));
        _ = seed % 4 < 2 || new Descent(state).Converge(deadline);
        _ = incumbent.Offer(space.ToCandidates([.. state.Sites]));
        var start = state.TakeSnapshot();
        var root = new RootClimb(solve, start);
        root.Advance(iterationLimit: 200);
        for (var proof = new Proof(solve, new NoHeuristics()); !solve.IsOver;)
        {
            Assert.True(proof.CloseGap(root, start));
        }

        return incumbent.Conclude(problem.SiteCount, "", "", seed, new(StopReason.TimeLimit));
    }
}
