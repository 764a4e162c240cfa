namespace PMedianTools.Statistics;

/// <param name="SRThreshold">Null for the estimator's own default.</param>
internal sealed record EstimationSettings(double? SRThreshold = null, int BootstrapCount = 1000, int Seed = 1);

/// <summary>One estimator, made ready for samples of one size.</summary>
internal sealed class Estimation
{
    private readonly Jackknife? _jackknife;
    private readonly EstimationSettings _settings;

    public Estimation(BoundEstimator estimator, int size, EstimationSettings settings)
    {
        Estimator = estimator;
        _settings = settings;
        _jackknife = JackknifeOrder(estimator) is { } order ? new(order, size, settings.BootstrapCount, settings.Seed) : null;
    }

    public BoundEstimator Estimator { get; }

    public static int FewestReplicates(BoundEstimator estimator) => JackknifeOrder(estimator) + 1 ?? 3;

    public Estimate Apply(Sample sample)
    {
        var estimate = ByFormula(sample);
        if (estimate.IsReliable && Sample.IsBelow(sample.Found, estimate.Limit))
        {
            estimate = estimate with { Doubt = Doubt.AboveSolution };
        }

        // No plan covers more than everything, so a replicate that does so is optimal whatever the others say.
        return !sample.IsUncoveredWeight ? estimate : estimate with
        {
            Point = Math.Max(0, estimate.Point),
            Limit = Math.Max(0, estimate.Limit),
            Doubt = sample.Best == 0 ? Doubt.None : estimate.Doubt,
        };
    }

    private Estimate ByFormula(Sample sample)
    {
        if (Estimator == BoundEstimator.Calibrated)
        {
            var calibration = Calibration.For(sample);
            double limit = calibration.Limit(sample);
            return new(
                sample.Best, limit, Calibration.ConfidencePercent, Reliability.OfCalibrated(sample, calibration, limit, _settings.SRThreshold));
        }

        var doubt = Reliability.OfValues(sample, _settings.SRThreshold);
        if (_jackknife is null)
        {
            return new(sample.Best, Weibull.Limit(sample), Weibull.ConfidencePercent(sample.Size), doubt);
        }

        double end = _jackknife.Limit(sample);
        return new(_jackknife.Point(sample), end, Jackknife.ConfidencePercent, doubt == Doubt.None ? Reliability.OfJackknife(sample, end) : doubt);
    }

    private static int? JackknifeOrder(BoundEstimator estimator) =>
        estimator is >= BoundEstimator.Jackknife1 and <= BoundEstimator.Jackknife4 ? estimator - BoundEstimator.Jackknife1 + 1 : null;
}
