using PMedianTools.Model;
using PMedianTools.Running;
using PMedianTools.Statistics;

namespace PMedianTools.Tests.Statistics;

public class EstimatorTests
{
    // Annealing on pmed40, whose optimum is 5128.
    private static readonly double[] WorkedExample = [5162, 5167, 5168, 5180, 5181, 5182, 5184, 5184, 5186, 5218];

    public static TheoryData<BoundEstimator> ValueEstimators => [.. Enum.GetValues<BoundEstimator>().Where(estimator => estimator != BoundEstimator.Calibrated)];

    [Fact]
    public void The_worked_example_passes_the_papers_test_and_is_not_reliable()
    {
        var bound = Bound(WorkedExample.Reverse());

        Assert.Equal(2.98984, bound.SR!.Value, 1e-5);
        Assert.Equal(5161.45652, Weibull.Location(bound.Data.Sample), 1e-5);
        Assert.Equal(5141.45652, bound.LowerBound, 1e-5);
        Assert.Equal((5162, 5162), (bound.PointEstimate, bound.UpperBound));
        Assert.Equal(99.99546, bound.ConfidencePercent, 1e-5);
        Assert.False(bound.IsReliable);
        Assert.Contains("best value", bound.Reason, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(BoundEstimator.Jackknife1, 5157, 6.32)]
    [InlineData(BoundEstimator.Jackknife2, 5153, 12.79)]
    public void The_worked_example_gives_its_jackknives(BoundEstimator estimator, double point, double deviation)
    {
        var bound = Bound(WorkedExample, estimator, settings: new(BootstrapCount: 200_000));

        Assert.Equal(point, bound.PointEstimate);
        Assert.Equal(deviation, (point - bound.LowerBound) / 3, 0.01 * deviation);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void The_bootstrap_agrees_with_listing_every_resample(int order)
    {
        double[] values = [10, 11, 14, 15, 23, 40];
        double Estimate(double[] sorted) => Enumerable.Range(1, order + 1).Sum(i => Math.Pow(-1, i - 1) * Choose(order + 1, i) * sorted[i - 1]);
        static double Choose(int n, int k) => k == 0 ? 1 : Choose(n - 1, k - 1) * n / k;
        double[] estimates = [.. Enumerable.Range(0, 46_656).Select(code => Estimate([.. Enumerable.Range(0, 6).Select(k => values[code / (int)Math.Pow(6, k) % 6]).Order()]))];
        double mean = estimates.Average(), expected = Math.Sqrt(estimates.Average(estimate => Math.Pow(estimate - mean, 2)));

        var jackknife = new Jackknife(order, values.Length, bootstrapCount: 100_000, seed: 1);

        Assert.Equal(Estimate(values), jackknife.Point(new(values)));
        Assert.Equal(expected, jackknife.Deviation(new(values)), 0.02 * expected);
    }

    [Theory, MemberData(nameof(ValueEstimators))]
    public void Ties_give_an_interval_of_no_length(BoundEstimator estimator)
    {
        var bound = Bound(Enumerable.Repeat(0.1, 10), estimator);

        Assert.Equal((0.1, 0.1, 0.0, 0.0), (bound.LowerBound, bound.UpperBound, bound.GapPercent, bound.SR));
        Assert.True(bound.IsReliable);
    }

    [Theory, MemberData(nameof(ValueEstimators))]
    public void Bounds_follow_the_unit_and_the_origin_of_cost_and_mirror_when_maximised(BoundEstimator estimator)
    {
        double length = 5162 - Bound(WorkedExample, estimator).LowerBound;
        foreach (var (scale, shift) in new (double, double)[] { (1e200, 0), (1e-200, 0), (1, 1e14), (1, -1e4) })
        {
            var moved = Bound(WorkedExample.Select(x => scale * x + shift), estimator);
            Assert.Equal(length, (moved.Best - moved.LowerBound) / scale, 0.02);
        }

        var mirrored = Bound(WorkedExample.Select(x => 10_000 - x), estimator, isMaximized: true);
        Assert.Equal((4838, 4838), (mirrored.Best, mirrored.LowerBound));
        Assert.Equal(4838 + length, mirrored.UpperBound, 1e-9);
        Assert.Equal(2.98984 * 5157 / 4843, mirrored.SR!.Value, 1e-4);
    }

    [Fact]
    public void A_lone_outlier_has_the_fallback_location_and_is_not_reliable()
    {
        var bound = Bound([100_000, .. Enumerable.Repeat(100_010.0, 9)]);

        Assert.Equal(100_000 - (100_010 - 99_990), bound.LowerBound);
        Assert.False(bound.IsReliable);
    }

    [Fact]
    public void The_rank_of_the_scale_is_exact_where_63_percent_is_a_whole_number() =>
        Assert.Equal(-63, Bound([0, 0, .. Enumerable.Range(3, 97).Select(k => (double)k)]).LowerBound);

    [Fact]
    public void An_undefined_SR_is_null_and_not_reliable()
    {
        var bound = Bound([0, 0, 0, 0, 0, 1]);

        Assert.Null(bound.SR);
        Assert.False(bound.IsReliable);
    }

    [Fact]
    public void A_repeated_best_is_not_reliable_above_the_SR_threshold()
    {
        double[] values = [.. Enumerable.Repeat(100.0, 9), 110];

        Assert.Contains("SR is 31.62", Bound(values).Reason, StringComparison.Ordinal);
        Assert.True(Bound(values, settings: new(SRThreshold: 100)).IsReliable);
    }

    [Theory]
    [InlineData(new double[] { 0, 0, 0, 1, 1, 2, 2, 3, 4, 5 }, null)]
    [InlineData(new double[] { 0, 0, 1, 1, 1, 2, 2, 3, 4, 5 }, "Only 2 of 10")]
    [InlineData(new double[] { 0, 0, 0, 0, 0 }, "at least 10")]
    [InlineData(new double[] { 0, 0, 0, 0, 0, 0, 0, 0, 0, 1 }, null)]
    [InlineData(new double[] { 0, 0, 0, 0, 0, 0, 0, 0, 0, 9 }, "trap")]
    public void Within_the_SR_threshold_the_ties_decide(double[] excesses, string? reason)
    {
        var bound = Bound(excesses.Select(excess => 1000 + excess));

        Assert.InRange(bound.SR!.Value, 0, 4);
        Assert.Equal(reason is null, bound.IsReliable);
        Assert.Contains(reason ?? "", bound.Reason ?? "", StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(100, 3, true)]
    [InlineData(101, 5, false)]
    [InlineData(101, 6, true)]
    public void With_many_sites_most_replicates_must_tie(int siteCount, int ties, bool isReliable)
    {
        var sample = new Sample([.. Enumerable.Range(0, 10).Select(k => k < ties ? 1000.0 : 1001)]) { SiteCount = siteCount };

        Assert.Equal(isReliable, Reliability.OfValues(sample, null) == Doubt.None);
    }

    [Fact]
    public void Calibrated_widens_with_the_disputed_sites_and_gives_up_when_nearly_all_are()
    {
        double[] values = [.. WorkedExample.Select(x => x - 4000)];
        Estimate Apply(double disputed, double scale = 1, double? srThreshold = null) => new Estimation(BoundEstimator.Calibrated, 10, new(srThreshold))
            .Apply(new([.. values.Select(x => scale * x)], sites: new(100, disputed, disputed, Math.Min(100, 2 * disputed))) { Origin = SampleOrigin.Own });

        Assert.True(Apply(5).Limit > Apply(20).Limit && Apply(20).Limit > Apply(60).Limit);
        Assert.Equal(Apply(20).Limit, Apply(20, scale: 1e-9).Limit * 1e9, 1e-6);
        Assert.Equal((Doubt.None, Doubt.LargeSR, Doubt.ScatteredSites), (Apply(20).Doubt, Apply(20, srThreshold: 4).Doubt, Apply(95).Doubt));
    }

    [Theory]
    [InlineData(BoundEstimator.Weibull, 2, "TooFewReplicates")]
    [InlineData(BoundEstimator.Jackknife4, 4, "TooFewReplicates")]
    [InlineData(BoundEstimator.Calibrated, 10, "SitesNeeded")]
    public void A_sample_that_cannot_serve_is_refused(BoundEstimator estimator, int size, string errorId) =>
        Assert.Equal(errorId, Assert.Throws<PMedianException>(() => Bound(WorkedExample.Take(size), estimator)).ErrorId);

    [Fact]
    public void Site_differences_agree_with_comparing_every_pair()
    {
        var random = new RandomStream(1, 0);
        int[] sites = [.. Enumerable.Range(0, 20)], scratch = new int[20];
        for (int trial = 0; trial < 200; trial++)
        {
            int p = 1 + random.Below(19);
            int[][] sets = new int[2 + random.Below(8)][];
            for (int k = 0; k < sets.Length; k++)
            {
                random.SampleToFront<int>(sites, p);
                sets[k] = sites[..p];
            }

            var spread = SiteSpread.Of(sets, scratch);

            Assert.Equal(sets.Average(a => sets.Where(b => b != a).Average(b => a.Except(b).Count())), spread.PairDifference, 1e-9);
            Assert.Equal(sets.Skip(1).Average(b => sets[0].Except(b).Count()), spread.BestDifference, 1e-9);
            Assert.Equal(p - sites.Count(site => sets.All(set => set.Contains(site))), spread.MovingCount, 1e-9);
        }
    }

    [Theory]
    [InlineData(false, 30)]
    [InlineData(true, 27.1)]
    public void Resampling_finds_the_coverage_that_counting_gives(bool withReplacement, double expectedPercent)
    {
        // Three of these hold the optimum only if they include it: with chance 3/10, or 1 - 0.9³.
        var pool = Pool([100, .. Enumerable.Repeat(110.0, 9)]);

        var measured = new Resampling(20_000, withReplacement, Seed: 1, new()).Measure(pool, 3, BoundEstimator.Weibull, optimum: 100, provenLength: 1e9, default);

        Assert.Equal(expectedPercent, measured.CoveragePercent!.Value, 1.0);
        Assert.Equal(10 - expectedPercent / 10, measured.BiasPercent!.Value, 0.1);
        Assert.Equal(110 - expectedPercent / 10, measured.MeanUpperBound, 0.1);
        Assert.Equal(100, measured.ShorterPercent);
    }

    private static PMedianBound Bound(IEnumerable<double> values, BoundEstimator estimator = default, bool isMaximized = false, EstimationSettings? settings = null) =>
        new(Pool(values, isMaximized).Bound(estimator, settings ?? new()));

    private static ReplicatePool Pool(IEnumerable<double> values, bool isMaximized = false)
    {
        var pool = new ReplicatePool(new(null), keepsSites: true, isMaximized);
        foreach (double value in values)
        {
            pool.Add(value);
        }

        return pool;
    }
}
