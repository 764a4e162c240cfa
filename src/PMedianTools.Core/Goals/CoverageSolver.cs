using PMedianTools.Covering;
using PMedianTools.Lists;
using PMedianTools.Model;
using PMedianTools.Running;
using PMedianTools.Solving;

namespace PMedianTools.Goals;

/// <summary>Covers the most weight within the standard. Where pairs are very many, growing samples give answers on the way.</summary>
internal sealed class CoverageSolver(PMedianProblem problem, long memoryLimit, int seed, Func<Scheduler, StopReason> method) : IGoalSolver
{
    private const double SampleGrowth = 5;

    private readonly CoverSampler _sampler = new(problem, memoryLimit);

    /// <summary>Kept for the next site count once it holds all the candidates and all the demand.</summary>
    private MostCover? _whole;

    public SolverOutcome Solve(SiteRule rule, Incumbent incumbent, int[]? start, RunContext run, Deadline deadline)
    {
        var total = new SolverOutcome(StopReason.TimeLimit);
        try
        {
            bool isFirstLook = true;
            for (double pairs = CoverSampler.PairsPerSecond / 2; isFirstLook; pairs *= SampleGrowth)
            {
                (var cover, isFirstLook, double work) = _whole is null
                    ? Prepare(rule, pairs, run, deadline.ForEssentials())
                    : (_whole, false, 0);
                var job = new CoverRun(rule, incumbent, incumbent.Best?.Sites ?? start, run, deadline)
                {
                    OnProven = incumbent.Prove,
                    WorkLimit = isFirstLook ? work : double.PositiveInfinity,
                };
                var (outcome, priced) = cover.Solve(job, method);
                if (priced is not null)
                {
                    incumbent.Prove(priced);
                }

                total = new(outcome.Reason, total.Iterations + outcome.Iterations, total.Work + work + outcome.Work);
                isFirstLook &= !incumbent.IsDone && !deadline.HasPassed;
            }

            return total;
        }
        catch (MemoryLimitException)
        {
            _ = incumbent.Offer(CandidateChoice.EvenPlan(problem, rule, rule.Quota.Least, start, deadline));
            return total with { Reason = StopReason.MemoryLimit };
        }
    }

    private (MostCover Cover, bool IsFirstLook, double Work) Prepare(SiteRule rule, double pairs, RunContext run, Deadline deadline)
    {
        var (rows, isFirstLook) = _sampler.Choose(rule, problem.Content.CoverLimit, pairs, deadline);
        var form = new CoverageForm(problem, rule, rows, problem.Content.CoverLimit, run, deadline);
        var cover = new MostCover(problem, form, memoryLimit, seed);
        _whole = form is { IsComplete: true, IsSample: false } ? cover : null;
        return (cover, isFirstLook, rows.Work + form.Matrix.Work);
    }
}
