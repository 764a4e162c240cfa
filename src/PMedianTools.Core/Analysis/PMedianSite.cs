namespace PMedianTools;

/// <summary>One open site and the demand that it serves.</summary>
public sealed class PMedianSite
{
    internal PMedianSite(string site) => Site = site;

    /// <summary>The site's id.</summary>
    public string Site { get; }

    /// <summary>The number of demand points assigned to it, those of zero weight included.</summary>
    public int DemandCount { get; internal init; }

    /// <summary>The sum of their weights.</summary>
    public double Weight { get; internal init; }

    /// <summary>Their weighted mean cost; null if the site serves no weight.</summary>
    public double? MeanCost { get; internal init; }

    /// <summary>Their highest cost; null if the site serves no point.</summary>
    public double? MaxCost { get; internal init; }

    /// <summary>How much the objective would rise if only this site closed; null if some demand would then go unserved.</summary>
    public double? ClosureCost { get; internal init; }

    /// <summary>Gives the site's id.</summary>
    public override string ToString() => Site;
}
