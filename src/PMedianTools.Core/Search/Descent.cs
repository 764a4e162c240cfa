using System.Runtime.CompilerServices;
using PMedianTools.Running;

namespace PMedianTools.Search;

/// <summary>Makes improving swaps, additions and drops, looking first where the last ones changed something.</summary>
internal sealed class Descent(SwapState state)
{
    /// <summary>How often penalties rise before a search for a feasible solution gives up.</summary>
    private const int PenaltyRounds = 2000;

    /// <summary>A profit below this share of the loss is within the error of single precision.</summary>
    private const float LeastProfit = 2e-7f;

    /// <summary>A move must lower the running cost by this share, which the rounding of that sum cannot.</summary>
    private const double LeastFall = 1e-14;

    public SwapState State { get; } = state;

    public SwapPricer Pricer { get; } = new(state);

    /// <summary>The swaps made so far.</summary>
    public long SwapCount { get; set; }

    /// <summary>If set, each swap is added to it, so that it can be undone.</summary>
    public List<(int Closed, int Opened)>? Journal { get; set; }

    /// <summary>An open site that must stay, or -1.</summary>
    public int HeldSite { get; set; } = -1;

    /// <summary>Swaps until no swap improves and, if it can manage that, every point is served.</summary>
    /// <returns>False if the swaps or the time ran out first.</returns>
    public bool Converge(Deadline deadline, long swapLimit = long.MaxValue, int penaltyRounds = PenaltyRounds)
    {
        for (int round = 0; ;)
        {
            if (State.SiteCount >= FarSwaps.LeastSiteCount)
            {
                FarSwaps.Make(this, swapLimit);
            }

            long before = SwapCount;
            _ = Pricer.FindRichest();
            if (State.Changed.Count == 0)
            {
                foreach (int site in State.Sites)
                {
                    State.Changed.Add(site);
                }
            }
            else
            {
                before = -1;
            }

            if (!Settle(deadline, swapLimit))
            {
                return false;
            }

            if (SwapCount > before)
            {
                continue;
            }

            if (State.StrandedCount > 0 && round++ < penaltyRounds)
            {
                RaisePenalties();
            }
            else if (State.StrandedCount == 0 && State.Cost > 0 && State.Peak > 64 * State.Cost)
            {
                // A cost far above the whole solution's is never chosen, but it would drown the small ones in rounding.
                State.Rebuild(penaltyLimit: (float)(4 * State.Cost) + float.Epsilon);
            }
            else
            {
                return true;
            }

            if (deadline.HasPassed)
            {
                return false;
            }
        }
    }

    /// <summary>Swaps until none of the changed sites has an improving replacement.</summary>
    /// <returns>False if the swaps or the time ran out first.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Settle(Deadline deadline, long swapLimit = long.MaxValue)
    {
        int pricingsPerCheck = PricingsPerCheck(State);
        for (int pricings = 1; State.Changed.Count > 0 || (State.MayAdd && SwapCount < swapLimit && TryAdd()); pricings++)
        {
            if (SwapCount >= swapLimit || (pricings % pricingsPerCheck == 0 && deadline.HasPassed))
            {
                return false;
            }

            if (State.Changed.TryTake(out int site) && State.SlotOf(site) >= State.FixedCount && site != HeldSite)
            {
                var (replacement, profit) = Pricer.Best(site);
                if (profit > Math.Abs(Pricer.Loss) * LeastProfit)
                {
                    _ = TrySwap(site, replacement);
                }
            }
        }

        return true;
    }

    /// <summary>Makes a swap that was priced as an improvement, and takes it back if rounding had flattered it.</summary>
    public bool TrySwap(int closing, int opening)
    {
        double before = State.Cost;
        int queued = State.Changed.Count;
        State.Swap(closing, opening);
        if (State.Cost < before * (1 - LeastFall))
        {
            SwapCount++;
            Journal?.Add((closing, opening));
            return true;
        }

        State.Swap(opening, closing);
        State.Changed.Truncate(queued);
        return false;
    }

    private bool TryAdd() => Pricer.BestAddition() is (var site, > 0) && TrySwap(SwapState.None, site);

    /// <summary>Raises the penalties of unserved points by a part of what a site is typically worth.</summary>
    public void RaisePenalties() => State.RaisePenalties((float)(1 + 0.1 * State.Cost / State.SiteCount));

    /// <summary>How many sites can be priced in well under a millisecond, so that reading the clock costs nothing.</summary>
    public static int PricingsPerCheck(SwapState state) =>
        (int)Math.Clamp(2000L * state.SiteCount / (state.Space.PointCount + 1), 1, 256);
}
