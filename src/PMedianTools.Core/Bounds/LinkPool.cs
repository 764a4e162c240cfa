using PMedianTools.Numerics;
using PMedianTools.Relaxation;

namespace PMedianTools.Bounds;

/// <summary>
/// Keeps the links of a few spent subproblems for the next ones. The runtime takes each large array from fresh pages, which
/// costs more than filling it. For one thread.
/// </summary>
internal sealed class LinkPool
{
    /// <summary>About as many as one choice of a branch has in use at once.</summary>
    private const int MostSpares = 6;

    /// <summary>Shorter arrays stay off the large-object heap, and are cheap to make.</summary>
    private const int LeastLength = 7000;

    private readonly List<Link[]> _spares = [];

    /// <summary>Room for so many links, which may hold anything, in an array that is at most twice as long.</summary>
    public ArraySegment<Link> Take(int count)
    {
        Link[]? best = null;
        foreach (var spare in _spares)
        {
            best = spare.Length >= count && spare.Length <= (best?.Length ?? 2L * count) ? spare : best;
        }

        return new(best is not null && _spares.Remove(best) ? best : GC.AllocateUninitializedArray<Link>(count), 0, count);
    }

    /// <param name="spent">Nothing reads its links any more, through it or through a copy.</param>
    public void Recycle(Subproblem? spent)
    {
        KernelChecks.Spoil((spent?.Links ?? default).AsSpan());
        if (spent?.Links.Array is { Length: >= LeastLength } array)
        {
            _spares.Add(array);
            _spares.RemoveRange(0, Math.Max(0, _spares.Count - MostSpares));
        }
    }

    /// <summary>Holds the latest of a line of subproblems, and recycles each once the next takes its place or the line ends.</summary>
    internal sealed class Latest(LinkPool pool, Subproblem? first) : IDisposable
    {
        private Subproblem? _held = first;

        public Subproblem Is(Subproblem next)
        {
            pool.Recycle(_held?.Links.Array == next.Links.Array ? null : _held);
            return _held = next;
        }

        public void Dispose() => pool.Recycle(_held);
    }
}
