using System.Globalization;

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
            double tenth = Load(path, Rows / 10).Megabytes;
            var (seconds, megabytes) = Load(path, Rows);

            // The rows are thrown away as they come, which is Import-Csv at its quickest.
            double peer = InShell("Import-Csv -LiteralPath $path | Out-Null", path).Seconds;
            Console.WriteLine($"Import-Csv: {peer:0.0} s");
            AtLeast("Import-Csv's time over ours", peer / seconds, 10);
            AtMost("Memory for ten times the rows", megabytes / tenth, 11);
        }
        finally
        {
            File.Delete(path);
        }
    }

    private static (double Seconds, double Megabytes) Load(string path, int rows)
    {
        var random = new Random(1);
        using (var file = new StreamWriter(path))
        {
            file.Write("origin,destination,minutes\n");
            for (int row = 0; row < rows; row++) file.Write($"D{row / Sites:00000},S{row % Sites:0000},{random.NextDouble() * 90:0.00}\n");
        }

        // A run this short is at the mercy of the machine's other work, so the median of five counts.
        var runs = Enumerable.Range(0, 5).Select(_ => InShell($"if ((New-PMedianProblem -Cost $path).DemandCount -ne {rows / Sites}) {{ exit 1 }}", path)).Order().ToList();
        var used = runs[2];
        Console.WriteLine(
            $"{rows:N0} rows, {new FileInfo(path).Length / 1e6:0} MB: {used.Seconds:0.00} s ({runs[0].Seconds:0.00} to {runs[^1].Seconds:0.00}) and {used.Megabytes:0} MB more memory at the peak");
        return used;
    }

    private static (double Seconds, double Megabytes) InShell(string command, string path)
    {
        string[] figures = Peers.Execute("pwsh", "-NoProfile", "-NonInteractive", "-WorkingDirectory", Data.Root, "-Command", $$"""
            $ErrorActionPreference = 'Stop'
            $ProgressPreference = 'SilentlyContinue'
            Import-Module ./out/PMedianTools
            $path = '{{path.Replace("'", "''", StringComparison.Ordinal)}}'
            $before = (Get-Process -Id $PID).PeakWorkingSet64
            $time = Measure-Command { {{command}} }
            "$($time.TotalSeconds) $(((Get-Process -Id $PID).PeakWorkingSet64 - $before) / 1e6)"
            """).Trim().Split(' ');
        return (double.Parse(figures[0], CultureInfo.InvariantCulture), double.Parse(figures[1], CultureInfo.InvariantCulture));
    }
}
