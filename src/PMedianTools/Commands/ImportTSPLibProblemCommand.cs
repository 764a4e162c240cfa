using PMedianTools.IO.Libraries;

namespace PMedianTools.Commands;

[Cmdlet(VerbsData.Import, "TSPLibProblem", DefaultParameterSetName = ByPath), OutputType(typeof(PMedianProblem))]
public sealed class ImportTSPLibProblemCommand : FileReaderCmdlet
{
    [Parameter, WholeNumber]
    public int? SiteCount { get; set; }

    [Parameter, ValidateRange(0.0, double.MaxValue)]
    public double? KnownOptimum { get; set; }

    [Parameter, Choice]
    public DistanceRounding? Rounding { get; set; }

    private protected override void Read(string fullPath, WorkerPipeline pipeline) =>
        pipeline.Write(LibraryFiles.ImportTspLib(fullPath, SiteCount, KnownOptimum, Rounding, pipeline.CreateContext($"Reading {fullPath}"), pipeline.Warning));
}
