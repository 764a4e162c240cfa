using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using ClosedXML.Excel;
using PMedianTools.Costs;
using PMedianTools.IO.Exports;
using PMedianTools.IO.Reports;
using PMedianTools.IO.Storage;
using PMedianTools.IO.Tests.Planner;
using PMedianTools.Model;

namespace PMedianTools.IO.Tests.Answers;

/// <summary>Solution files, exports and reports under every goal and rule.</summary>
public sealed class RuledOutputTests
{
    private static readonly Rules Priced = new() { OpeningCosts = [5, 7], UnservedCost = 6, Within = 2 };
    private static readonly Rules Coverage = new() { Goal = Goal.Coverage, Within = 2, MaxCost = 6 };
    private static readonly Rules Fewest = new() { Goal = Goal.FewestSites, Within = 3, CoverPercent = 40 };
    private static readonly Rules Worst = new() { Goal = Goal.WorstCost, CoverPercent = 40, CurrentSites = [0], MaxNewSiteCount = 1 };

    private static PMedianResult[] EveryGoal => [Solved(Priced, null), Solved(Coverage, 1), Solved(Fewest, null), Solved(Worst, 1)];

    [Fact]
    public void Version_2_is_written_only_where_version_1_would_be_mistaken()
    {
        static int VersionOf(params PMedianSolution[] solutions) =>
            JsonDocument.Parse(Written(stream =>
                SolutionFile.Write(stream, solutions))).RootElement.GetProperty("version").GetInt32();
        var plain = Solved(new() { Within = 2, CurrentSites = [0], MaxNewSiteCount = 1 }, 1);
        Assert.Equal(1, VersionOf(plain));
        Assert.All(
            [.. EveryGoal, Solved(new() { UnservedCost = 6 }, 1), Solved(new() { OpeningCosts = [5, 7] }, 1)],
            solution => Assert.Equal(2, VersionOf(plain, solution)));
    }

    [Fact]
    public void Every_figure_comes_back_from_a_new_file_and_from_the_version_2_fixture()
    {
        byte[] written = Written(stream => SolutionFile.Write(stream, EveryGoal));
        foreach (byte[] file in (byte[][])[written, File.ReadAllBytes(StorageTests.Fixture("solutions-v2.json"))])
        {
            Assert.Equal(
                EveryGoal.Select(solution => $"{solution.Data with { Problem = null }}"),
                SolutionFile.Read(new MemoryStream(file), "file").Select(solution => $"{solution.Data}"));
        }
    }

    [Fact]
    public void A_file_that_names_no_goal_gives_what_its_objective_implies()
    {
        using var file = File.OpenRead(StorageTests.Fixture("solutions-v1.json"));
        Assert.True(SolutionFile.Read(file, "file")[0] is
        {
            Goal: Goal.TotalCost, ServiceCost: 14, OpeningCost: 0,
            UnservedWeight: 0, WorstCost: null
        });
    }

    [Fact]
    public void Exports_add_their_columns_at_the_end_and_leave_an_unserved_point_without_a_site()
    {
        PMedianSolution[] solutions = [Solved(Priced, null)];
        Assert.Equal(
            [
                "Solution,ProblemName,SiteCount,Demand,Site,Weight,Cost,BackupSite,BackupCost,IsCovered," +
                    "X,Y,Latitude,Longitude,Share,Load,Label,SiteLabel,CostName,WeightName",
                "1,line,1,a,s,1,1,,,true,1,0,,,1,1,,,,", "1,line,1,b,s,3,3,,,false,3,0,,,1,3,,,,", "1,line,1,c,,4,,,,false,9,0,,,1,4,,,,",
            ],
            Encoding.UTF8.GetString(Written(stream =>
                CsvExport.Write(stream, solutions, default))).Trim('\uFEFF').Trim().Split("\r\n"),
            StringComparer.OrdinalIgnoreCase);

        using var workbook =
            new XLWorkbook(new MemoryStream(Written(stream => WorkbookExport.Write(stream, solutions, Assert.Fail, default))));
        string Cells(string sheet, string range) =>
            string.Join(' ', workbook.Worksheet(sheet).Range(range).Cells().Select(cell => cell.GetString()));
        Assert.Equal("Goal ServiceCost OpeningCost UnservedWeight WorstCost TotalCost 10 5 4 3", Cells("Summary", "P1:T2"));
        Assert.Equal("ClosureCost Status OpeningCost CoveredPercent 9 New 5 25", Cells("Sites", "I1:L2"));

        using var map = JsonDocument.Parse(Written(stream => GeoJsonExport.Write(stream, solutions, false, _ => { }, default)));
        var unserved = map.RootElement.GetProperty("features")[3].GetProperty("properties");
        Assert.Equal((null, false), (unserved.GetProperty("Site").GetString(), unserved.GetProperty("IsCovered").GetBoolean()));
    }

