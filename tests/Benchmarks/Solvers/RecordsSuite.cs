namespace PMedianTools.Benchmarks;

/// <summary>Ten minutes on each of the hardest rows up to 13,509 points, and on each huge row that nobody has proven.</summary>
internal sealed class RecordsSuite : Suite
{
    private const double LongSeconds = 600;

    public override bool IsLong => true;

    public override void Run()
    {
        var hard = RowRun.Of(
            Data.TspLibrary.Where(row => row is { Name: "fl1400", SiteCount: 500 } or { Name: "rl5934", SiteCount: 50 or 400 }
                or { Name: "usa13509", SiteCount: 100 or 500 or 600 or 700 or 900 }),
            LongSeconds);
        var open = RowRun.Of(Data.HugeRows.Where(row => !row.Proven), LongSeconds);
        AtMost("Results that contradict a published value", hard.Concat(open).Count(run => run.ContradictsRecord), 0);
        AtMost($"Hard rows not proven, of {hard.Count}", hard.Count(run => !run.Result.IsOptimal), 4);
    }
}
