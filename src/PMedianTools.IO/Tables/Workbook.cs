using System.IO.Compression;
using System.Xml;
using MiniExcelLibs;
using MiniExcelLibs.OpenXml;
using PMedianTools.Model;

namespace PMedianTools.IO.Tables;

/// <summary>The sheets of an xlsx file.</summary>
internal static class Workbook
{
    /// <summary>One reading for the named sheet, or else for each visible one.</summary>
    public static List<TableSource> Readings(string path, string? worksheet, ImportContext context)
    {
        var sheets = Guarded(path, () =>
        {
            Inspect(path, context);
            using var stream = InputFile.Open(path);
            return MiniExcel.GetSheetInformations(stream, Configuration());
        });
        var chosen = sheets.FindAll(sheet => worksheet is null ? sheet.State == SheetState.Visible : worksheet.Equals(sheet.Name, StringComparison.OrdinalIgnoreCase));
        return chosen.Count > 0
            ? chosen.ConvertAll(sheet => new TableSource($"{path}, sheet '{sheet.Name}'", "row", () => new ValueRows(Rows(path, sheet.Name), firstLine: 1)) { Sheet = sheet.Name })
            : throw ImportContext.Invalid(
                "WorksheetNotFound", $"{path} has no {(worksheet is null ? "visible sheet" : $"sheet '{worksheet}'")}. Give -Worksheet one of {Faults.Quote(sheets.Select(sheet => sheet.Name))}.");
    }

    // The string cache would leave the user's data in temporary files.
    private static OpenXmlConfiguration Configuration() => new() { EnableSharedStringCache = false, MaxSynthesizedCells = TableLimits.SheetCells };

    private static IEnumerable<object?[]> Rows(string path, string sheet)
    {
        using var stream = InputFile.Open(path);
        using var rows = Guarded(path, () =>
            MiniExcel.Query(stream, useHeaderRow: false, sheet, ExcelType.XLSX, configuration: Configuration()).Cast<IDictionary<string, object?>>().GetEnumerator());
        long cells = 0;
        while (Guarded(path, rows.MoveNext))
        {
            cells += rows.Current.Count;
            yield return cells <= TableLimits.SheetCells ? [.. rows.Current.Values] : throw ImportContext.TooLarge(path, "cells in a sheet's used range", TableLimits.SheetCells);
        }
    }

    /// <summary>Checks the limits before the library unpacks anything, and looks for formulas that it would read as empty cells.</summary>
    private static void Inspect(string path, ImportContext context)
    {
        using var archive = new ZipArchive(InputFile.Open(path));
        if (archive.Entries.Sum(entry => (double)entry.Length) > TableLimits.DocumentBytes) throw ImportContext.TooLarge(path, "bytes when unpacked", TableLimits.DocumentBytes);
        string? uncalculated = null;
        foreach (var entry in archive.Entries.Where(entry => entry.FullName.EndsWith(".xml", StringComparison.OrdinalIgnoreCase) && entry.FullName.StartsWith("xl/", StringComparison.Ordinal)))
        {
            using var xml = XmlReader.Create(entry.Open(), new() { CloseInput = true });
            string? cell = null;
            bool needsValue = false;
            while (xml.Read())
            {
                context.Cancellation.ThrowIfCancellationRequested();
                if (xml.Depth > TableLimits.Nesting) throw ImportContext.TooLarge(path, "levels of nesting", TableLimits.Nesting);
                switch (xml.NodeType, xml.LocalName)
                {
                    // A formula whose result is text may rightly have an empty one.
                    case (XmlNodeType.Element, "c"): (cell, needsValue) = (xml.GetAttribute("t") == "str" ? null : xml.GetAttribute("r"), false); break;
                    case (XmlNodeType.Element, "f"): needsValue = true; break;
                    case (XmlNodeType.Element, "v") when !xml.IsEmptyElement: needsValue &= !(xml.Read() && xml.HasValue); break;
                    case (XmlNodeType.EndElement, "c") when needsValue: uncalculated ??= cell; break;
                }
            }
        }

        if (uncalculated is not null)
        {
            context.Warn($"{path} has formulas with no saved result, first in cell {uncalculated}, and they read as empty cells. Open it in a spreadsheet program and save it.");
        }
    }

    /// <summary>The library has no exception type of its own for a damaged file.</summary>
    private static T Guarded<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (failure is not (PMedianException or OperationCanceledException or UnauthorizedAccessException or OutOfMemoryException))
        {
            throw ImportContext.Invalid("DamagedFile", $"{path} cannot be read as an xlsx workbook ({failure.Message.TrimEnd('.')}). Save it again as .xlsx or CSV.", failure);
        }
    }
}
