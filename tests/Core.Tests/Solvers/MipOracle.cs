using Google.OrTools.LinearSolver;

namespace PMedianTools.Tests.Solvers;

internal static class MipOracle
{
    /// <summary>Solves the textbook model with SCIP, and gives the cost of its sites.</summary>
    public static double Optimum(Example example)
    {
        using var solver = Solver.CreateSolver("SCIP");
        var open = solver.MakeBoolVarArray(example.Problem.CandidateCount);
        var count = solver.MakeConstraint(example.SiteCount, example.SiteCount);
        Array.ForEach(open, site => count.SetCoefficient(site, 1));
        foreach (var (weight, costs) in example.Weights.Zip(example.Costs))
        {
            var served = solver.MakeConstraint(1, 1);
            double dearest = costs.Max();
            for (int site = 0; site <= costs.Length; site++)
            {
                // One free choice stands for all the dearest sites: any open site costs no more than that.
                if (site < costs.Length && costs[site] == dearest) continue;
                var uses = solver.MakeNumVar(0, 1, "");
                served.SetCoefficient(uses, 1);
                solver.Objective().SetCoefficient(uses, weight * (site < costs.Length ? costs[site] : dearest));
                if (site < costs.Length) solver.Add(uses <= open[site]);
            }
        }

        using var exactly = new MPSolverParameters();
        exactly.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        Assert.Equal(Solver.ResultStatus.OPTIMAL, solver.Solve(exactly));
        return example.CostOf([.. Enumerable.Range(0, open.Length).Where(site => open[site].SolutionValue() > 0.5)]);
    }
}
