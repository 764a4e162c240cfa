using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PMedianTools.Search;
using Floats = System.Runtime.Intrinsics.Vector512<float>;

namespace PMedianTools.Relaxation;

/// <summary>
/// The cuts' side of <see cref="PrimalDual"/>: a price for each cut and, for each client that a cut names, the part of
/// it that goes unserved. Such clients come last, from <see cref="FirstBlock"/> on.
/// </summary>
internal sealed unsafe class CutPrices
{
    private Buffer<float> _fallbacks, _excesses, _lastExcesses, _clientReaches, _cutReaches, _steps, _moves;
    private Cut[] _cuts = [];

    public Iterate Prices { get; } = new();

    public Iterate Unserved { get; } = new();

    public int FirstBlock { get; private set; }

    private int FirstClient => FirstBlock * Lanes.Count;

    public void Clear(Cut[] cuts)
    {
        _cuts = cuts;
        Prices.Clear(cuts.Length);
    }

    /// <summary>Takes over the caps of the clients that cuts name: their unserved parts now hold their prices down.</summary>
    public void Start(ClientPrices clients, ReadOnlySpan<float> unserved)
    {
        FirstBlock = clients.Prices.BlockCount;
        foreach (var cut in _cuts)
        {
            FirstBlock = Math.Min(FirstBlock, cut.Clients.Length == 0 ? FirstBlock : cut.Clients.Min() / Lanes.Count);
        }

        int count = Math.Max(0, clients.Prices.Count - FirstClient);
        Unserved.Clear(count);
        _ = _fallbacks.Fill(count, float.MaxValue);
        _ = _excesses.Fill(count, 0);
        _ = _lastExcesses.Fill(count, 0);
        _ = _clientReaches.Fill(count, 0);
        _ = _cutReaches.Fill(_cuts.Length, 0);
        _ = _steps.Fill(_cuts.Length, 0);
        _ = _moves.Fill(_cuts.Length, 0);
        for (int index = 0; index < _cuts.Length; index++)
        {
            float reach = float.MaxValue;
            foreach (int client in _cuts[index].Clients)
            {
                reach = Math.Min(reach, clients.Reaches[client]);
            }

            _cutReaches.Items[index] = reach = reach < float.MaxValue ? reach : 0;
            foreach (int client in _cuts[index].Clients)
            {
                int named = client - FirstClient;
                if (_fallbacks.Items[named] == float.MaxValue)
                {
                    (_fallbacks.Items[named], clients.Caps[client]) = (clients.Caps[client], float.MaxValue);
                    (_clientReaches.Items[named], Unserved.Items[named]) = (clients.Reaches[client], unserved[client]);
                }

                _clientReaches.Items[named] += reach;
            }
        }

        Prices.Anchor();
        Unserved.Anchor();
    }

    /// <summary>Adds the cuts' payments to the sites' earnings, and finds by how much each named client overpays.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Pay(ClientPrices clients, float* earnings)
    {
        for (int block = 0; block < Unserved.BlockCount; block++)
        {
            ((Floats*)_excesses.Items)[block] = Vector512.MaxNative(
                clients.Prices.Blocks[FirstBlock + block] - ((Floats*)_fallbacks.Items)[block], Vector512.Create(-RowBuilder.DearestCost));
        }

        float* excesses = _excesses.Items - FirstClient;
        for (int index = 0; index < _cuts.Length; index++)
        {
            float price = Prices.Items[index];
            if (price > 0)
            {
                foreach (var (site, coefficient) in _cuts[index].Terms)
                {
                    earnings[site] += coefficient * price;
                }

                foreach (int client in _cuts[index].Clients)
                {
                    excesses[client] += price;
                }
            }
        }
    }

    /// <summary>Sets the steps, after <see cref="Pay"/>, and adds the cuts' reaches to the sites'.</summary>
    /// <returns>What the cuts add to the bound, apart from their payments.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Review(SiteShares sites, bool jumped)
    {
        double bound = 0;
        for (int index = 0; index < _cuts.Length; index++)
        {
            float crowd = _cuts[index].Clients.Length * 0.5f, reach = _cutReaches.Items[index], moving = 0;
            foreach (var (site, coefficient) in _cuts[index].Terms)
            {
                sites.Reaches[site] += coefficient * reach;
                moving += sites.Shares.Items[site] > 0 ? coefficient : 0;
            }

            _steps.Items[index] = reach / (crowd + Math.Max(moving, _cuts[index].RightSide));
            bound += (double)_cuts[index].RightSide * Prices.Items[index];
        }

        for (int named = 0; named < Unserved.Count; named++)
        {
            bound -= float.MaxNative(0, _excesses.Items[named]);
            _lastExcesses.Items[named] = jumped ? _excesses.Items[named] : _lastExcesses.Items[named];
        }

        return bound;
    }

    /// <summary>Moves the unserved parts, and then raises the price of each cut that the shares break.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(float balance, float* shares)
    {
        for (int block = 0; block < Unserved.BlockCount; block++)
        {
            Floats excess = ((Floats*)_excesses.Items)[block], reach = ((Floats*)_clientReaches.Items)[block];
            var move = (excess + (excess - ((Floats*)_lastExcesses.Items)[block])) / (reach * balance);
            ((Floats*)_lastExcesses.Items)[block] = excess;
            Unserved.Set(block, Lanes.Cut(Unserved.Blocks[block] + (move & Vector512.GreaterThan(reach, Floats.Zero)), Floats.One));
        }

        float* unserved = Unserved.Items - FirstClient;
        for (int index = 0; index < _cuts.Length; index++)
        {
            float sum = 0;
            foreach (var (site, coefficient) in _cuts[index].Terms)
            {
                sum += coefficient * shares[site];
            }

            foreach (int client in _cuts[index].Clients)
            {
                sum += unserved[client];
            }

            _moves.Items[index] = _cuts[index].RightSide - sum;
        }

        for (int block = 0; block < Prices.BlockCount; block++)
        {
            Prices.Set(block, Lanes.Positive(Prices.Blocks[block] + ((Floats*)_steps.Items)[block] * ((Floats*)_moves.Items)[block] * balance));
        }
    }

    /// <returns>The scaled, squared distance that the prices moved.</returns>
    public float MoveToAverage(int iterations)
    {
        _ = Unserved.MoveToAverage(iterations, _clientReaches.Items, 1);
        return Prices.MoveToAverage(iterations, _cutReaches.Items, float.MaxValue);
    }

}
