using System.Globalization;
using PMedianTools.Model;

namespace PMedianTools.Binding;

/// <summary>Finds the solution in whatever stands for one: a solution, a result or a bound, live or deserialised, or a row from Import-Csv.</summary>
internal static class SolutionArguments
{
    /// <param name="problems">The <c>-Problem</c> argument. If it is given, the solution is joined to the one with its fingerprint.</param>
    public static PMedianSolution Resolve(object? input, IReadOnlyList<PMedianProblem>? problems) => (Arguments.Unwrap(input) switch
    {
        PMedianSolution solution => solution,
        PMedianBound bound when bound.GetBestSolution() is { } best => best,
        _ => Rebuild(PSObject.AsPSObject(input ?? "")),
    }).Join(problems);

    /// <summary>Serialisation keeps properties and drops methods, so a rebuilt result has no prices and no history.</summary>
    private static PMedianSolution Rebuild(PSObject input)
    {
        object? Value(string name) => Arguments.Unwrap(input.Properties[name]?.Value);
        string Text(string name) => Convert.ToString(Value(name), CultureInfo.InvariantCulture) ?? "";

        // Export-Csv writes a decimal comma in some cultures, and never a thousands separator.
        double? Number(string name) => Arguments.TryGetNumber(Text(name).Replace(',', '.'), out double number) && double.IsFinite(number) ? number : null;

        string[] sites = Value("Sites") switch
        {
            null => [],
            string text => [.. SiteList.Parse(text)],
            var list => [.. Arguments.Flatten(list).Select(site => Convert.ToString(Arguments.Unwrap(site), CultureInfo.InvariantCulture) ?? "")],
        };
        if ((Number("Objective") ?? Number("Best")) is not { } objective || sites.Length == 0 || Text("ProblemFingerprint").Length == 0)
        {
            throw NotASolution(input);
        }

        var data = new SolutionData
        {
            ProblemName = Text("ProblemName"),
            ProblemFingerprint = Text("ProblemFingerprint"),
            Algorithm = Text("Algorithm"),
            Settings = Text("Settings"),
            Objective = objective,
            MeanCost = Number("MeanCost"),
            Sites = new(sites),
            KnownOptimum = Number("KnownOptimum"),
            Seed = (int?)Number("Seed"),
            Replicate = (int?)Number("Replicate"),
            Iterations = (long?)Number("Iterations"),
            Elapsed = TimeSpan.TryParse(Text("Elapsed"), CultureInfo.InvariantCulture, out var elapsed) ? elapsed : default,
        };

        // A bound has a LowerBound too, but a statistical one, and no IsOptimal.
        return Value("IsOptimal") is not null && Number("LowerBound") is { } bound && Enum.TryParse(Text("StopReason"), out StopReason reason)
            ? new PMedianResult(data, bound, reason, [], [])
            : new PMedianSolution(data);
    }

    private static PMedianException NotASolution(PSObject input) => new(
        "NotASolution", FaultKind.InvalidArgument,
        $"The input, a {input.TypeNames.FirstOrDefault()}, holds no solution. " + input.BaseObject switch
        {
            PMedianProblem => "Solve the problem first, with Find-PMedianSolution.",
            string or FileInfo => "Read a file with Import-PMedianSolution, or price a list of sites with Measure-PMedianSolution.",
            _ => "Give a solution, a result, or a bound that was computed from solutions.",
        });
}
