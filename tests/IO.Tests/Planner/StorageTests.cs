using System.Globalization;
using System.Text;
using ClosedXML.Excel;
using NetTopologySuite.Features;
using NetTopologySuite.IO;
using PMedianTools.IO.Exports;
using PMedianTools.IO.Storage;
using PMedianTools.Model;

namespace PMedianTools.IO.Tests.Planner;

public sealed class StorageTests : PlannerFiles
{
    private const string Awkward = "id,weight,lat,lon\n=1+1,2.5,59.3,18.1\n007,1,59.4,18.2\n\"<b>\"\"Å\"\" & _x0041_\u0001\",0,59.5,200\n$=A1,1,59.6,18.3";

    /// <summary>Files that version 1 of each format wrote. They are never written again: every later release must read them.</summary>
    public static string Fixture(string name) => Repository.File("tests/IO.Tests/Planner/Fixtures", name);

    [Fact]
    public void Problems_of_every_kind_come_back_whole()
    {
        var problems = EveryKind();
        using var stream = new MemoryStream();
        ProblemFile.Write(stream, problems);
        AssertSame(problems, ProblemFile.Read(new MemoryStream(stream.ToArray()), "memory"));
    }

    [Fact]
    public void Version_1_files_still_open()
    {
        var problems = ProblemFile.Read(new MemoryStream(File.ReadAllBytes(Fixture("problems-v1.pmedian"))), "fixture");
        AssertSame(EveryKind(), problems);
        var solutions = SolutionFile.Read(new MemoryStream(File.ReadAllBytes(Fixture("solutions-v1.json"))), "fixture");
        Assert.Equivalent(Solutions(problems[0]).Select(Describe), solutions.Select(solution => Describe(solution.Join(problems))), strict: true);
    }

    [Fact]
    public void Solutions_come_back_whole()
    {
        var written = Solutions(EveryKind()[0]);
        using var stream = new MemoryStream();
        SolutionFile.Write(stream, written);
        Assert.Equal(written.Select(Describe), SolutionFile.Read(new MemoryStream(stream.ToArray()), "memory").Select(Describe));
    }

