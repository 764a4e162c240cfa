namespace PMedianTools;

/// <summary>What a cost on a road map measures.</summary>
public enum CostUnit
{
    /// <summary>The length of the shortest route.</summary>
    Meters,

    /// <summary>The time of the quickest route.</summary>
    Minutes,
}
