using PMedianTools.IO.Storage;

namespace PMedianTools.Commands;

[Cmdlet(VerbsData.Import, "PMedianProblem", DefaultParameterSetName = ByPath), OutputType(typeof(PMedianProblem))]
public sealed class ImportPMedianProblemCommand : FileReaderCmdlet
{
    private protected override void Read(string fullPath, WorkerPipeline pipeline)
    {
        using var stream = File.OpenRead(fullPath);
        ProblemFile.Read(stream, fullPath, pipeline.Token).ForEach(pipeline.Write);
    }
}
