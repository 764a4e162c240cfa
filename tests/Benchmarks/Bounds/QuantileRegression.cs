using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace PMedianTools.Benchmarks;

/// <summary>Minimises the check loss, with its corner rounded by a logistic kernel so that Newton's method applies.</summary>
internal sealed class QuantileRegression(Matrix<double> features, Vector<double> responses, double quantile)
{
    /// <summary>The first column of the features is all ones.</summary>
    public double[] Fit()
    {
        var coefficients = features.TransposeThisAndMultiply(features).Solve(features.TransposeThisAndMultiply(responses));
        coefficients[0] += (responses - features * coefficients).Order().ElementAt((int)(quantile * responses.Count));
        foreach (double width in (double[])[0.3, 0.05])
        {
            for (double change = 1; change > 1e-5;)
            {
                var step = NewtonStep(coefficients, width);
                (coefficients, change) = (coefficients + step, step.InfinityNorm());
            }
        }

        return [.. coefficients];
    }

    private Vector<double> NewtonStep(Vector<double> coefficients, double width)
    {
        var above = (responses - features * coefficients).Map(residual => SpecialFunctions.Logistic(residual / width));
        var curved = features.MapIndexed((row, _, value) => value * above[row] * (1 - above[row]) / width);
        var step = curved.TransposeThisAndMultiply(features).Solve(features.TransposeThisAndMultiply(above - (1 - quantile)));
        for (double loss = Loss(coefficients, width); Loss(coefficients + step, width) > loss;)
        {
            step /= 2;
        }

        return step;
    }

    private double Loss(Vector<double> coefficients, double width) => (responses - features * coefficients).Sum(residual =>
        Math.Max(residual, 0) + width * Math.Log(1 + Math.Exp(-Math.Abs(residual) / width)) - (1 - quantile) * residual);
}
