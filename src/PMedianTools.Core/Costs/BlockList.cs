using System.Runtime.CompilerServices;

namespace PMedianTools.Costs;

/// <summary>The costs from one point to some blocks of others, in no order. It can be filled again and again.</summary>
internal abstract class BlockList
{
    private const int Size = SiteIndex.BlockSize;
    private int[] _blocks = new int[16];
    private double[] _costs = new double[16 * Size];
    private int[] _entryOfBlock = [];

    /// <summary>The number of blocks listed.</summary>
    public int Count { get; private set; }

    public ReadOnlySpan<int> Blocks => _blocks.AsSpan(0, Count);

    /// <summary>A cost for each member of each listed block; infinite for one that is unreachable or was not reached.</summary>
    public ReadOnlySpan<double> Costs => _costs.AsSpan(0, Count * Size);

    protected void Clear() => Count = 0;

    protected void DropLastIf(bool isIdle) => Count -= isIdle ? 1 : 0;

    /// <summary>Lists a block and gives the room for its costs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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

    /// <summary>Lists one member, for sources that find them one by one.</summary>
    protected void AddOne(int position, double cost)
    {
        int block = position / Size;
        if (block >= _entryOfBlock.Length)
        {
            Array.Resize(ref _entryOfBlock, 2 * block + 1);
        }

        // An entry left by an earlier filling fails this check, so the table never needs clearing.
        ref int entry = ref _entryOfBlock[block];
        if (entry >= Count || _blocks[entry] != block)
        {
            entry = Count;
            AddBlock(block).Fill(double.PositiveInfinity);
        }

        _costs[entry * Size + position % Size] = cost;
    }
}
