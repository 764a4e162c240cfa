using PMedianTools.IO.Tables;

namespace PMedianTools.IO.Problems;

/// <summary>Works out from the values which columns would work. It only words errors and warnings, and never chooses for the user.</summary>
internal static class ColumnAdvice
{
    private const int RowsRead = 100_000;
    private const int ColumnsRead = 30;

    /// <summary>Names pairs of columns, one from each table, that share their values.</summary>
    /// <param name="role">The role of the column in <paramref name="table"/> that should hold the points' ids.</param>
    public static string ForJoin(PointOrigin points, Table table, ColumnRole role, int column)
    {
        var pointColumns = Array.ConvertAll(ReadColumns(points.Table), values => values.ToHashSet());
        var tableColumns = Array.ConvertAll(ReadColumns(table), values => values.ToHashSet());
        int rows = Math.Min(points.Lines.Length, RowsRead);
        var joins =
            from own in Enumerable.Range(0, pointColumns.Length)
            where pointColumns[own].Count >= rows
            from other in Enumerable.Range(0, tableColumns.Length)
            let shared = tableColumns[other].Count(pointColumns[own].Contains)
            where 2 * shared > Math.Min(rows, tableColumns[other].Count) && (own != points.IdColumn || other != column)
            orderby other == column descending, shared descending
            select string.Join(' ', ((string?[])[own == points.IdColumn ? null : Argument(points.IdRole, points.Table, own), other == column ? null : Argument(role, table, other)]).OfType<string>());
        return joins.Take(3).ToList() is [_, ..] found ? $" The ids would match with {string.Join(", or with ", found)}." : "";
    }

    /// <summary>Proposes the columns of a long cost table: two that together tell the rows apart, of which the more varied is the demand.</summary>
    /// <param name="current">The demand and site columns in use, which need no proposing.</param>
    public static string ForLongTable(Table table, ColumnChoices roles, bool needsWeights, params (int From, int To)[] current)
    {
        var columns = ReadColumns(table);
        int rows = columns[0].Count;
        int[] distinct = Array.ConvertAll(columns, values => values.Distinct().Count());
        int[] repeating = [.. Enumerable.Range(0, columns.Length).Where(column => distinct[column] < rows && !roles.Cost.Fits(table.Header[column]))];
        var keys =
            from demand in repeating
            from site in repeating
            where demand != site && (long)distinct[demand] * distinct[site] >= rows
            orderby (long)distinct[demand] * distinct[site], roles.Weight.Fits(table.Header[demand]), roles.To.Fits(table.Header[site]) descending, distinct[demand] descending
            select (From: demand, To: site);
        var key = keys.Take(20).FirstOrDefault(pair => columns[pair.From].Zip(columns[pair.To]).Distinct().Count() == rows);
        if (key == default || current.Contains(key)) return "";

        List<string> arguments = [Argument(roles.From, table, key.From), Argument(roles.To, table, key.To)];
        int[] others = [.. Enumerable.Range(0, columns.Length).Where(column => column != key.From && column != key.To && table.LooksNumeric(column))];
        int[] perDemand = [.. others.Where(column => columns[key.From].Zip(columns[column]).Distinct().Count() == distinct[key.From])];
        if (!others.Any(column => roles.Cost.Fits(table.Header[column])) && others.Except(perDemand).ToArray() is [int cost]) arguments.Add(Argument(roles.Cost, table, cost));
        if (needsWeights && perDemand.Where(column => perDemand.Length == 1 || roles.Weight.Fits(table.Header[column])).ToArray() is [int weight]) arguments.Add(Argument(roles.Weight, table, weight));
        return $" Judging by the values, {table.Quote([key.From])} holds {distinct[key.From]} demand points such as {ImportContext.Quote(columns[key.From][0])} " +
            $"and {table.Quote([key.To])} holds {distinct[key.To]} sites such as {ImportContext.Quote(columns[key.To][0])}. If so, use: {string.Join(' ', arguments)}";
    }

    private static string Argument(ColumnRole role, Table table, int column) => table.ColumnName(column) is var name && char.IsLetter(name[0]) && name.All(c => char.IsLetterOrDigit(c) || c == '_')
        ? $"{role.Parameter} {name}"
        : $"{role.Parameter} {ImportContext.Quote(name.Replace("'", "''", StringComparison.Ordinal))}";

    private static List<string>[] ReadColumns(Table table)
    {
        List<string>[] columns = [.. table.Header.Take(ColumnsRead).Select(_ => new List<string>())];
        foreach (var row in table.Scan().Take(RowsRead))
        {
            for (int column = 0; column < columns.Length; column++)
            {
                columns[column].Add(row[column].Length > TableLimits.CellBytes ? "" : IdIndex.Normalize(row.Text(column)));
            }
        }

        return columns;
    }
}
