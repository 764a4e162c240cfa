using PMedianTools.Regions;
using PMedianTools.Running;

namespace PMedianTools.Sifting;

/// <summary>The most that each site can earn at some radii. Only regions that might hold a top earner are looked into.</summary>
internal sealed class Survey
{
    /// <summary>A region this small is quicker to read site by site.</summary>
    private const int LeafSize = 8;

    private const int Batch = 8;

    private readonly RegionCosts _costs;
    private readonly double[] _bars;
    private readonly double _tolerance;

    private Survey(RegionCosts costs, double[] bars, double tolerance)
    {
        (_costs, _bars, _tolerance) = (costs, bars, tolerance);
        (Earnings, IsExact) = (new double[bars.Length], new bool[bars.Length]);
        Array.Fill(Earnings, double.PositiveInfinity);
    }

    /// <summary>For each site, no less than it earns.</summary>
    public double[] Earnings { get; }

    public bool[] IsExact { get; }

    /// <summary>Roughly the nanoseconds that it took, on all threads.</summary>
    public double Work { get; private set; }

    /// <summary>Looks into ever smaller regions, so that what it knows when the time ends is still true.</summary>
    /// <param name="bars">For each site, the earnings below which it is of no interest.</param>
    /// <param name="tolerance">By how much a region's bound may pass its bar, or what one of its sites earns.</param>
    /// <returns>Null if the time ended before every site had some bound.</returns>
    public static Survey? Of(
        RegionCosts costs, double[] radii, double[] bars, double tolerance, int siteCount, RunContext run, Deadline deadline)
    {
        var survey = new Survey(costs, bars, tolerance);
        var createReader = costs.Aim(radii);
        var readers = new RegionReader?[run.ThreadCount];
        for (Region[] wave = [.. costs.Sites.Whole.Pieces(Math.Max(LeafSize, bars.Length / siteCount / 8))]; wave.Length > 0;)
        {
            bool[] isOpen = new bool[wave.Length];
            run.ForEach((wave.Length + Batch - 1) / Batch, (batch, worker) =>
            {
                for (int k = batch * Batch; k < Math.Min(wave.Length, (batch + 1) * Batch) && !deadline.HasPassed; k++)
                {
                    isOpen[k] = survey.Look(wave[k], readers[worker] ??= createReader());
                }
            });
            wave = [.. wave.Where((_, k) => isOpen[k]).SelectMany(Quarters)];
        }

        survey.Work = costs.Nanoseconds * readers.Sum(reader => reader?.CostCount ?? 0);
        return survey.Earnings.Contains(double.PositiveInfinity) ? null : survey;
    }

    private static Region[] Quarters(Region region) => region.Halves is var (low, high) && region.Count <= 2 * LeafSize
        ? [low, high]
        : [low.Halves.Low, low.Halves.High, high.Halves.Low, high.Halves.High];

    /// <returns>Whether its parts need a look of their own.</returns>
    private bool Look(Region region, RegionReader reader)
    {
        double most = reader.Earnings(region), excess = double.NegativeInfinity;
        int cheapest = region.Start;
        for (int site = region.Start; site < region.End; site++)
        {
            Earnings[site] = double.MinNative(Earnings[site], most);
            excess = double.MaxNative(excess, Earnings[site] - _bars[site]);
            cheapest = _bars[site] < _bars[cheapest] ? site : cheapest;
        }

        if (excess <= _tolerance)
        {
            return false;
        }

        // Only a site that has been read can join the list, so the one that stands for the region must be as cheap as any.
        int centre = _costs.Sites.Centre(region);
        if (Read(_bars[cheapest] < _bars[centre] ? cheapest : centre, reader) >= most - _tolerance)
        {
            return false;
        }

        for (int site = region.Start; site < region.End && region.Count <= LeafSize; site++)
        {
            _ = Read(site, reader);
        }

        return region.Count > LeafSize;
    }

    private double Read(int site, RegionReader reader)
    {
        if (!IsExact[site])
        {
            (Earnings[site], IsExact[site]) = (reader.Earnings(new(site, 1)), true);
        }

        return Earnings[site];
    }
}
