using PMedianTools.IO.Storage;
using PMedianTools.Model;

namespace PMedianTools.IO.Exports;

/// <summary>One file of solutions, in the format that its extension names.</summary>
internal sealed class SolutionExport
{
    private const string Json = ".JSON", Csv = ".CSV", Workbook = ".XLSX", GeoJson = ".GEOJSON", GeoPackage = ".GPKG";
    private readonly List<PMedianSolution> _solutions = [];
    private readonly string _path, _extension;

    public SolutionExport(string path)
    {
        (_path, _extension) = (path, Path.GetExtension(path).ToUpperInvariant());
        if (_extension == GeoPackage) GeoPackageExport.CheckDestination(path);
        if (_extension is Json or Csv or Workbook or GeoJson or GeoPackage) return;
        throw new PMedianException(
            "UnsupportedFormat", FaultKind.InvalidArgument,
            $"The name '{path}' does not tell the format. End it in .json, .csv, .xlsx, .geojson or .gpkg.");
    }

    public bool IsEmpty => _solutions.Count == 0;

    public bool IsMap => _extension is GeoJson or GeoPackage;

    /// <summary>A solution that the format cannot hold fails here by itself, and not the whole file later.</summary>
    public void Add(PMedianSolution solution)
    {
        if (_extension != Json) _ = solution.RequireProblem();
        if (IsMap) PlanGeometry.RequirePositions(solution.RequireProblem());
        if (solution.Problem?.Content.IsCapacitated == true)
        {
            _ = _extension == Json ? solution.RequireAllocation() : solution.RequirePlan().Allocation;
        }

        _solutions.Add(solution);
    }

    /// <param name="includeLines">For GeoJSON. A GeoPackage always has them.</param>
    public void Write(FileStream file, bool includeLines, Action<string> warn, CancellationToken cancellation)
    {
        switch (_extension)
        {
            case Csv: CsvExport.Write(file, _solutions, cancellation); break;
            case Workbook: WorkbookExport.Write(file, _solutions, warn, cancellation); break;
            case GeoJson: GeoJsonExport.Write(file, _solutions, includeLines, warn, cancellation); break;
            case GeoPackage:
                GeoPackageExport.Write(file, _solutions, warn, cancellation);

                // The old file may have been opened while the solutions were being found.
                GeoPackageExport.CheckDestination(_path);
                break;
            default: SolutionFile.Write(file, _solutions); break;
        }
    }
}
