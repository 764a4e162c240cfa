namespace PMedianTools.Benchmarks;

/// <summary>A long cost table of 10 million rows, loaded by New-PMedianProblem and read by Import-Csv, each in a new shell.</summary>
internal sealed class CostTableSuite : Suite
{
    private const int Sites = 1000;
    private const int Rows = 10_000_000;

    public override bool IsLong => true;

    public override void Run()
    {
        string path = Path.Combine(Data.Root, "out", "costs.csv");
        try
        {
            double tenth = Load(path, Rows / 10).AddedMegabytes;
            var full = Load(path, Rows);

            // The rows are thrown away as they come, which is Import-Csv at its quickest.
            double peer = ShellRun.Of($"Import-Csv -LiteralPath {ShellRun.Quote(path)} | Out-Null").Seconds;
            Console.WriteLine($"Import-Csv: {peer:0.0} s");
            AtLeast("Import-Csv's time over ours", peer / full.Seconds, 10);
            AtMost("Memory for ten times the rows", full.AddedMegabytes / tenth, 11);
        }
        finally
        {
            File.Delete(path);
        }
    }

    private static ShellRun Load(string path, int rows)
    {
        var random = new Random(1);
        using (var file = new StreamWriter(path))
        {
            file.Write("origin,destination,minutes\n");
            for (int row = 0; row < rows; row++) file.Write($"D{row / Sites:00000},S{row % Sites:0000},{random.NextDouble() * 90:0.00}\n");
        }

        // A run this short is at the mercy of the machine's other work, so the median of five counts.
        string load = $"if ((New-PMedianProblem -Cost {ShellRun.Quote(path)}).DemandCount -ne {rows / Sites}) {{ exit 1 }}";
        var runs = Enumerable.Range(0, 5).Select(_ => ShellRun.Of(load)).OrderBy(run => run.Seconds).ToList();
        var used = runs[2];
        Console.WriteLine(
            $"{rows:N0} rows, {new FileInfo(path).Length / 1e6:0} MB: {used.Seconds:0.00} s ({runs[0].Seconds:0.00} to {runs[^1].Seconds:0.00}) and {used.AddedMegabytes:0} MB more memory at the peak");
        return used;
    }
}
