using PMedianTools.Analysis;

namespace PMedianTools.Commands;

[Cmdlet(VerbsCommon.Get, "PMedianSite"), OutputType(typeof(PMedianSite))]
public sealed class GetPMedianSiteCommand : SolutionCmdlet
{
    private protected override void Process(PMedianSolution solution, WorkerPipeline pipeline)
    {
        foreach (var site in new Catchments(solution).Sites()) pipeline.Write(site);
    }
}
