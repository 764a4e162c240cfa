using PMedianTools.Analysis;

namespace PMedianTools.Commands;

[Cmdlet(VerbsCommon.Get, "PMedianAssignment"), OutputType(typeof(PMedianAssignment))]
public sealed class GetPMedianAssignmentCommand : SolutionCmdlet
{
    private protected override void Process(PMedianSolution solution, WorkerPipeline pipeline)
    {
        foreach (var assignment in new Catchments(solution).Assignments()) pipeline.Write(assignment);
    }
}
