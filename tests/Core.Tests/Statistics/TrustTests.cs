using PMedianTools.Statistics;

namespace PMedianTools.Tests.Statistics;

/// <summary>When a bound is reliable, given who made the replicates and what a search of their problem finds.</summary>
public class TrustTests
{
    private static readonly PoolLabel Ours = new("Test", Algorithm: "VertexSubstitution", Settings: "Preset=Tuned"), Theirs = new("Test");

    [Fact]
    public void Sites_that_every_replicate_has_do_not_shorten_the_interval() =>
        Assert.Equal(Calibrated(Close(Ours)).LowerBound, Calibrated(Close(Ours, requiredCount: 480)).LowerBound, 1e-6);

    [Fact]
    public void Another_programs_interval_is_long_until_no_swap_improves_its_best()
    {
        var alone = Calibrated(Close(Theirs));
        var improved = Calibrated(Close(Theirs), new(Descended: 9999, Rival: null));
        var confirmed = Calibrated(Close(Theirs), new(Descended: 10_000, Rival: null));

        Assert.True(alone.IsReliable && improved.IsReliable && confirmed.IsReliable);
        Assert.True(alone.GapPercent >= 5 && confirmed.GapPercent < 1);
        Assert.Equal(alone.LowerBound, improved.LowerBound);
        Assert.Equal(Calibrated(Close(Ours)).LowerBound, confirmed.LowerBound);
    }

    [Fact]
    public void Another_program_that_agrees_with_itself_is_trusted_only_if_a_search_does_no_better()
    {
        var pool = Tied(Theirs, planCount: 1);

        Assert.Contains("only 1 different plan", Calibrated(pool).Reason, StringComparison.Ordinal);
        Assert.Contains("-Problem", Weibull(pool).Reason, StringComparison.Ordinal);
        Assert.True(Weibull(pool, new(10_000, 10_000)).IsReliable);
        Assert.Contains("Swaps improve the best replicate to 9990", Weibull(pool, new(9990, 9995)).Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void Ties_among_different_plans_are_no_evidence()
    {
        Assert.True(Weibull(Tied(Ours, planCount: 5)).IsReliable);
        Assert.Contains("6 different plans", Weibull(Tied(Ours, planCount: 6)).Reason, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(10, true)]
    [InlineData(9, false)]
    public void A_search_that_does_no_better_backs_ties_among_different_plans_only_if_all_tie(int ties, bool isReliable) =>
        Assert.Equal(isReliable, Weibull(Pool(Ours, k => k < ties ? 10_000 : 10_001, k => [$"a{k}"]), new(10_000, 10_000)).IsReliable);

    [Fact]
    public void Runs_that_chose_their_count_may_share_a_wrong_one_until_the_problem_is_searched()
    {
        var pool = Tied(new("Test", Algorithm: Ours.Algorithm, Settings: "Preset=Tuned; SiteCount=Free"), planCount: 1);
        var noBetter = new Challenge(10_000, 10_000);

        Assert.Contains("own number of sites", Weibull(pool).Reason, StringComparison.Ordinal);
        Assert.True(Weibull(pool, noBetter).IsReliable);
        Assert.True(Calibrated(pool).GapPercent >= 5 && Calibrated(pool, noBetter).GapPercent < 0.1);
    }

    [Fact]
    public void Random_choices_beside_many_required_sites_are_not_reliable()
    {
        var pool = Pool(Ours, k => 10_000 + 10 * k, k => [.. Enumerable.Range(0, 60).Select(site => site < 48 ? $"{site}" : $"{site}/{k}")]);

        Assert.InRange(Calibrated(pool).GapPercent!.Value, 0, 8);
        Assert.Contains("100% of the sites that move", Calibrated(pool).Reason, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(5000.0, null, null, "tuned annealing reached 5000")]
    [InlineData(null, 5000.0, null, "Another solution")]
    [InlineData(null, null, 5000.0, "known optimum 5000")]
    [InlineData(6000.0, 7000.0, 5000.0, "known optimum 5000")]
    [InlineData(5000.0, null, 6000.0, "tuned annealing reached 5000")]
    public void No_bound_is_left_above_a_value_that_is_reached(double? rival, double? elsewhere, double? optimum, string reason)
    {
        var pool = Close(Ours);
        pool.KnownOptimum = optimum;
        foreach (var estimator in Enum.GetValues<BoundEstimator>())
        {
            var bound = new PMedianBound(pool.Bound(estimator, new(), new Scripted(new(null, rival)), elsewhere));

            Assert.Equal((5000, false), (bound.LowerBound, bound.IsReliable));
            Assert.Contains(reason, bound.Reason, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void A_known_optimum_within_the_interval_changes_nothing()
    {
        var pool = Close(Ours);
        pool.KnownOptimum = 9999;

        Assert.Equal(Calibrated(Close(Ours)).Data.Estimate, Calibrated(pool).Data.Estimate);
    }

    [Fact]
    public void A_known_optimum_corrects_no_interval_that_is_being_measured()
    {
        var pool = Close(Ours);
        pool.KnownOptimum = 5000;

        var measured = new Resampling(5, WithReplacement: false, Seed: 1, new()).Measure(pool, 10, BoundEstimator.Calibrated, 5000, null, default);

        Assert.Equal((100, 0), (measured.ReliablePercent, measured.ReliableCoveragePercent));
    }

    /// <summary>Ten replicates within 0.1%, each with two sites of its own, two that half of them share, and eight that all do.</summary>
    private static ReplicatePool Close(PoolLabel label, int requiredCount = 0) => Pool(label, k => 10_000 + k, k =>
        [$"a{k}", $"b{k}", .. Enumerable.Range(0, 10).Select(site => $"{site}/{(site < 2 ? k % 2 : 0)}"), .. Enumerable.Range(0, requiredCount).Select(site => $"r{site}")]);

    private static ReplicatePool Tied(PoolLabel label, int planCount) => Pool(label, _ => 10_000, k => ["a", $"b{k % planCount}"]);

    private static ReplicatePool Pool(PoolLabel label, Func<int, double> valueOf, Func<int, string[]> sitesOf)
    {
        var pool = new ReplicatePool(label, keepsSites: true);
        for (int k = 0; k < 10; k++)
        {
            pool.Add(valueOf(k), sites: sitesOf(k));
        }

        return pool;
    }

    private static PMedianBound Calibrated(ReplicatePool pool, Challenge? found = null) => Bound(pool, BoundEstimator.Calibrated, found);

    private static PMedianBound Weibull(ReplicatePool pool, Challenge? found = null) => Bound(pool, BoundEstimator.Weibull, found);

    private static PMedianBound Bound(ReplicatePool pool, BoundEstimator estimator, Challenge? found) =>
        new(pool.Bound(estimator, new(), found is { } challenge ? new Scripted(challenge) : null));

    private sealed class Scripted(Challenge challenge) : IChallenger
    {
        public Challenge Against(IReadOnlyList<string>? sites, bool isOwn) => challenge;
    }
}
