namespace PMedianTools.IO.Libraries;

/// <summary>Reads an EDGE_WEIGHT_SECTION, whose values wrap over lines regardless of its rows.</summary>
internal static class TspLibMatrix
{
    public static string[] Formats =>
    [
        "FULL_MATRIX", "UPPER_ROW", "LOWER_ROW", "UPPER_DIAG_ROW", "LOWER_DIAG_ROW", "UPPER_COL", "LOWER_COL", "UPPER_DIAG_COL", "LOWER_DIAG_COL",
    ];

    /// <summary>Gives the full matrix, a row for each node as a demand point.</summary>
    public static double[] Read(WordScanner words, int size, string format, Action<string> warn)
    {
        bool full = format == "FULL_MATRIX";
        int skipped = full || format.Contains("DIAG", StringComparison.Ordinal) ? 0 : 1;

        // The columns of one triangle are the rows of the other.
        bool upper = format.StartsWith("UPPER", StringComparison.Ordinal) == format.EndsWith("ROW", StringComparison.Ordinal);
        var values = ReadValues(words, full ? size * size : size * (size + 1) / 2 - skipped * size, size, format);

        double[] matrix = new double[size * size];
        bool hasDiagonal = false;
        for (int row = 0, next = 0; row < size; row++)
        {
            var (first, last) = full ? (0, size - 1) : upper ? (row + skipped, size - 1) : (0, row - skipped);
            for (int column = first; column <= last; column++)
            {
                double cost = values[next++];
                if (row == column)
                {
                    hasDiagonal |= cost != 0;
                    continue;
                }

                matrix[row * size + column] = cost;
                if (!full) matrix[column * size + row] = cost;
            }
        }

        // Tour problems put a large number there to forbid a loop.
        if (hasDiagonal) warn("the matrix's diagonal is not zero. It is ignored, and a node serves itself at no cost.");
        return matrix;
    }

    private static List<double> ReadValues(WordScanner words, int count, int size, string format)
    {
        // The list grows with what the file holds, not with what it promises.
        List<double> values = [];
        while (values.Count < count)
        {
            if (!words.TryRead() || words.Word.Equals("EOF", StringComparison.OrdinalIgnoreCase) || words.Word.Contains("_SECTION", StringComparison.OrdinalIgnoreCase))
            {
                throw words.Fault(
                    "TruncatedFile",
                    $"EDGE_WEIGHT_SECTION ends after {values.Count} values, but {format} with DIMENSION {size} has {count}. Get a whole copy, or correct those two.");
            }

            values.Add(words.AsCost("edge weight"));
        }

        return values;
    }
}
