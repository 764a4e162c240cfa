using PMedianTools.Checking;
using PMedianTools.Model;

namespace PMedianTools.Commands;

[Cmdlet(VerbsDiagnostic.Test, "PMedianSolution"), OutputType(typeof(PMedianVerification))]
public sealed class TestPMedianSolutionCommand : SolutionCmdlet
{
    [Parameter, SecondsOrTimeSpan]
    public TimeSpan? TimeLimit { get; set; } = Verifier.DefaultTimeLimit;

    private protected override void Process(PMedianSolution solution, WorkerPipeline pipeline)
    {
        var check = Verifier.Verify(solution, pipeline.CreateContext($"Checking {solution.ProblemName}"), TimeLimit);
        if (check.IsOutOfTime)
        {
            pipeline.Warning(
                $"The bound of '{solution.ProblemName}' with {Faults.Sites(solution.SiteCount)} is not verified: checking its prices " +
                "would take more than -TimeLimit allows, or under capacities too much memory. Its sites and figures were checked.");
        }

        pipeline.Write(check);
    }
}
