using PMedianTools.Costs;

namespace PMedianTools.Regions;

/// <summary>A run of points in the order of a <see cref="PointTree"/>, which therefore lie together.</summary>
internal readonly record struct Region(int Start, int Count)
{
    public int End => Start + Count;

    /// <summary>The two regions below this one. They begin on whole blocks as long as there are several.</summary>
    public (Region Low, Region High) Halves
    {
        get
        {
            int low = Count > SiteIndex.BlockSize ? SiteIndex.BlocksFor(Count) / 2 * SiteIndex.BlockSize : Count / 2;
            return (new(Start, low), new(Start + low, Count - low));
        }
    }

    /// <summary>The largest regions within this one that have at most so many points, in order.</summary>
    public IEnumerable<Region> Pieces(int most) => Count <= most ? [this] : Halves.Low.Pieces(most).Concat(Halves.High.Pieces(most));
}
