using PMedianTools.Model;

namespace PMedianTools.Checking;

/// <summary>Opens one site and closes another. Either may be <see cref="TwoNearest.NoSite"/>.</summary>
/// <param name="Change">What it adds to the total of a <see cref="PlainAim"/>.</param>
internal readonly record struct PlainMove(int Opened, int Closed, double Change)
{
    public static PlainMove None => new(TwoNearest.NoSite, TwoNearest.NoSite, double.PositiveInfinity);

    public PlainMove OrBetter(PlainMove other) => other.Change < Change ? other : this;

    /// <summary>Whether it gains more than rounding could.</summary>
    public bool Improves(double total) => Change < -Tolerances.CostError * total;
}

/// <summary>A set of open sites that changes only as the rules on sites allow.</summary>
internal sealed class PlainSites(Rules rules, int[] start)
{
    private readonly HashSet<int> _open = [.. start], _required = [.. rules.RequiredSites], _current = [.. rules.CurrentSites];
    private int _newCount = start.Except(rules.CurrentSites).Count();

    public IReadOnlySet<int> Open => _open;

    public bool Allows(PlainMove move) =>
        !_required.Contains(move.Closed) && !(NewCountAfter(move) > rules.MaxNewSiteCount) &&
        (move.Opened != TwoNearest.NoSite || _open.Count > 1);

    /// <summary>The allowed sets that one move gives, drops first.</summary>
    public IEnumerable<int[]> Neighbours(int candidateCount, bool isCountFree) =>
        from opened in Enumerable.Range(0, candidateCount).Except(_open).Prepend(TwoNearest.NoSite)
        from closed in _open.Prepend(TwoNearest.NoSite)
        where opened != closed && (isCountFree || (opened != TwoNearest.NoSite && closed != TwoNearest.NoSite))
        where Allows(new(opened, closed, 0))
        select _open.Append(opened).Where(site => site != closed && site != TwoNearest.NoSite).ToArray();

    public void Make(PlainMove move)
    {
        _newCount = NewCountAfter(move);
        _open.Remove(move.Closed);
        if (move.Opened != TwoNearest.NoSite) _open.Add(move.Opened);
    }

    private int NewCountAfter(PlainMove move) => _newCount + CountIfNew(move.Opened) - CountIfNew(move.Closed);

    private int CountIfNew(int site) => site == TwoNearest.NoSite || _current.Contains(site) ? 0 : 1;
}
