using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace PMedianTools.IO.Tables;

/// <summary>Tells a last row of sums, which would count all demand twice, from a place that is called Total.</summary>
internal static partial class TotalsRow
{
    public static bool IsLabel(string text) => Label().IsMatch(text);

    /// <summary>Runs on every row, so three bytes rule out nearly all of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool MayBeLabel(ReadOnlySpan<byte> cell) => cell.Length is >= 3 and <= 20 &&
        (cell[0] | 0x20, cell[1] | 0x20, cell[2] | 0x20) is ('t', 'o', 't') or ('s', 'u' or 'o', 'm') or ('g', 'r', 'a') or ('g', 'e', 's') or ('y', 'h', 't');

    public static bool HasLabel(RowSource row)
    {
        var cell = row[0];
        int column = 0;
        while (cell.IsEmpty && ++column < row.FieldCount) cell = row[column];
        return MayBeLabel(cell) && IsLabel(row.Text(column));
    }

    /// <summary>The last row's line if one of its numbers is the sum of the column above it; else -1.</summary>
    public static long Find(Table table)
    {
        // The decimal mark may not be known yet, so each column is summed under both.
        const string Marks = ".,";
        double[] sums = new double[Marks.Length * table.Header.Length], last = new double[sums.Length];
        int[] terms = new int[sums.Length];
        long line = -1;
        foreach (var row in table.Scan())
        {
            line = row.Line;
            for (int slot = 0; slot < sums.Length; slot++)
            {
                sums[slot] += last[slot];
                terms[slot] += last[slot] != 0 ? 1 : 0;
                last[slot] = NumberText.Parse(row.Text(slot / Marks.Length), Marks[slot % Marks.Length]) ?? 0;
            }
        }

        return Enumerable.Range(0, sums.Length).Any(slot => terms[slot] > 1 && last[slot] != 0 && Math.Abs(sums[slot] - last[slot]) <= 1e-3 * Math.Abs(last[slot])) ? line : -1;
    }

    [GeneratedRegex(@"^((grand )?total[est]?|totaal|sum|summa|summe|suma|somme|gesamt|yhteensä):?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Label();
}
