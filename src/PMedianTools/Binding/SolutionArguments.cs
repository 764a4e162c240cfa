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
        var row = new ReplicateRow(input);
        if ((row.Number("Objective") ?? row.Number("Best")) is not { } objective || row.Sites() is not { Count: > 0 } sites || row.Text("ProblemFingerprint") is not { } fingerprint)
        {
            throw NotASolution(input);
        }

        var data = new SolutionData
        {
            ProblemName = row.Text("ProblemName") ?? "",
            ProblemFingerprint = fingerprint,
            Algorithm = row.Text("Algorithm") ?? "",
            Settings = row.Text("Settings") ?? "",
            Objective = objective,
            MeanCost = row.Number("MeanCost"),
            Sites = new([.. sites]),
            KnownOptimum = row.Number("KnownOptimum"),
            Seed = row.Integer("Seed"),
            Replicate = row.Integer("Replicate"),
            Iterations = (long?)row.Number("Iterations"),
            Elapsed = row.Time("Elapsed") ?? default,
            Goal = Enum.TryParse(row.Text("Goal"), out Goal goal) && Enum.IsDefined(goal) ? goal : Goal.TotalCost,
            ServiceCost = row.Number("ServiceCost"),
            OpeningCost = row.Number("OpeningCost"),
            UnservedWeight = row.Number("UnservedWeight"),
            WorstCost = row.Number("WorstCost"),
            CoveredPercent = row.Number("CoveredPercent"),
        };

        // A bound has a LowerBound too, but a statistical one, and no IsOptimal.
        return row.Text("IsOptimal") is not null && row.Number("LowerBound") is { } bound &&
            Enum.TryParse(row.Text("StopReason"), out StopReason reason) && Enum.IsDefined(reason)
            ? new PMedianResult(data, bound, reason, [], [])
            : new PMedianSolution(data);
    }

    private static PMedianException NotASolution(PSObject input) => new(
        "NotASolution", FaultKind.InvalidArgument,
        $"The input, a {input.TypeNames.FirstOrDefault()}, holds no solution. " + input.BaseObject switch
        {
            _ when LiveProblemAttribute.AdviceOn(input) is { } advice => advice,
            PMedianProblem => "Solve the problem first, with Find-PMedianSolution.",
            string or FileInfo => "Read a file with Import-PMedianSolution, or price a list of sites with Measure-PMedianSolution.",
            _ => "Give a solution, a result, or a bound that was computed from solutions.",
        });
}
