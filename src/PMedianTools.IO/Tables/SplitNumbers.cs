using System.Text.RegularExpressions;

namespace PMedianTools.IO.Tables;

/// <summary>Finds a number such as 1,200 whose unquoted comma has pushed its end into a column that is not read.</summary>
internal static partial class SplitNumbers
{
    /// <summary>Whether a row with a spare cell at its end has a number where the notes should be.</summary>
    public static bool HasSlipped(Table table, RowSource row) => Borders(table).Any(column =>
        NumberText.IsNumber(row.Text(column - 1)) && NumberText.IsNumber(row.Text(column)) &&
        (NotesName().IsMatch(table.Header[column]) || table.Sample.Any(other => other.Length == table.Header.Length)));

    /// <summary>A row that leaves out its last, empty cell has the right width even so, and only its digits can tell.</summary>
    public static void Warn(Table table)
    {
        foreach (int column in Borders(table))
        {
            string[] pairs = [.. table.Sample.Where(row => column < row.Length && NumberText.IsNumber(row[column])).Select(row => $"{row[column - 1]},{row[column]}")];
            if (pairs.Length == 0 || !pairs.All(Thousands().IsMatch) || (pairs.Length == table.Sample.Length && !NotesName().IsMatch(table.Header[column]))) continue;
            table.Context.Warn($"{table.Source.Name}: {ImportContext.Quote(pairs[0])} is read as two cells, {table.Quote([column - 1, column])}. If it is one number, put quotes around it.");
        }
    }

    /// <summary>The unused columns that follow a used one.</summary>
    private static IEnumerable<int> Borders(Table table) =>
        table.Source.Separator == ',' ? table.UnusedColumns.Where(column => column > 0 && table.IsUsed(column - 1)) : [];

    [GeneratedRegex(@"^[1-9][0-9]{0,2},[0-9]{3}(\.[0-9]+)?$")]
    private static partial Regex Thousands();

    [GeneratedRegex("^(note|comment|remark|description)s?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NotesName();
}
