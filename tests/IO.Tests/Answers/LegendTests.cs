using System.Text;
using System.Text.Json;
using ClosedXML.Excel;
using PMedianTools.Analysis;
using PMedianTools.IO.Exports;
using PMedianTools.IO.Problems;
using PMedianTools.IO.Reports;
using PMedianTools.IO.Tables;
using PMedianTools.IO.Tests.Planner;
using PMedianTools.Model;

namespace PMedianTools.IO.Tests.Answers;

/// <summary>Labels, attributes and units, from the tables to each kind of answer.</summary>
public sealed class LegendTests : PlannerFiles
{
    private const string Demand = "id,name,population,children,lat,lon,zip\nd1,Åby,50,5,58,15,00123\nd2,,70,9,58.1,15,04567";
    private const string Sites = "id,name,lat,lon,beds,status\ns1,Mill,58,15.1,12,old\ns2,<b>Quay</b>,58.1,15.1,,=1+1\ns3,Hill,59,15,7,";

    [Fact]
    public void Sites_and_assignments_have_their_rows_labels_and_other_columns()
    {
        var catchments = Open(Town(), "s2", "s3");
        Assert.Equal(["<b>Quay</b>", "Hill"], catchments.Sites().Select(site => site.Label));
        Assert.Equal([("Åby", "<b>Quay</b>"), (null, "<b>Quay</b>")], catchments.Assignments().Select(row => (row.Label, row.SiteLabel)));
        Assert.Equal([new("beds", 7L), new("status", null)], catchments.Sites().Last().GetAttributes().ToArray());
        Assert.Equal([new("children", 5L), new("zip", "00123")], catchments.Assignments().First().GetAttributes().ToArray());
    }

    [Fact]
    public void They_are_no_part_of_the_fingerprint()
    {
        var bare =
            Build(new() { Demand = Save("id,population,lat,lon\nd1,50,58,15\nd2,70,58.1,15"), Candidate = Save(Sites), CostName = "x" });
        Assert.Equal(Town().Fingerprint, bare.Fingerprint);
    }

    [Fact]
    public void They_follow_their_sites_through_exclusions_and_a_problem_file()
    {
        var problem =
            Reopen(Vary(Reopen(Town(new() { ExcludedSites = Named("s1"), CostName = "steps" })), new() { ExcludedSites = Named("s2") }));
        var site = Open(problem, "s3").Sites().Single();
        Assert.Equal(("Hill", 7L, "steps", "people"), (site.Label, site.GetAttributes()["BEDS"], problem.CostName, problem.WeightName));
    }

    [Fact]
    public void Other_weights_bring_their_own_unit_and_leave_the_old_ones_as_an_attribute()
    {
        var town = Town(new() { WeightName = "residents" });
        Assert.Equal("residents", Vary(town, new() { WeightColumn = "POPULATION" }).WeightName);
        var children = Vary(town, new() { WeightColumn = "children" });
        Assert.Equal("children", children.WeightName);
        Assert.Equal(["population", "zip"], Open(children, "s1").Assignments().First().GetAttributes().Keys);
    }

    [Theory]
    [InlineData("name,x,y\na,0,0", null, null, null, null)]
    [InlineData("id,Name (en),Name (fr),x,y\na,Mill,Moulin,0,0", null, null, "Mill", "Mill")]
    [InlineData("name,town,x,y\na,Ely,0,0", "TOWN", null, "Ely", "Ely")]
    [InlineData("id,name,hall,x,y\na,Ely,Corn Exchange,0,0", null, "hall", "Ely", "Corn Exchange")]
    [InlineData("id,name,x,y\na,Ely,0,0", "id", null, "a", "a")]
    public void The_label_is_the_named_column_or_a_name_that_is_not_the_id(
        string table, string? demand, string? site, string? label, string? siteLabel)
    {
        var row = Open(Build(new() { Demand = Save(table), Columns = Labels(demand, site) }), "a").Assignments().Single();
        Assert.Equal((label, siteLabel), (row.Label, row.SiteLabel));
    }

    [Fact]
    public void A_label_column_that_is_not_there_is_refused() =>
        Refused(() => Town(new() { Columns = Labels(null, "title") }), "ColumnNotFound", "'title'", "-CandidateLabelColumn");

