using System.Collections;
using System.Management.Automation.Language;
using PMedianTools.IO.Tables;

namespace PMedianTools.Binding;

/// <summary>Completes a column parameter from the tables that are already named on the command line.</summary>
internal sealed class ColumnCompleter : IArgumentCompleter
{
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName, string parameterName, string wordToComplete, CommandAst commandAst, IDictionary fakeBoundParameters)
    {
        string[] tables = parameterName switch
        {
            "DemandIdColumn" => ["Demand"],
            "CandidateIdColumn" => ["Candidate"],
            "WeightColumn" => [fakeBoundParameters.Contains("Demand") ? "Demand" : "Cost"],
            "FromColumn" or "ToColumn" or "CostColumn" => ["Cost", "Edge"],
            _ => ["Demand", "Candidate"],
        };
        string typed = wordToComplete.Trim('\'', '"');
        return [.. tables
            .SelectMany(table => Columns(fakeBoundParameters[table], table, Arguments.Unwrap(fakeBoundParameters["Worksheet"]) as string))
            .Where(column => column.Length > 0 && column.StartsWith(typed, StringComparison.OrdinalIgnoreCase))
            .Distinct()
            .Select(column => new CompletionResult(Quote(column), column, CompletionResultType.ParameterValue, column))];
    }

    private static string Quote(string column) => char.IsLetter(column[0]) && column.All(c => char.IsLetterOrDigit(c) || c == '_')
        ? column
        : $"'{CodeGeneration.EscapeSingleQuotedStringContent(column)}'";

    private static IEnumerable<string> Columns(object? table, string kind, string? worksheet)
    {
        if (Arguments.Flatten(table) is not [{ } first, ..]) return [];
        if (Arguments.Unwrap(first) is IDictionary row) return row.Keys.OfType<string>();
        if (Arguments.Unwrap(first) is not (string or FileInfo)) return PSObject.AsPSObject(first).Properties.Select(property => property.Name);

        // Completion must never keep the user waiting, or show an error.
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(2));
        try
        {
            string path = FilePaths.ResolveExistingFile(new SessionState(), $"{first}");
            ColumnRole[] roles = [ColumnRole.DemandId, ColumnRole.Weight, ColumnRole.From, ColumnRole.To, ColumnRole.Cost, ColumnRole.X, ColumnRole.Y, ColumnRole.Latitude, ColumnRole.Longitude];
            return Table.Open(new(path) { Worksheet = worksheet }, kind, roles, new() { Cancellation = patience.Token }).Header;
        }
        catch (Exception failure) when (ErrorRecords.IsExpected(failure) || failure is OperationCanceledException)
        {
            return [];
        }
    }
}
