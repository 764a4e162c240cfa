namespace PMedianTools.Benchmarks;

/// <summary>What the module adds to a script's start: whole processes, timed in turn so that noise falls on both alike.</summary>
internal sealed class StartupSuite : Suite
{
    private const int Rounds = 11;

    public override void Run()
    {
        string import = $"Import-Module {ShellRun.Quote(Path.Combine(Data.Root, "out", "PMedianTools"))}";
        string read = $"{import}; $problem = Import-ORLibProblem {ShellRun.Quote(Data.Shared("data/orlib/pmed1.txt"))}";
        (string Name, string Command)[] scripts =
        [
            ("the shell alone", "$null = 1"),
            ("importing the module", import),
            ("and reading pmed1", read),
            ("and solving it", $"{read}; if (($problem | Find-PMedianSolution).Objective -ne 5819) {{ exit 1 }}"),
        ];

        double[][] seconds = [.. Enumerable.Range(0, Rounds).Select(_ => Array.ConvertAll(scripts, script => Seconds(() => Shell(script.Command))))];
        double[] medians = [.. scripts.Select((_, k) => seconds.Select(round => round[k]).Order().ElementAt(Rounds / 2))];
        foreach (var (script, median) in scripts.Zip(medians)) Console.WriteLine($"{script.Name,-22} {median,6:0.000} s");
        AtMost("importing and solving pmed1, as a share of the shell's start-up", medians[^1] / medians[0] - 1, 0.5);
    }

    private static void Shell(string command) => Peers.Execute("pwsh", "-NoProfile", "-NonInteractive", "-Command", command);
}
