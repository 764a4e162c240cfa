namespace PMedianTools.Benchmarks;

/// <summary>Our result for a published TSPLIB row, on all cores.</summary>
internal sealed record RowRun(Instance Row, PMedianResult Result)
{
    public double ExcessPercent => Row.ExcessPercent(Result.Objective);

    /// <summary>By how many points the proven gap is wider than the row's linear one.</summary>
    public double ExtraGap => Result.GapPercent - Row.LinearGapPercent;

    /// <summary>A bound above a published solution, or a solution below a published optimum.</summary>
    public bool ContradictsRecord => Result.LowerBound > Row.Best || (Row.Proven && Result.Objective < Row.Best);

    /// <summary>Solves and prints the rows that PMEDIAN_PROBLEMS lets through. Sites that beat a record go to <c>out/records</c>.</summary>
    public static List<RowRun> Of(IEnumerable<Instance> rows, double defaultSeconds = 60) =>
        [.. rows.Where(row => ModelProblem.IsChosen($"{row}")).Select(row =>
        {
            var problem = row.Load();
            GC.Collect();
            var run = new RowRun(row, Runs.Find(problem, Data.AllThreads, new() { TimeLimit = ModelRun.TimeLimit(defaultSeconds) }));
            Console.WriteLine(run);
            if (run.ExcessPercent < 0)
            {
                string folder = Directory.CreateDirectory(Path.Combine(Data.Root, "out", "records")).FullName;
                File.WriteAllLines(Path.Combine(folder, $"{row.Name}-p{row.SiteCount}.txt"), run.Result.Sites);
            }

            return run;
        })];

    public override string ToString() =>
        $"{Row,-19} {Result.StopReason,-11} {Result.Elapsed.TotalSeconds,6:F2} s  {Result.Objective,10} ({ExcessPercent:+0.0000;-0.0000}%)  " +
        $"bound {Result.LowerBound}, proven gap {Result.GapPercent:F4}%, LP gap {Row.LinearGapPercent:F4}%" +
        (ContradictsRecord ? "  CONTRADICTS THE RECORD" : "");
}
