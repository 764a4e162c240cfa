using System.Text.RegularExpressions;
using PMedianTools.Checking;
using PMedianTools.Model;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace PMedianTools.IO.Exports;

/// <summary>Solutions as an Excel workbook, streamed row by row.</summary>
internal static partial class WorkbookExport
{
    private const string Subject = "The workbook";
    private const int SheetRows = 1_048_575, SheetColumns = 16_384;
    private const int RowsMeasured = 200, LeastWidth = 12, MostWidth = 40;

    public static void Write(
        Stream stream, IReadOnlyList<PMedianSolution> solutions, Action<string> warn, CancellationToken cancellation)
    {
        var audit = new BoundAudit(warn, cancellation);
        (string Name, ExportTable Table)[] sheets =
        [
            ("Summary", ExportTable.Summary(result => audit.Judge(result, solutions))),
            ("Sites", ExportTable.Sites(solutions)),
            ("Assignments", ExportTable.Assignments(solutions)),
        ];
        RequireRoom(solutions);
        foreach (var sheet in sheets) sheet.Table.RequireAtMost(SheetColumns, Subject);

        // GDAL places a cell by its reference, which the format leaves optional.
        var options = new SpreadCheetahOptions { WriteCellReferenceAttributes = true };
        using var book = Spreadsheet.CreateNewAsync(stream, options, cancellation).AsTask().GetAwaiter().GetResult();
        foreach (var (name, table) in sheets) WriteSheet(book, name, table.Columns, table.CellsOf(solutions, cancellation));
        Wait(book.FinishAsync(cancellation));
    }

    private static void RequireRoom(IReadOnlyList<PMedianSolution> solutions)
    {
        long rows = solutions.Sum(solution =>
            (long)Math.Max(solution.RequireAllocation()?.Portions.Length ?? solution.RequireProblem().DemandCount, solution.SiteCount));
        if (rows <= SheetRows) return;
        throw Faults.TooLarge(Subject, "rows on one sheet", rows, SheetRows, "Export to .csv, or export fewer solutions.");
    }

    /// <summary>The library only writes asynchronously, and the rows are to be computed on the worker's own thread.</summary>
    private static void Wait(ValueTask task) => task.AsTask().GetAwaiter().GetResult();

    private static void WriteSheet(Spreadsheet book, string name, Column[] columns, IEnumerable<object?[]> rows)
    {
        foreach (var (index, chunk) in rows.Chunk(RowsMeasured).Index())
        {
            if (index == 0) StartSheet(book, name, columns, chunk);
            foreach (object?[] row in chunk) Wait(book.AddRowAsync(Array.ConvertAll(row, ToCell)));
        }
    }

    private static void StartSheet(Spreadsheet book, string name, Column[] columns, object?[][] firstRows)
    {
        const int FilterButton = 4;
        var options = new WorksheetOptions { FrozenRows = 1, AutoFilter = new($"A1:{SpreadsheetUtility.GetColumnName(columns.Length)}1") };
        foreach (var (index, column) in columns.Index())
        {
            int longest = firstRows.Max(row => (row[index] as string)?.Length ?? 0);
            options.Column(index + 1).Width = Math.Clamp(Math.Max(column.Name.Length + FilterButton, longest + 1), LeastWidth, MostWidth);
        }

        Wait(book.StartWorksheetAsync(name, options));
        string[] header = Array.ConvertAll(columns, column => Escape(column.Name));
        Wait(book.AddHeaderRowAsync(header, book.AddStyle(new Style { Font = { Bold = true } })));
    }

    private static DataCell ToCell(object? value) => value switch
    {
        long whole => new(whole),
        double number => new(number),
        bool flag => new(flag),
        string text => new(Escape(text)),
        _ => default,
    };

    private static string Escape(string text) => NeedsEscape().Replace(text, match => $"_x{(int)match.Value[0]:X4}_");

    /// <summary>What XML cannot hold, and what would be read as its escape (ECMA-376, ST_Xstring).</summary>
    [GeneratedRegex(@"[\x00-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]|_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex NeedsEscape();
}
