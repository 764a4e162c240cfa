using MathNet.Numerics.LinearAlgebra;
using PMedianTools.Statistics;

namespace PMedianTools.Benchmarks;

/// <summary>Fits the Calibrated estimator on generated problems, and prints the coefficients for <see cref="Calibration.Fitted"/>.</summary>
internal sealed class CalibrationSuite : Suite
{
    private const double Quantile = 0.993;

    /// <summary>Samples past this are near random and seldom reliable, and would bend the fit away from those that matter.</summary>
    private const double LargestSR = 30;

    private const int PoolSize = 30;
    private const int DrawCount = 20;

    public override bool IsLong => true;

    public override void Run()
    {
        List<(Sample Sample, double Optimum)> cases = [];
        int proven = 0, problems = 0;
        foreach (var problem in GeneratedProblems.ForFitting)
        {
            var solved = Pools.Solve(problem, seconds: 2);
            Sample[] samples = [.. Cell.UpToDefault.Select(cell => Pools.Make(problem, cell, PoolSize))
                .SelectMany(pool => Cell.SampleSizes.SelectMany(size => pool.Draw(size, DrawCount, withReplacement: false, seed: 1)))];
            double optimum = Math.Min(solved.Objective, samples.Min(sample => sample.Best));
            cases.AddRange(samples.Where(sample => sample.SR < LargestSR).Select(sample => (sample, optimum)));
            (proven, problems) = (proven + (solved.IsOptimal ? 1 : 0), problems + 1);
        }

        double[] coefficients = FitQuantile(
            Matrix<double>.Build.DenseOfRowArrays(cases.Select(one => Calibration.Features(one.Sample))),
            Vector<double>.Build.DenseOfEnumerable(cases.Select(one => Calibration.Response(one.Sample, one.Optimum))));
        Console.WriteLine($"{cases.Count} samples of {problems} problems. {proven} optima are proven; the rest are the best values found.");
        Console.WriteLine($"Fitted now: {Describe(new(coefficients))}");
        Console.WriteLine($"Built in:   {Describe(Calibration.Fitted)}");

        string Describe(Calibration calibration) => $"[{string.Join(", ", calibration.Coefficients.Select(value => $"{value:0.000}"))}], which holds " +
            $"{100 * cases.Average(one => calibration.Limit(one.Sample) <= one.Optimum * (1 + 1e-9) ? 1.0 : 0):0.00}% of these optima";
    }

    /// <summary>Hunter and Lange's majorise-minimise method: each round is a weighted least-squares fit.</summary>
    private static double[] FitQuantile(Matrix<double> features, Vector<double> responses)
    {
        var tilt = (2 * Quantile - 1) * features.ColumnSums();
        var coefficients = Vector<double>.Build.Dense(features.ColumnCount);
        for (double change = 1; change > 1e-5;)
        {
            var weights = (responses - features * coefficients).Map(residual => 1 / (Math.Abs(residual) + 1e-3));
            var weighted = features.MapIndexed((row, _, value) => value * weights[row]);
            var next = weighted.TransposeThisAndMultiply(features).Solve(weighted.TransposeThisAndMultiply(responses) + tilt);
            (change, coefficients) = ((next - coefficients).InfinityNorm(), next);
        }

        return [.. coefficients];
    }
}
