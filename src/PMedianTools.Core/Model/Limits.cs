namespace PMedianTools.Model;

/// <summary>The sizes past which a problem is refused. Readers check them before they allocate.</summary>
internal static class Limits
{
    /// <summary>Demand points, and likewise candidates.</summary>
    public const int Points = 2_000_000;

    /// <summary>Costs held as given: the cells of a matrix or the pairs of a table.</summary>
    public const int StoredCosts = 250_000_000;

    /// <summary>The magnitude of a weight, cost or coordinate, so that no sum of products overflows.</summary>
    public const double Magnitude = 1e100;
}
