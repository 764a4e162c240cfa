namespace PMedianTools.Bounds;

/// <summary>A relaxation that has been climbed elsewhere.</summary>
/// <param name="Radii">For each demand point, its price for a unit of weight.</param>
/// <param name="Shares">For each candidate.</param>
internal sealed record WarmStart(double[] Radii, float[] Shares, float Balance);
