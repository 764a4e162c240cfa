using PMedianTools.Numerics;
using PMedianTools.Running;

namespace PMedianTools.Search;

/// <summary>
/// Tries swaps that pay only once the sites around both ends have adjusted. Single swaps rarely carry a site from one
/// region to another, because each such swap alone is a large step uphill. So is adding or dropping one.
/// </summary>
internal sealed unsafe class Relocation(Descent descent)
{
    private const int MostDraws = 12;
    private readonly SwapState _state = descent.State;
    private readonly List<(int Closed, int Opened)> _journal = [];

    /// <summary>Makes one trial from a local optimum, and undoes it if the cost has risen.</summary>
    /// <returns>Whether the trial was kept.</returns>
    public bool Try(ref RandomStream random, Deadline deadline)
    {
        var (closing, opening) = ChooseMove(ref random);
        if (closing == opening)
        {
            descent.Pricer.CountIdleStep();
            return false;
        }

        double before = _state.Cost;
        int unserved = _state.StrandedCount;
        long swaps = descent.SwapCount;
        _journal.Clear();
        _journal.Add((closing, opening));
        _state.Changed.Truncate(0);
        _state.Swap(closing, opening);

        // Held at first, or the descent would simply move it back.
        bool holdsCount = _state.HoldsCount;
        (descent.Journal, descent.HeldSite, _state.HoldsCount) = (_journal, opening, true);
        _ = descent.Settle(deadline);
        (descent.HeldSite, _state.HoldsCount) = (SwapState.None, holdsCount);
        if (opening == SwapState.None)
        {
            descent.Pricer.CountIdleStep();
        }
        else
        {
            _state.Changed.Add(opening);
        }

        _ = descent.Settle(deadline);
        (descent.Journal, descent.SwapCount) = (null, swaps);
        if (_state.Cost <= before && _state.StrandedCount <= unserved)
        {
            return true;
        }

        for (int k = _journal.Count - 1; k >= 0; k--)
        {
            _state.Swap(_journal[k].Opened, _journal[k].Closed);
        }

        _state.Changed.Truncate(0);
        return false;
    }

    /// <summary>An allowed swap, addition or drop. Both sites are none if it finds no such move.</summary>
    private (int Closing, int Opening) ChooseMove(ref RandomStream random)
    {
        const int None = SwapState.None, Addition = 0, Drop = 1;
        int kind = _state.Rule.Quota.IsExact ? -1 : random.Below(3);
        bool adds = _state.MayAdd && (kind == Addition || _state.SiteCount == _state.FixedCount);
        if (!adds && _state.SiteCount == _state.FixedCount)
        {
            return (None, None);
        }

        int closing = adds ? None : ChooseClosing(ref random);
        if (!adds && kind == Drop && _state.MayDrop)
        {
            return (closing, None);
        }

        int opening = ChooseOpening(ref random);
        if (!_state.IsOpen(opening) && (!_state.Rule.IsNew(opening) || _state.HasRoomForNew(closing)))
        {
            return (closing, opening);
        }

        var (other, profit) = adds ? descent.Pricer.BestAddition() : descent.Pricer.Best(closing);
        return float.IsFinite(profit) ? (closing, other) : (None, None);
    }

    /// <summary>The cheapest to close of a few random sites.</summary>
    private int ChooseClosing(ref RandomStream random)
    {
        int cheapest = -1;
        float least = float.PositiveInfinity;
        for (int draws = 1 + random.Below(MostDraws); draws > 0; draws--)
        {
            int site = _state.Sites[_state.FixedCount + random.Below(_state.SiteCount - _state.FixedCount)];
            float loss = _state.LossOf(site);
            (cheapest, least) = loss < least || cheapest < 0 ? (site, loss) : (cheapest, least);
        }

        return cheapest;
    }

    /// <summary>The site of highest gain in a few random blocks.</summary>
    private int ChooseOpening(ref RandomStream random)
    {
        int richest = -1;
        float most = float.NegativeInfinity;
        for (int draws = 1 + random.Below(MostDraws); draws > 0; draws--)
        {
            int block = random.Below(_state.Space.BlockCount);
            float gain = Lanes.Max(_state.Gains[block]);
            (richest, most) = gain > most ? (block * Lanes.Count + Lanes.IndexOf(_state.Gains[block], gain), gain) : (richest, most);
        }

        // Any site at all now and then, or a small problem would try the same few for ever.
        int any = random.Below(_state.Space.SiteTotal);
        return !_state.IsOpen(any) && random.Below(8) == 0 ? any : richest >= 0 ? richest : descent.Pricer.FindRichest();
    }
}
