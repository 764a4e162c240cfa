namespace PMedianTools;

/// <summary>One demand point and the open sites nearest to it.</summary>
public sealed class PMedianAssignment
{
    internal PMedianAssignment(string demand, double weight) => (Demand, Weight) = (demand, weight);

    /// <summary>The demand point's id.</summary>
    public string Demand { get; }

    /// <summary>The nearest open site; null for a point of zero weight that reaches none.</summary>
    public string? Site { get; internal init; }

    /// <summary>The demand point's weight.</summary>
    public double Weight { get; }

    /// <summary>The cost to the site, not multiplied by the weight.</summary>
    public double? Cost { get; internal init; }

    /// <summary>The second-nearest open site; null if no other can serve the point.</summary>
    public string? BackupSite { get; internal init; }

    /// <summary>The cost to the backup site.</summary>
    public double? BackupCost { get; internal init; }

    /// <summary>Gives the demand point and its site.</summary>
    public override string ToString() => $"{Demand} -> {Site}";
}
