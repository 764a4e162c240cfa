using PMedianTools.Checking;
using PMedianTools.Model;

namespace PMedianTools.Binding;

/// <summary>Checks the results that statistical bounds are measured against.</summary>
internal static class ReferenceResults
{
    /// <summary>Removes those whose bound is not valid, and warns of those whose bound is only claimed.</summary>
    public static void Audit(List<PMedianResult> results, WorkerPipeline pipeline)
    {
        var audit = new BoundAudit(pipeline.Warning, pipeline.Token);
        var bounds = results.ConvertAll(result => audit.Judge(result, results));
        results.Clear();
        results.AddRange(bounds.Where(bound => bound.Status != BoundStatus.Invalid).Select(bound => bound.Result));
        string[] claimed = [.. bounds.Where(bound => bound.Status == BoundStatus.Claimed).Select(bound => bound.Result.ProblemName)];
        if (claimed is []) return;
        pipeline.Warning(
            $"-ReferenceObject has bounds of {Faults.Quote(claimed.Distinct())} that a file or another process claims, and that " +
            "are not verified. The figures that rest on them hold only if they are true.");
    }
}
