using PMedianTools.Lists;
using PMedianTools.Running;
using PMedianTools.Search;
using PMedianTools.Solving;

namespace PMedianTools.Tests.Solvers;

/// <summary>Lists start short and grow on demand. Good heuristics seldom make them, so these tests do without.</summary>
public class ShortListTests
{
    private static readonly Deadline Unlimited = Deadline.After(null, default);

    [Fact]
    public unsafe void Rows_lengthen_until_they_reach_sites_that_huddle_far_away() => Seeds.Check(5, seed =>
    {
        var example = Examples.Points(seed, 1500, 60);
        var space = Examples.SpaceOf(example);
        var state = new SwapState(space, space.ToSites(example.Problem.SiteRuleFor(null)));
        state.Reset([.. Enumerable.Range(0, 60)]);
        Assert.Contains(Enumerable.Range(0, space.PointCount), point => state.Points[point].Row->Level >= 3);
        Assert.Equal(example.CostOf(space.ToCandidates([.. state.Sites])), space.Estimate(state.Cost));
    });

    [Fact]
    public void Caps_rise_until_the_bound_is_that_of_full_lists() => Seeds.Check(10, seed =>
    {
        var example = Examples.Points(seed, 16, 3);
        var (solve, start) = Prepare(example, backupShare: 0.05f);
        var root = new RootClimb(solve, start);
        bool widened = false;
        for (int stretch = 0; stretch < 16; stretch++)
        {
            root.Advance(int.MaxValue);
            widened |= root.Relaxation.Widened;
        }

        Assert.True(widened);
        Assert.InRange(solve.Incumbent.LowerBound / example.BruteForce(), 0.97, 1);
    });

    [Fact]
    public void A_tree_that_undercharges_proves_nothing_until_its_lists_are_long_enough()
    {
        int lengthened = 0;
        Seeds.Check(150, seed =>
        {
            var example = seed % 2 == 0 ? Examples.Points(seed, 16, 2 + seed % 4) : Examples.Hard(seed, 40, 15, 3 + seed % 4);
            double optimum = example.BruteForce();
            var (solve, start) = Prepare(example, backupShare: 0.05f);
            var root = new RootClimb(solve, start);
            root.Advance(iterationLimit: 1);
            var proof = new Proof(solve, new NoHeuristics());
            while (!solve.Incumbent.IsOptimal)
            {
                Assert.True(proof.CloseGap(root, start));
                Assert.True(solve.Incumbent.LowerBound <= optimum * (1 + 1e-13));
            }

            Check.Close(optimum, solve.Incumbent.Objective, 1e-9);
            lengthened += proof.LengthenCount > 0 ? 1 : 0;
        });
        Assert.InRange(lengthened, 75, 150);
    }

    /// <summary>A run that knows only the first few sites, with a start whose backups are made to look near.</summary>
    private static (SolverRun Solve, Snapshot Start) Prepare(Example example, float backupShare)
    {
        var incumbent = new Incumbent(example.Problem, 0, Unlimited, Examples.OneThread);
        var solve = new SolverRun(
            Examples.SpaceOf(example), example.Problem.SiteRuleFor(null), example.SiteCount, incumbent, 1, long.MaxValue, Examples.OneThread, Unlimited);
        var state = new SwapState(solve.Space, solve.Rule);
        state.Reset(solve.Rule.Complete([]));
        _ = incumbent.Offer(solve.Space.ToCandidates([.. state.Sites]));
        var start = state.TakeSnapshot();
        float[] near = Array.ConvertAll(start.BackupCostOf, cost => cost * backupShare);
        return (solve, start with { CostOf = new float[near.Length], BackupCostOf = near });
    }
}
