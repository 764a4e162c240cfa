using System.Numerics;

namespace PMedianTools.Benchmarks;

/// <summary>A problem as another program would hold it: what each demand point adds to the objective at each site.</summary>
internal sealed class DenseCosts
{
    public DenseCosts(PMedianProblem problem)
    {
        Problem = problem;
        Columns = [.. Enumerable.Range(0, problem.CandidateCount).Select(ColumnOf)];
        Rows = [.. Enumerable.Range(0, problem.DemandCount).Select(demand => Array.ConvertAll(Columns, column => column[demand]))];
        OpeningCosts = problem.Content.Rules.OpeningCosts ?? new double[problem.CandidateCount];
        Worst = Array.ConvertAll(Rows, row => row.Max());
    }

    public PMedianProblem Problem { get; }

    public double[][] Columns { get; }

    public double[][] Rows { get; }

    public double[] OpeningCosts { get; }

    /// <summary>What each point pays while no site is open.</summary>
    public double[] Worst { get; }

    public int[] Required => Problem.Content.Rules.RequiredSites;

    public int SiteTotal => Columns.Length;

    /// <summary>Moves one point's share of each site's total from one ceiling on its cost to another.</summary>
    public static void Shift(double[] totals, double[] row, double from, double to)
    {
        int at = 0;
        for (; at <= row.Length - Vector<double>.Count; at += Vector<double>.Count)
        {
            var costs = new Vector<double>(row, at);
            (new Vector<double>(totals, at) + Vector.MinNative(costs, new(to)) - Vector.MinNative(costs, new(from))).CopyTo(totals, at);
        }

        for (; at < row.Length; at++) totals[at] += Math.Min(row[at], to) - Math.Min(row[at], from);
    }

    public double Cost(int[] sites)
    {
        double[] paid = [.. Worst];
        foreach (int site in sites)
        {
            double[] column = Columns[site];
            int at = 0;
            for (; at <= paid.Length - Vector<double>.Count; at += Vector<double>.Count)
            {
                Vector.MinNative(new Vector<double>(paid, at), new(column, at)).CopyTo(paid, at);
            }

            for (; at < paid.Length; at++) paid[at] = Math.Min(paid[at], column[at]);
        }

        return paid.Sum() + sites.Sum(site => OpeningCosts[site]);
    }

    private double[] ColumnOf(int site)
    {
        var content = Problem.Content;
        double[] costs = new double[Problem.DemandCount];
        content.Costs.FillColumn(site, costs);
        return [.. costs.Select((cost, demand) => content.Weights[demand] * (Problem.Goal == Goal.Coverage
            ? cost <= content.CoverLimit ? 0 : 1
            : Math.Min(cost, content.ServiceLimit)))];
    }
}
