using MathNet.Numerics.LinearAlgebra;
using PMedianTools.Statistics;

namespace PMedianTools.Benchmarks;

/// <summary>Fits the two regressions of the Calibrated estimator, and compares them with those that are built in.</summary>
internal sealed class CalibrationSuite : Suite
{
    /// <summary>Outside heuristics differ more from each other than ours do, so their tail gets more room.</summary>
    private const double OwnQuantile = 0.993, OutsideQuantile = 0.999;

    /// <summary>Our samples past this are near random and seldom reliable, and would bend the fit away from those that matter.</summary>
    private const double LargestSR = 30;

    private const int DrawCount = 40;

    public override bool IsLong => true;

    public override void Run()
    {
        List<(Sample Sample, double Optimum)> cases = [];
        List<bool> proofs = [];
        foreach (var subject in Family.ForFitting.SelectMany(family => family.Subjects()))
        {
            proofs.Add(subject.Reference.IsProven);
            cases.AddRange(
                from trial in Trial.Of(subject, [.. Cell.All, .. Cell.CutShort, .. OutsideMethod.InFit])
                from sample in trial.Draw(DrawCount)
                where sample.Best > 0
                select (sample, trial.Optimum));
        }

        Console.WriteLine($"{proofs.Count(proven => proven)} of {proofs.Count} optima are proven; the rest are the best values found.");
        Fit("Own", Calibration.Own, OwnQuantile, cases.FindAll(one =>
            one.Sample.Origin == SampleOrigin.Own && (one.Sample.SR < LargestSR || one.Sample.IsUncoveredWeight)));
        Fit("Outside", Calibration.Outside, OutsideQuantile, cases.FindAll(one =>
            one.Sample.Origin == SampleOrigin.Outside && 2 * one.Sample.PlanCount >= one.Sample.Size));
    }

    private void Fit(string name, Calibration builtIn, double quantile, List<(Sample Sample, double Optimum)> cases)
    {
        double[] fitted = new QuantileRegression(
            Matrix<double>.Build.DenseOfRowArrays(cases.Select(one => builtIn.Features(one.Sample))),
            Vector<double>.Build.DenseOfEnumerable(cases.Select(one => Calibration.Response(one.Sample, one.Optimum))),
            quantile).Fit();
        Console.WriteLine($"{name}, from {cases.Count} samples: [{string.Join(", ", fitted.Select(value => $"{value:0.000}"))}]");
        AtMost($"{name}: largest difference from a built-in coefficient", fitted.Zip(builtIn.Coefficients, (a, b) => Math.Abs(a - b)).Max(), 0.05);
    }
}
