using System.Globalization;

namespace PMedianTools.Benchmarks;

/// <summary>A command run in a new shell with the staged module, so that its peak memory is its own.</summary>
/// <param name="Megabytes">The process's peak, the shell included.</param>
/// <param name="AddedMegabytes">How much of that peak came with the command.</param>
/// <param name="Output">The command's output objects, as text.</param>
internal sealed record ShellRun(double Seconds, double Megabytes, double AddedMegabytes, string[] Output)
{
    public static ShellRun Of(string command)
    {
        string[] lines = Peers.Execute("pwsh", "-NoProfile", "-NonInteractive", "-WorkingDirectory", Data.Root, "-Command", $$"""
            $ErrorActionPreference = 'Stop'
            $ProgressPreference = 'SilentlyContinue'
            Import-Module ./out/PMedianTools
            $before = (Get-Process -Id $PID).PeakWorkingSet64
            $time = Measure-Command { $output = & { {{command}} } }
            $time.TotalSeconds, ($before / 1e6), ((Get-Process -Id $PID).PeakWorkingSet64 / 1e6) + $output | ForEach-Object { "$_" }
            """).Trim().Split('\n', StringSplitOptions.TrimEntries);
        return new(Number(lines[0]), Number(lines[2]), Number(lines[2]) - Number(lines[1]), lines[3..]);
    }

    public static string Quote(string text) => $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";

    public double NumberAt(int line) => Number(Output[line]);

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