    [Theory]
    [InlineData("1,1,0\n1,2,5\n2,1,5\n2,2,0", "Ely")]
    [InlineData("1,1,9\n1,2,5\n2,1,5\n2,2,3", null)]
    public void Sites_of_a_cost_table_take_the_demands_labels_only_if_they_are_the_same_places(string pairs, string? label) =>
        Assert.Equal(label, Open(Costs($"from,to,cost\n{pairs}", "id,name\n2,Wye\n1,Ely"), "1").Sites().Single().Label);

    [Fact]
    public void A_cost_table_implies_both_units()
    {
        var problem = Costs("from,to,minutes,population\na,s,1,5\na,t,2,5");
        Assert.Equal(("minutes", "people"), (problem.CostName, problem.WeightName));
    }

    [Fact]
    public void Nodes_take_the_labels_of_the_demand_on_them()
    {
        var problem = Build(new() { Edge = Save("from,to,Length (km)\na,b,1\nb,c,1"), Demand = Save("id,name\nc,Ely") });
        Assert.Equal([null, "Ely"], Open(problem, "b", "c").Sites().Select(site => site.Label));
        Assert.Equal("kilometres", problem.CostName);
    }

    [Theory]
    [InlineData(',', "-12", "0", -12L)]
    [InlineData(',', "12", "0.25", 12.0)]
    [InlineData(',', "1.234", "3.0", 1.234)]
    [InlineData(';', "1.234", "3", "1.234")]
    [InlineData(';', "2,5", "3", "2,5")]
    [InlineData(',', "12", "007", "12")]
    [InlineData(',', "101.10", "1", "101.10")]
    [InlineData(',', "1234567890123456789", "1", "1234567890123456789")]
    [InlineData(',', "-", "1", "-")]
    [InlineData(',', "1.x", "1", "1.x")]
    public void A_column_is_numbers_only_if_that_loses_nothing(char separator, string first, string second, object value)
    {
        var problem = Points($"id|x|y|weight|note\na|0|0|1|{first}\nb|1|1|1|{second}".Replace('|', separator));
        Assert.Equal(value, problem.Content.Legend.Demand.AttributesOf(0)["note"]);
    }

    [Fact]
    public void A_workbooks_cells_keep_their_kind()
    {
        object[][] rows = [["id", "x", "y", "code", "area", "built"], ["a", 1, 2, "12", 2.5, new DateTime(1999, 12, 31)]];
        var problem = Build(new() { Demand = SaveWorkbook(workbook => workbook.AddWorksheet().Cell(1, 1).InsertData(rows)) });
        Assert.Equal(["12", 2.5, "1999-12-31"], problem.Content.Legend.Demand.AttributesOf(0).Values.ToArray());
    }

    [Fact]
    public void Each_of_many_rows_keeps_its_own_text()
    {
        string[] labels = [.. Enumerable.Range(0, 200).Select(row => new string('é', row % 7 + 1) + row)];
        var problem =
            Reopen(Points("id,x,y,name,Note,note\n" + string.Join('\n', labels.Select((label, row) => $"p{row},{row},0,{label},a,b"))));
        Assert.Equal(labels, Enumerable.Range(0, 200).Select(problem.Content.Legend.Candidates.LabelOf));
        Assert.Equal(["Note", "note (column 6)"], problem.Content.Legend.Demand.AttributesOf(199).Keys);
    }

    [Fact]
    public void A_column_with_a_huge_cell_is_left_out_with_a_warning()
    {
        Assert.Empty(Points($"id,x,y,outline\na,0,0,{new string('x', 40_000)}").Content.Legend.Demand.Attributes);
        Warned("'outline'");
    }

    [Theory]
    [InlineData("Total_Minutes", "minutes")]
    [InlineData("distKm", "kilometres")]
    [InlineData("duration_s", "seconds")]
    [InlineData("Distance (m)", "metres")]
    [InlineData("Cost [EUR]", "EUR")]
    [InlineData("Cost (2020)", null)]
    [InlineData("min_distance", null)]
    [InlineData("distance_min", null)]
    [InlineData("cost_per_km", null)]
    [InlineData("time", null)]
    public void A_cost_column_may_name_its_unit(string column, string? unit) => Assert.Equal(unit, UnitNames.OfCosts(column));

