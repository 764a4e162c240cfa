using System.Globalization;
using PMedianTools.IO.Libraries;
using PMedianTools.Running;

namespace PMedianTools.Benchmarks;

/// <summary>A public problem with its published values.</summary>
/// <param name="Best">The optimum, or the best value known.</param>
internal sealed record Instance(string Name, string Path, int SiteCount, double Best, double? LinearBound = null, bool Proven = true)
{
    /// <summary>Reads the problem. TSPLIB costs are rounded down, as in the published records.</summary>
    public PMedianProblem Load()
    {
        var problem = Path.EndsWith(".tsp", StringComparison.Ordinal)
            ? LibraryFiles.ImportTspLib(Path, SiteCount, null, DistanceRounding.Floor, Data.OneThread, Console.WriteLine)
            : LibraryFiles.ImportORLib(Path, SiteCount, null, Data.OneThread, Console.WriteLine).Single();
        _ = problem.Fingerprint;
        return problem;
    }

    public double ExcessPercent(double objective) => 100 * (objective - Best) / Best;

    /// <summary>The published linear bound's distance below the best value.</summary>
    public double LinearGapPercent => -ExcessPercent(LinearBound!.Value);

    public override string ToString() => $"{Name} p={SiteCount}";
}

/// <summary>The checkout, and the public data that is kept beside it.</summary>
internal static class Data
{
    public static string Root { get; } = FindRoot();

    public static RunContext OneThread => new(1, default);

    public static RunContext AllThreads => new(Environment.ProcessorCount, default);

    public static Instance[] ORLibrary => [.. Rows("data/orlib/optima.csv").Select(
        row => new Instance(row[0], Shared($"data/orlib/{row[0]}.txt"), (int)Number(row[2]), Number(row[3])))];

    public static Instance[] TspLibrary => Records("records.csv");

    /// <summary>The published rows of 24,978 points and more.</summary>
    public static Instance[] HugeRows =>
        [.. Records("records-huge.csv").Union(TspLibrary.Where(row => row.Name == "pla85900"))];

    /// <summary>The seven problems on which the heuristics meet FasterPAM.</summary>
    public static Instance[] HeuristicSet =>
        [ORLibrary[^1], .. TspLibrary.Where(row => row is { Name: "fl1400" or "pcb3038", SiteCount: 10 or 100 or 500 })];

    /// <summary>A path under <c>../shared</c>. The suite is skipped when it is missing.</summary>
    public static string Shared(string relativePath)
    {
        string path = Path.GetFullPath(Path.Combine(Root, "..", "shared", relativePath));
        return Path.Exists(path) ? path : throw new MissingInputException($"../shared/{relativePath} is missing.");
    }

    private static Instance[] Records(string file) => [.. Rows($"data/tsplib/{file}").Select(row =>
        new Instance(row[0], Shared($"data/tsplib/{row[0]}.tsp"), (int)Number(row[1]), Number(row[2]), Number(row[4]), bool.Parse(row[3])))];

    private static IEnumerable<string[]> Rows(string relativePath) => File.ReadLines(Shared(relativePath)).Skip(1).Select(line => line.Split(','));

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(Environment.CurrentDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "PMedianTools.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The benchmarks must run from inside a checkout.");
        }

        return folder.FullName;
    }
}
