namespace PMedianTools.Costs;

/// <summary>Lists the blocks of sites near one demand point at a time, in no order. For one thread.</summary>
internal abstract class BlockScanner
{
    private const int Size = SiteIndex.BlockSize;
    private int[] _blocks = new int[16];
    private double[] _costs = new double[16 * Size];
    private int[] _entryOfBlock = [];

    /// <summary>The number of blocks that the last scan listed.</summary>
    public int Count { get; private set; }

    public ReadOnlySpan<int> Blocks => _blocks.AsSpan(0, Count);

    /// <summary>A cost for each site of each listed block; infinite for one that is unreachable or was not reached.</summary>
    public ReadOnlySpan<double> Costs => _costs.AsSpan(0, Count * Size);

    /// <summary>Lists every site that costs at most the radius, and roughly the wanted number of nearest sites.</summary>
    /// <returns>The horizon: no site left out costs less. It is above the radius, and infinite if none is left.</returns>
    public double Scan(int demand, int wanted, double radius)
    {
        Count = 0;
        return Collect(demand, wanted, radius);
    }

    protected abstract double Collect(int demand, int wanted, double radius);

    /// <summary>Lists a block and gives the room for its costs.</summary>
    protected Span<double> AddBlock(int block)
    {
        if (Count == _blocks.Length)
        {
            Array.Resize(ref _blocks, Count * 2);
            Array.Resize(ref _costs, Count * 2 * Size);
        }

        _blocks[Count] = block;
        return _costs.AsSpan(Count++ * Size, Size);
    }

    /// <summary>Lists one site, for sources that find sites one by one.</summary>
    protected void AddSite(int position, double cost)
    {
        int block = position / Size;
        if (block >= _entryOfBlock.Length)
        {
            Array.Resize(ref _entryOfBlock, 2 * block + 1);
        }

        // An entry left by an earlier scan fails this check, so the table never needs clearing.
        ref int entry = ref _entryOfBlock[block];
        if (entry >= Count || _blocks[entry] != block)
        {
            entry = Count;
            AddBlock(block).Fill(double.PositiveInfinity);
        }

        _costs[entry * Size + position % Size] = cost;
    }
}
