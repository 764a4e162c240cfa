namespace PMedianTools.Tree;

/// <summary>How a tree spends its effort on one kind of problem. Weak relaxations make large trees, which want cheap nodes.</summary>
internal sealed record Tactics
{
    public static Tactics Median { get; } = new();

    /// <summary>For few sites that each serve many points, and a gap that only branching closes.</summary>
    public static Tactics Dense { get; } = new() { LeastNodeGain = 1, MostTrials = 1 };

    public static Tactics OpeningCosts { get; } = new() { LeastNodeGain = 0.5, MostTrials = 1, LeastTotalCutGain = 0.25 };

    public static Tactics Covering { get; } =
        new() { IsCovering = true, LeastNodeGain = 0.3, MostTrials = 4, LeastBalance = 0.3f, LeastTotalCutGain = 0.1 };

    public static Tactics CoveringAll { get; } = Covering with { CoversAll = true, MostTrials = 6 };

    /// <summary>Whether sites may stand so close that it pays to branch on <see cref="Balls"/> of them.</summary>
    public bool TriesBalls { get; init; }

    /// <summary>Whether every link costs nothing.</summary>
    public bool IsCovering { get; private init; }

    /// <summary>Whether only solutions that cover every point are of interest.</summary>
    public bool CoversAll { get; private init; }

    /// <summary>A node's prices climb while each stretch gains this share of the way to the cutoff.</summary>
    public double LeastNodeGain { get; private init; } = 0.2;

    /// <summary>How many branches with no record are tried before a branch is chosen.</summary>
    public int MostTrials { get; private init; } = 4;

    /// <summary>A parent that has converged leaves steps too short for the distance that its children have to go.</summary>
    public float LeastBalance { get; private init; } = 0.005f;

    /// <summary>Cuts slow every node, and are dropped unless they have closed this share of the root's gap.</summary>
    public double LeastTotalCutGain { get; private init; } = double.NegativeInfinity;
}
