using PMedianTools.Heuristics;
using PMedianTools.Running;
using PMedianTools.Solving;

namespace PMedianTools.Goals;

/// <param name="IterationCount">By default the paper's version makes 1,000, and the tuned one runs until it levels off.</param>
internal sealed record RelaxationSettings(Preset Preset, long? IterationCount = null, TimeSpan? TimeLimit = null)
{
    public long? IterationLimit => IterationCount ?? (Preset == Preset.Paper ? 1000 : null);

    public string Describe() =>
        SettingsText.Join(("Preset", Preset), ("IterationCount", IterationLimit), ("TimeLimit", TimeLimit?.TotalSeconds));
}

/// <summary>A proven bound from the relaxation alone, with the best solution met on the way. It draws no seed.</summary>
internal static class LagrangianRelaxation
{
    public static PMedianResult Solve(PMedianProblem problem, int? siteCount, RelaxationSettings settings, RunContext run)
    {
        var deadline = Deadline.After(settings.TimeLimit, run.Cancellation);
        Support.Require(problem, settings.Preset, "The relaxation");
        var rule = problem.SiteRuleFor(siteCount);
        var incumbent = new Incumbent(problem, targetGapPercent: 0, deadline, run);
        long limit = settings.IterationLimit ?? int.MaxValue;
        var outcome = settings.Preset == Preset.Paper
            ? PaperRelaxation.Solve(problem, rule, incumbent, limit, run, deadline)
            : GoalSolvers.For(problem, new FindSettings().MemoryBytes, seed: 0, scheduler => scheduler.Relax(limit)).Solve(
                rule, incumbent, null, run, deadline);
        return incumbent.Conclude(
            problem.ResolveSiteCount(siteCount), nameof(LagrangianRelaxation), settings.Describe(), seed: null, outcome);
    }
}
