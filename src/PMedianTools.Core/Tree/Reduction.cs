using System.Runtime.CompilerServices;
using PMedianTools.Bounds;
using PMedianTools.Numerics;
using PMedianTools.Relaxation;

namespace PMedianTools.Tree;

/// <summary>Makes the smaller subproblem that is left once some sites are decided. For one thread.</summary>
internal sealed class Reduction(SubproblemBuilder builder)
{
    private const int Open = -1;
    private const int Closed = -2;

    /// <summary>Decides every site and drops every link whose other choice would lift the bound by more than the slack.</summary>
    public Subproblem Fix(Subproblem problem, NodeBound priced, double slack, Precision precision)
    {
        int[] fates = new int[problem.Sites.Length];
        double[] room = new double[fates.Length];
        for (int site = 0; site < fates.Length; site++)
        {
            room[site] = slack - priced.RiseIfOpen(site);
            fates[site] = room[site] < 0 ? Closed : priced.RiseIfClosed(site) > slack ? Open : 0;
        }

        return Apply(problem, fates, room, slack, precision);
    }

    /// <summary>The same for a free count, where each site has a slack of its own.</summary>
    /// <param name="debts">By how much opening each site lifts the bound; if negative, by how much closing it does.</param>
    /// <param name="slack">The largest.</param>
    public Subproblem Fix(Subproblem problem, double[] debts, double[] slacks, double slack, Precision precision)
    {
        double[] room = [.. debts.Zip(slacks, (debt, own) => own - Math.Max(0, debt))];
        int[] fates = [.. debts.Select((debt, site) => room[site] < 0 ? Closed : -debt > slacks[site] ? Open : 0)];
        return Apply(problem, fates, room, slack, precision);
    }

    public Subproblem Decide(Subproblem problem, ReadOnlySpan<int> sites, bool open)
    {
        int[] fates = new int[problem.Sites.Length];
        foreach (int site in sites)
        {
            fates[site] = open ? Open : Closed;
        }

        return Apply(problem, fates, null, 0, default);
    }

    /// <param name="fates">For each site, open, closed or 0. The zeros become the sites' new numbers.</param>
    /// <param name="room">For each site, how far above a point's price its link may cost.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Subproblem Apply(Subproblem problem, int[] fates, double[]? room, double slack, Precision precision)
    {
        var sites = new CoreSite[fates.AsSpan().Count(0)];
        int[] opened = new int[fates.AsSpan().Count(Open)];
        var constant = default(CompensatedSum);
        constant.Add(problem.Constant);
        int openedNew = 0;
        for (int site = 0, kept = 0, open = 0; site < fates.Length; site++)
        {
            if (fates[site] == Open)
            {
                opened[open++] = problem.Sites[site].Id;
                openedNew += problem.Sites[site].IsNew ? 1 : 0;
                constant.Add(-problem.Sites[site].Bonus);
            }
            else if (fates[site] != Closed)
            {
                sites[fates[site] = kept++] = problem.Sites[site];
            }
        }

        builder.Begin(sites, constant.Value);
        int[] newPoints = new int[problem.Points.Length];
        for (int index = 0; index < newPoints.Length; index++)
        {
            var point = problem.Points[index];
            if (room is not null && !point.IsNamed)
            {
                // A solution that pays this much is beyond the limit anyway, and smaller numbers round less.
                point.Fallback = Math.Min(point.Fallback, precision.Above(precision.Beyond(point.Price, slack)));
            }

            var links = builder.Room(point.LinkCount);
            int count = 0;
            double price = point.Price;
            foreach (ref readonly var link in problem.LinksOf(point))
            {
                int fate = fates[link.Site];
                if (fate == Open)
                {
                    point.Fallback = Math.Min(point.Fallback, link.Cost);
                    break;
                }

                links[count] = new(link.Cost, fate);
                count += fate >= 0 & (room is null || link.Cost - price <= room[link.Site]) ? 1 : 0;
            }

            newPoints[index] = builder.AddPoint(point, count);
        }

        for (int index = 0; index < problem.Cuts.Length; index++)
        {
            // Dropping an idle cut loses nothing now, and it is found again if it is needed.
            if ((room is null || problem.CutPrices[index] > 0) &&
                Renumber(problem.Cuts[index], fates, newPoints) is { RightSide: > 0 } cut)
            {
                builder.AddCut(cut, problem.CutPrices[index]);
            }
        }

        var chain = opened.Length == 0 ? problem.Opened : new(opened, problem.Opened);
        return builder.Finish(problem.Quota.After(opened.Length, openedNew), chain, problem.Balance);
    }

    /// <summary>The cut over the sites and points that are left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Cut Renumber(Cut cut, int[] newSites, int[] newPoints)
    {
        int rightSide = cut.RightSide, termCount = 0, pointCount = 0;
        var terms = new CutTerm[cut.Terms.Length];
        int[] points = new int[cut.Points.Length];
        foreach (var (site, coefficient) in cut.Terms)
        {
            terms[termCount] = new(newSites[site], coefficient);
            termCount += newSites[site] >= 0 ? 1 : 0;
            rightSide -= newSites[site] == Open ? coefficient : 0;
        }

        foreach (int point in cut.Points)
        {
            points[pointCount] = newPoints[point];
            pointCount += newPoints[point] >= 0 ? 1 : 0;
            rightSide -= newPoints[point] == SubproblemBuilder.NeverServed ? 1 : 0;
        }

        Array.Resize(ref terms, termCount);
        Array.Resize(ref points, pointCount);
        return new(points, terms, rightSide);
    }
}
