namespace PMedianTools.Costs;

/// <summary>Lists the blocks of sites near one demand point at a time, in no order. For one thread.</summary>
internal abstract class BlockScanner : BlockList
{
    /// <summary>Lists every site that costs at most the radius, and roughly the wanted number of nearest sites.</summary>
    /// <returns>The horizon: no site left out costs less. It is above the radius, and infinite if none is left.</returns>
    public double Scan(int demand, int wanted, double radius)
    {
        Clear();
        return Collect(demand, wanted, radius);
    }

    protected abstract double Collect(int demand, int wanted, double radius);
}
