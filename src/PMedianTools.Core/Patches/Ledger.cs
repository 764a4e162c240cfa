using System.Runtime.CompilerServices;
using PMedianTools.Bounds;
using PMedianTools.Numerics;
using PMedianTools.Relaxation;

namespace PMedianTools.Patches;

/// <summary>
/// A subproblem with a free count and fixed prices, in which any solution costs the bound plus a waste at each point and
/// each site. No waste is negative, and each depends only on the sites nearby. It also holds the solution to beat.
/// </summary>
internal sealed class Ledger
{
    /// <summary>A link this little above its point's price is as good as paid for.</summary>
    private const double Tight = 1.001;

    private readonly int[] _starts;
    private readonly (int Point, double Cost)[] _users;

    /// <param name="problem">It has no cuts, and its prices must not change any more.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Ledger(Subproblem problem, bool[] isOpen)
    {
        (Problem, IsOpen) = (problem, isOpen);
        Prices = Array.ConvertAll(problem.Points, point => Math.Min(point.Price, point.Fallback));
        Debts = Array.ConvertAll(problem.Sites, site => -site.Bonus);
        _starts = Grouping.Ends([.. problem.Links.Select(link => link.Site)], Debts.Length);
        _users = new (int, double)[problem.Links.Count];
        double paid = 0;
        for (int point = 0; point < Prices.Length; point++)
        {
            foreach (ref readonly var link in LinksOf(point))
            {
                double payment = double.MaxNative(0, Prices[point] - link.Cost);
                (_users[--_starts[link.Site]], Debts[link.Site], paid) = ((point, link.Cost), Debts[link.Site] - payment, paid + payment);
            }
        }

        double offered = CompensatedSum.Of(Prices), profits = CompensatedSum.Of(Array.ConvertAll(Debts, debt => Math.Max(0, -debt)));
        double size = Math.Abs(problem.Constant) + offered + paid + problem.Sites.Sum(site => Math.Abs(site.Bonus));
        int mostUsers = Enumerable.Range(0, Debts.Length).Select(site => UsersOf(site).Length).DefaultIfEmpty().Max();

        // The margin also covers the patches, which add up the same payments again.
        Bound = Precision.Safe(problem.Constant + offered - profits, 4 * size, mostUsers + 8);
    }

    public Subproblem Problem { get; }

    public double[] Prices { get; }

    /// <summary>By how much each site's earnings fall short of its cost. Negative for one that the bound opens.</summary>
    public double[] Debts { get; }

    public double Bound { get; }

    /// <summary>The solution to beat.</summary>
    public bool[] IsOpen { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Link> LinksOf(int point) => Problem.LinksOf(Problem.Points[point]);

    /// <summary>The points that are linked to the site.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<(int Point, double Cost)> UsersOf(int site) => _users.AsSpan(_starts[site].._starts[site + 1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsTight(int point, double cost) => cost <= Prices[point] * Tight;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double SiteWaste(int site) => double.MaxNative(0, IsOpen[site] ? Debts[site] : -Debts[site]);

    /// <summary>What the point pays beyond its price, and to open sites that do not serve it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double PointWaste(int point)
    {
        double price = Prices[point], cost = Problem.Points[point].Fallback, paid = 0;
        foreach (ref readonly var link in LinksOf(point))
        {
            if (IsOpen[link.Site])
            {
                (cost, paid) = (double.MinNative(cost, link.Cost), paid + double.MaxNative(0, price - link.Cost));
                if (link.Cost >= price)
                {
                    break;
                }
            }
        }

        return cost - price + paid;
    }

    /// <summary>Opens those of the sites that are closed and closes the others, if that saves more than the margin.</summary>
    /// <returns>What it saves.</returns>
    public double TryFlip(int[] sites, double margin)
    {
        var points = new HashSet<int>();
        foreach (int site in sites)
        {
            foreach (var (point, _) in UsersOf(site))
            {
                _ = points.Add(point);
            }
        }

        double saving = Waste();
        Flip();
        if ((saving -= Waste()) <= margin)
        {
            Flip();
        }

        return saving;

        double Waste() => points.Sum(PointWaste) + sites.Sum(SiteWaste);

        void Flip() => Array.ForEach(sites, site => IsOpen[site] ^= true);
    }
}
