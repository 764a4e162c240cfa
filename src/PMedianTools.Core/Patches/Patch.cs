namespace PMedianTools.Patches;

/// <summary>Some points, with a share of the waste of each site that they are linked to. No two patches have a point in common.</summary>
internal sealed class Patch(List<int> points)
{
    public List<int> Points { get; } = points;

    /// <summary>Ascending, and its share of each.</summary>
    public (int Site, double Share)[] Sites { get; set; } = [];

    /// <summary>No solution wastes less here.</summary>
    public double Least { get; set; }

    /// <summary>What the solution to beat wastes here.</summary>
    public double Waste { get; set; }

    /// <summary>Whether its points, its shares or the solution have changed since it was solved.</summary>
    public bool IsStale { get; set; } = true;

    /// <summary>The work within which it could not be solved; 0 if it was, and infinite if it needs more memory.</summary>
    public double FailedWork { get; set; }

    /// <summary>How often it has grown.</summary>
    public int Age { get; set; }

    /// <summary>Sets of sites that each lower its waste if they are all flipped.</summary>
    public List<int[]> Moves { get; set; } = [];
}