    [Fact]
    public void Newer_and_foreign_files_are_refused()
    {
        byte[] problems = File.ReadAllBytes(Fixture("problems-v1.pmedian"));
        string solutions = File.ReadAllText(Fixture("solutions-v1.json"));
        static object Read(string json) => SolutionFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(json)), "file");
        Refused(() => ProblemFile.Read(new MemoryStream([.. problems[..8], 3, .. problems[9..]]), "file"), "NewerFileVersion", "version 3");
        Refused(() => ProblemFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(solutions)), "file"), "WrongFileFormat");
        Refused(() => Read(solutions.Replace("\"version\": 1", "\"version\": 3", StringComparison.Ordinal)), "NewerFileVersion",
            "version 3");
        Refused(() => Read(solutions.Replace("\"sites\"", "\"sights\"", StringComparison.Ordinal)), "DamagedFile", "'sites'");
        Refused(() => Read(solutions[..^20]), "DamagedFile");
        Refused(() => Read("{}"), "WrongFileFormat");
    }

    [Fact]
    public void A_problem_file_is_refused_wherever_it_is_cut()
    {
        byte[] bytes = File.ReadAllBytes(Fixture("problems-v1.pmedian"));
        for (int length = 12; length < bytes.Length; length++) Refused(() => ProblemFile.Read(new MemoryStream(bytes[..length]), "file"), "DamagedFile");
    }

    [Fact]
    public void A_workbook_keeps_ids_as_text_and_numbers_as_numbers()
    {
        var solution = Open(Points(Awkward), 0);
        using var stream = new MemoryStream();
        CultureInfo.CurrentCulture = new("sv-SE");
        WorkbookExport.Write(stream, [solution], Assert.Fail, default);
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        using var workbook = new XLWorkbook(new MemoryStream(stream.ToArray()));
        var ids = workbook.Worksheet("Assignments").Range("D2:D5").Cells().ToList();

        // The format escapes a control character as _x0001_, which this reader leaves to its caller.
        Assert.Equal(solution.Problem!.Content.DemandIds, ids.Select(cell => System.Xml.XmlConvert.DecodeName(cell.GetText())));
        Assert.DoesNotContain(workbook.Worksheets.SelectMany(sheet => sheet.CellsUsed()), cell => cell.HasFormula);
        Assert.Equal(2.5, workbook.Worksheet("Assignments").Cell("F2").Value.GetNumber());
        Assert.Equal(solution.Objective, workbook.Worksheet("Summary").Cell("D2").Value.GetNumber());
        Assert.Equal("=1+1", workbook.Worksheet("Sites").Cell("D2").GetText());
    }

    [Fact]
    public void A_csv_file_disarms_formulas()
    {
        using var stream = new MemoryStream();
        CsvExport.Write(stream, [Open(new("p", Points(Awkward).Content), 0)], default);
        Assert.Equal("1,p,1,'=1+1,'=1+1,2.5,0,,,,,,59.3,18.1,1,2.5,,,metres,",
            Encoding.UTF8.GetString(stream.ToArray()).Split("\r\n")[1].Replace("\"", "", StringComparison.Ordinal));
    }

    [Fact]
    public void GeoJson_has_longitude_first()
    {
        using var stream = new MemoryStream();
        GeoJsonExport.Write(stream, [Open(Points(Awkward), 1)], false, Warnings.Add, default);
        var features = new GeoJsonReader().Read<FeatureCollection>(Encoding.UTF8.GetString(stream.ToArray()));
        Assert.Equal([18.2, 18.1, 18.2, -160, 18.3], features.Select(feature => feature.Geometry.Coordinate.X));
        Assert.Equal(["Site", "007", 4.5], ((string[])["Kind", "Site", "Weight"]).Select(name => features[0].Attributes[name]));
        Assert.Throws<PMedianException>(() => GeoJsonExport.Write(stream, [Open(Costs("id,s\na,1"), 0)], false, Warnings.Add, default));
    }

    internal static PMedianSolution Open(PMedianProblem problem, params int[] sites) =>
        new(SolutionData.Evaluate(problem, sites, "Given", ""));

    private static PMedianSolution[] Solutions(PMedianProblem problem) =>
    [
        new(Open(problem, 0).Data with { Seed = -7, Replicate = 3, Iterations = 1L << 60, Elapsed = TimeSpan.FromTicks(12_345_679), Settings = "Preset=Tuned" }),
        new PMedianResult(Open(problem, 0, 1).Data, 0.1 + 0.2, StopReason.TimeLimit, [new(TimeSpan.FromSeconds(1), null, 0), new(TimeSpan.FromSeconds(2), 7, 0.3)], [1.5, 1e-300]),
    ];

    private static string Describe(PMedianSolution solution) => string.Join('|', solution.Data with { Problem = null }, solution is PMedianResult result
        ? string.Join('|', [result.LowerBound, result.StopReason, .. result.GetPrices(), .. result.GetHistory().Select(point => (point.Elapsed, point.Objective, point.LowerBound))])
        : "");

    private static void AssertSame(List<PMedianProblem> expected, List<PMedianProblem> actual)
    {
        Assert.Equal(expected.Select(Facts), actual.Select(Facts));
        Assert.Equal(expected.Select(CostRows), actual.Select(CostRows));
        Assert.Equal(expected.Select(problem => problem.Content.CandidatePositions?.Y), actual.Select(problem => problem.Content.CandidatePositions?.Y));

        static object Facts(PMedianProblem problem) => (problem.Name, problem.SiteCount, problem.KnownOptimum, problem.Fingerprint);
    }

    private List<PMedianProblem> EveryKind() =>
    [
        new("matrix", Costs("id,s,t\na,1,2.5\nb,4,", "id,weight\na,2\nb,3").Content, 1, 14),
        Build(new() { Name = "lists", Cost = Save("id,s,t,u\na,1,,\nb,,,6"), MaxCost = 6, RequiredSites = _ => [2] }),
        Build(new() { Name = "Åland", Demand = Save(Awkward), SiteCount = 2 }),
        Build(new() { Name = "network", Edge = Save("from,to,length\na,b,1.5\nb,c,2"), Directed = true }),
    ];
}
