using System.Runtime.CompilerServices;

namespace PMedianTools.Search;

/// <summary>
/// Moves the sites that are cheapest to lose to the places that gain most. A descent looks at one far place at a time, so
/// with thousands of sites it would need a sweep for every few such moves.
/// </summary>
internal static unsafe class FarSwaps
{
    public const int LeastSiteCount = 1000;

    /// <summary>Tries the pairs in order, each at what it is worth once its turn comes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Make(Descent descent, long swapLimit)
    {
        var state = descent.State;
        float* gains = (float*)state.Gains;
        int[] closing = state.Sites[state.FixedCount..].ToArray();
        float[] losses = Array.ConvertAll(closing, state.LossOf);
        Array.Sort(losses, closing);
        var opening = new List<(float Debt, int Site)>();
        for (int site = 0; site < state.Space.SiteTotal && closing.Length > 0; site++)
        {
            if (gains[site] > losses[0])
            {
                opening.Add((-gains[site], site));
            }
        }

        opening.Sort();
        int next = 0;
        foreach (var (debt, site) in opening)
        {
            while (next < closing.Length && losses[next] < -debt && state.LossOf(closing[next]) > losses[next])
            {
                next++;
            }

            if (next == closing.Length || losses[next] >= -debt || descent.SwapCount >= swapLimit)
            {
                return;
            }

            if (gains[site] >= -debt && (!state.Rule.IsNew(site) || state.HasRoomForNew(closing[next])))
            {
                _ = descent.TrySwap(closing[next++], site);
            }
        }
    }
}