    [Theory]
    [InlineData("POP2020", "people")]
    [InlineData("Population (2020)", "people")]
    [InlineData("Demand (tonnes)", "tonnes")]
    [InlineData("weight", null)]
    public void So_may_a_column_of_weights(string column, string? unit) => Assert.Equal(unit, UnitNames.OfWeights(column));

    [Fact]
    public void Exports_end_with_the_attributes_of_all_their_problems()
    {
        PMedianSolution[] solutions = [Solve(Points("id,lat,lon,Cost\na,1,2,-3"), "a"), Solve(Town(), "s2")];
        string[] lines = Encoding.UTF8.GetString(Written(stream => CsvExport.Write(stream, solutions, default)))
            .ReplaceLineEndings("\n").Split('\n');
        Assert.EndsWith(",Load,Label,SiteLabel,CostName,WeightName,Input_Cost,children,zip", lines[0], StringComparison.Ordinal);
        Assert.EndsWith(",1,,,metres,,-3,,", lines[1], StringComparison.Ordinal);
        Assert.EndsWith(",50,Åby,<b>Quay</b>,metres,people,,5,00123", lines[2], StringComparison.Ordinal);

        using var workbook =
            new XLWorkbook(new MemoryStream(Written(stream => WorkbookExport.Write(stream, solutions, Assert.Fail, default))));
        Assert.Equal("=1+1", Last(workbook.Worksheet("Sites"), "Input_status").GetText());
        Assert.Equal(9, Last(workbook.Worksheet("Assignments"), "children").GetNumber());
        Assert.Equal("metres", Last(workbook.Worksheet("Summary"), "CostName").GetText());

        using var map = JsonDocument.Parse(Written(stream => GeoJsonExport.Write(stream, solutions, false, Warnings.Add, default)));
        var last = map.RootElement.GetProperty("features").EnumerateArray().Last().GetProperty("properties");
        Assert.Equal((9, "04567"), (last.GetProperty("children").GetInt32(), last.GetProperty("zip").GetString()));

        static XLCellValue Last(IXLWorksheet sheet, string column) =>
            sheet.LastRowUsed()!.Cell(sheet.Row(1).CellsUsed().Single(cell => cell.GetString() == column).Address.ColumnNumber).Value;
    }

    [Fact]
    public void A_map_of_a_known_system_is_in_degrees_and_keeps_x_and_y_as_properties()
    {
        var problem = Build(new() { Demand = Save("id,x,y\na,500000,6400000"), Crs = "EPSG:32633" });
        using var map = JsonDocument.Parse(Written(stream =>
            GeoJsonExport.Write(stream, [Solve(problem, "a")], false, Warnings.Add, default)));
        var site = map.RootElement.GetProperty("features")[0];
        Assert.Equal(15, site.GetProperty("geometry").GetProperty("coordinates")[0].GetDouble(), precision: 9);
        Assert.Equal((500_000.0, "metres"), (site.GetProperty("properties").GetProperty("X").GetDouble(), problem.CostName));
        Assert.Empty(Warnings);
    }

    [Fact]
    public void The_report_speaks_in_labels_and_units_as_text()
    {
        var report = new Report();
        report.Add(Solve(Town(new() { CostName = "<i>steps_{2}" }), "s1", "s2"));
        string page = Encoding.UTF8.GetString(Written(stream => report.Write(stream, null, Assert.Fail, default)));
        Assert.All(
            ["Mill and &lt;b&gt;Quay&lt;/b&gt;", "Mill (s1)", "People served", "Average cost (&lt;i&gt;steps_{2})"],
            words => Assert.Contains(words, page, StringComparison.Ordinal));
        Assert.All(["<b>Quay", "<i>steps"], markup => Assert.DoesNotContain(markup, page, StringComparison.Ordinal));
    }

    private static ColumnChoices Labels(string? demand, string? site) => new()
    {
        DemandLabel = ColumnRole.DemandLabel with { Given = demand },
        CandidateLabel = ColumnRole.CandidateLabel with { Given = site },
    };

    private static PMedianSolution Solve(PMedianProblem problem, params string[] sites) =>
        StorageTests.Open(problem, problem.ResolveSites(sites));

    private static Catchments Open(PMedianProblem problem, params string[] sites) => new(Solve(problem, sites));

    private static byte[] Written(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return stream.ToArray();
    }

    private PMedianProblem Town(ProblemRequest? request = null) =>
        Build((request ?? new()) with { Demand = Save(Demand), Candidate = Save(Sites) });
}