    [Theory]
    [InlineData(0, "1 site gives a total cost of 39.", "No other choice of any number of sites costs less.",
        "10 is travel, 5 is for opening sites and 24 is for unserved demand", "Half of the demand served", "Each open site costs 5")]
    [InlineData(1, "1 site covers 12.5% of the demand within a cost of 2.", "beyond a cost of 6 covers more.",
        "For a demand of 3, the cost is over 2. The plan leaves a demand of 4 unserved.", "Not served 50%")]
    [InlineData(2, "1 site meets the target, covering 50% of the demand within a cost of 3.", "can cover 40% of the demand",
        "No other choice meets the target with fewer sites.")]
    [InlineData(3, "1 site serves at least 40% of the demand within a cost of 3.",
        "of 1 site that opens at most 1 new site does so within a lower cost.")]
    public void The_report_speaks_of_each_goal_in_its_own_terms(int goal, params string[] phrases)
    {
        var solution = EveryGoal[goal];
        string text = ReportOf(solution);
        Assert.All(phrases, phrase => Assert.Contains(phrase, text, StringComparison.Ordinal));
        foreach (string page in (string[])[text, ReportOf(solution.With(solution.Data with { Problem = null }))])
        {
            Assert.Equal(goal == 0, page.Contains("total cost", StringComparison.OrdinalIgnoreCase));
        }
    }

    [Fact]
    public void Sites_that_break_a_rule_never_borrow_a_proof()
    {
        var proven = Solved(new() { RequiredSites = [0] }, 1);
        var given = new PMedianSolution(SolutionData.Evaluate(proven.Problem!, [1], "Given", ""));
        Assert.True(given.Objective < proven.Objective);
        Assert.Contains("Breaks a rule. 'line' requires 's'", ReportOf(given), StringComparison.Ordinal);
        Assert.Contains("total cost of 46", ReportOf(given, new PMedianResult(proven.Data, 40, StopReason.TimeLimit, [], [])),
            StringComparison.Ordinal);
    }

    private static PMedianResult Solved(Rules rules, int? siteCount)
    {
        Positions demand = new([1, 3, 9], [0, 0, 0], false), sites = new([0, 8], [0, 0], false);
        var content = new ProblemContent(["a", "b", "c"], [1, 3, 4], ["s", "t"],
            new CoordinateCosts(demand, sites, Metric.EuclideanNearest), rules)
        {
            DemandPositions = demand,
            CandidatePositions = sites,
        };
        var data = SolutionData.For(new("line", content), content.Evaluate([0]), siteCount, "Given", "");
        return new(data, data.Objective, StopReason.Optimal, [], [0, 0, 0]);
    }

    internal static string ReportOf(params PMedianSolution[] solutions)
    {
        var report = new Report();
        Array.ForEach(solutions, solution => report.Add(solution));
        string page = Encoding.UTF8.GetString(Written(stream => report.Write(stream, null, Assert.Fail, default)));
        return WebUtility.HtmlDecode(Regex.Replace(page, @"(?s)(<(script|style).*?</\2>|<[^>]+>|\s)+", " "));
    }

    internal static byte[] Written(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return stream.ToArray();
    }
}
