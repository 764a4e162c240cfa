using System.Runtime.CompilerServices;
using PMedianTools.Running;
using PMedianTools.Search;

namespace PMedianTools.Heuristics;

/// <summary>
/// Heat-bath annealing. An iteration prices every replacement of one open site and draws among them, so none is wasted
/// on a hopeless proposal. Each call cools once, over its whole budget, and ends with a descent.
/// </summary>
internal sealed class TunedAnnealing(ReplicateSetup setup) : Replicate(setup)
{
    // Temperatures are shares of the cost for each site, so they follow the unit of cost and the site count.
    private const double Hot = 0.03;
    private const double Cold = 0.002;
    private RandomStream _random = new(setup.Seed, setup.Number);
    private int _slot;

    public static long DefaultIterationCount(PMedianProblem problem, int siteCount) =>
        (long)Math.Clamp(4e7 / problem.DemandCount, 100, 300) * siteCount;

    protected override int[] ChooseStart() => StartingSites.Spread(State.Space, State.Sites.Length, ref _random);

    protected override void Search(long iterations, Deadline deadline)
    {
        // The temperatures come from a local optimum: a random start's cost says little about the moves that matter.
        var closing = Deadline.After(null, deadline.Cancellation);
        _ = Descent.Converge(deadline, Descent.SwapCount + Math.Min(iterations, long.MaxValue / 2));
        KeepIfBest();
        double reserve = Math.Min(closing.Elapsed.TotalSeconds, 0.1 * deadline.SecondsLeft);
        long before = Iterations;
        Cool(iterations, deadline.IsLimited ? deadline.Share(1 - reserve / deadline.SecondsLeft) : deadline);
        long swapLimit = Descent.SwapCount + Iterations - before;
        _ = Descent.Converge(deadline, swapLimit);
        ReturnToBest();
        _ = Descent.Converge(deadline, swapLimit);
        IsFinished = State.Cost == 0 && State.UnservedCount == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Cool(long iterations, Deadline deadline)
    {
        int[] sites = State.Sites;
        double perSite = State.Cost / sites.Length;
        double hot = Settings.InitialTemperature * State.Space.Scale ?? Hot * perSite;
        int batch = (int)Math.Min(Descent.PricingsPerCheck(State), iterations / 64 + 1);
        long sweeps = 0;
        for (long done = 0; done < iterations && (BestCost > 0);)
        {
            double progress = Math.Max((double)done / iterations, deadline.Fraction);
            if (progress >= 1)
            {
                break;
            }

            float temperature = (float)Math.Min(
                RowBuilder.DearestCost, hot * (Settings.CoolingRate is { } rate ? Math.Pow(rate, Iterations) : Math.Pow(Cold / Hot, progress)));
            for (long end = Math.Min(iterations, done + batch); done < end; done++, Iterations++)
            {
                if (--_slot < State.FixedCount)
                {
                    _slot = sites.Length - 1;
                    EndSweep(++sweeps);
                }

                int replacement = Descent.Pricer.Draw(sites[_slot], temperature, ref _random);
                if (replacement != sites[_slot])
                {
                    State.Swap(sites[_slot], replacement);
                    if (sites.Length <= 1024)
                    {
                        KeepIfBest();
                    }
                }
            }
        }
    }

    private void EndSweep(long sweeps)
    {
        if (State.UnservedCount > 0)
        {
            Descent.RaisePenalties();
        }

        if (sweeps % 64 == 0)
        {
            State.Rebuild();
        }
    }
}
