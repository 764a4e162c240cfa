using System.Text.Json;
using PMedianTools.IO.Exports;
using PMedianTools.IO.Gis;
using PMedianTools.IO.Tests.Planner;
using PMedianTools.Model;

namespace PMedianTools.IO.Tests.Answers;

public sealed class ExportTests : PlannerFiles
{
    [Fact]
    public void The_columns_of_the_first_release_keep_their_places_and_appear_once()
    {
        PMedianSolution[] plans = [StorageTests.Open(Points("id,x,y,site,backupcost,CostName,maxcost\na,1,2,p,q,r,s"), 0)];
        Check(ExportTable.Sites(plans), "Site,DemandCount,Weight,MeanCost,MaxCost,ClosureCost");
        Check(ExportTable.Assignments(plans), "Demand,Site,Weight,Cost,BackupSite,BackupCost");
        Check(
            ExportTable.Summary(result => new(result, default)),
            "Objective,MeanCost,LowerBound,GapPercent,IsOptimal,StopReason,Algorithm,Settings," +
            "Seed,Replicate,ElapsedSeconds,ProblemFingerprint");

        static void Check(ExportTable table, string released)
        {
            string[] names = Array.ConvertAll(table.Columns, column => column.Name);
            Assert.StartsWith($"Solution,ProblemName,SiteCount,{released},", string.Join(',', names), StringComparison.Ordinal);
            Assert.Distinct(names, StringComparer.OrdinalIgnoreCase);
        }
    }

    [Fact]
    public void Every_property_of_a_site_and_an_assignment_is_a_column()
    {
        Assert.Empty(Missing(typeof(PMedianSite), ExportTable.Sites([])));
        Assert.Empty(Missing(typeof(PMedianAssignment), ExportTable.Assignments([])));

        static IEnumerable<string> Missing(Type row, ExportTable table) =>
            row.GetProperties().Select(property => property.Name).Except(table.Columns.Select(column => column.Name));
    }

    [Fact]
    public void An_attribute_has_one_type_across_problems()
    {
        PMedianSolution[] plans =
            [StorageTests.Open(Points("id,x,y,zip,size\na,1,2,123,4"), 0), StorageTests.Open(Points("id,x,y,ZIP,size\na,1,2,007,0.5"), 0)];
        Assert.Equal([["123", 4.0], ["007", 0.5]], ExportTable.Assignments(plans).CellsOf(plans, default).Select(cells => cells[^2..]));
    }

    [Fact]
    public void GeoJson_names_a_system_that_it_cannot_convert()
    {
        var plan = StorageTests.Open(Build(new() { Demand = Save("id,x,y\na,2660000,5990000"), Crs = "27200" }), 0);
        using var stream = new MemoryStream();
        GeoJsonExport.Write(stream, [plan], includeLines: false, Warnings.Add, default);
        using var map = JsonDocument.Parse(stream.ToArray());
        var name = map.RootElement.GetProperty("crs").GetProperty("properties").GetProperty("name");
        Assert.Equal("urn:ogc:def:crs:EPSG::27200", name.GetString());
    }

    [Fact]
    public void A_GeoPackage_has_no_lines_to_sites_that_have_no_positions()
    {
        string path = Export(Costs("id,s\na,1\nb,2", "id,lat,lon\na,58,15\nb,58.1,15"), default);
        using var database = new Database(path, default);
        const string Counts =
            "SELECT (SELECT count(*) FROM sites WHERE geom IS NULL), (SELECT count(geom) FROM demand), (SELECT count(*) FROM lines)";
        Assert.Equal([1L, 2L, 0L], database.Rows(Counts).Single());
        Warned("no positions for its sites");
    }

    [Fact]
    public void A_GeoPackage_refuses_more_columns_than_it_holds_and_stops_when_cancelled()
    {
        string names = string.Join(',', Enumerable.Range(1, 2000).Select(number => $"c{number}"));
        Refused(() => Export(Points($"id,lat,lon,{names}\na,58,15,{names}"), default), "ProblemTooLarge", "1,998", ".csv");
        Assert.Throws<OperationCanceledException>(() => Export(Points("id,lat,lon\na,58,15"), new(canceled: true)));
    }

    private string Export(PMedianProblem problem, CancellationToken cancellation)
    {
        string path = Save(Array.Empty<byte>(), ".gpkg").Path!;
        using var file = File.Create(path);
        GeoPackageExport.Write(file, [StorageTests.Open(problem, 0)], Warnings.Add, cancellation);
        return path;
    }
}
