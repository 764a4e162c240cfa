namespace PMedianTools.Statistics;

/// <summary>Searches a sample's problem for the better solutions that would refute a bound.</summary>
internal interface IChallenger
{
    /// <param name="sites">Those of the sample's best replicate; null if they are not known.</param>
    /// <param name="isOwn">Whether the module's own heuristics made the sample.</param>
    Challenge Against(IReadOnlyList<string>? sites, bool isOwn);
}

/// <summary>The objectives that a challenge reached. Each is null where it could not be tried.</summary>
/// <param name="Descended">Where swaps lead from the best replicate.</param>
/// <param name="Rival">Where a run of a tuned heuristic ends, from a start of its own.</param>
internal readonly record struct Challenge(double? Descended, double? Rival);
