using PMedianTools.Checking;
using PMedianTools.Model;

namespace PMedianTools.IO.Exports;

/// <param name="Demand">The demand point that the row is about, by its index; like the site, -1 for none.</param>
internal readonly record struct ExportRow(object?[] Cells, int Demand, int Site);

/// <summary>A sheet or a layer, whatever the format: its columns, and the rows that a plan gives it.</summary>
internal sealed class ExportTable
{
    private readonly Func<ExportedPlan, IEnumerable<Entry>> _entries;
    private readonly AttributeColumns _attributes;

    private ExportTable(
        IEnumerable<Column> own, IEnumerable<PointDetails> details, string[] reserved, Func<ExportedPlan, IEnumerable<Entry>> entries)
    {
        Column[] known = [.. ExportColumns.Lead, .. own, .. ExportColumns.Units];
        _attributes = new(details, [.. reserved, .. known.Select(column => column.Name)]);
        _entries = entries;
        Columns = [.. known, .. _attributes.Columns];
    }

    public Column[] Columns { get; }

    public static ExportTable Summary(Func<PMedianResult, AuditedBound> judge)
    {
        var own = ExportColumns.Summary;
        return new(own, [], [], plan =>
            [new(own.CellsOf(new(plan.Solution, plan.Solution is PMedianResult result ? judge(result) : null)), null, -1, -1)]);
    }

    /// <param name="reserved">Names that the format needs for itself.</param>
    public static ExportTable Sites(IEnumerable<PMedianSolution> solutions, params string[] reserved)
    {
        var own = ExportColumns.Site;
        return new(own, LegendsOf(solutions).Select(legend => legend.Candidates), reserved, plan => plan.Catchments.Sites()
            .Zip(plan.Catchments.OpenSites, (site, candidate) => new Entry(own.CellsOf(site), site.GetAttributes(), -1, candidate)));
    }

    /// <summary>A row for each demand point, or for each part of a split one.</summary>
    public static ExportTable Assignments(IEnumerable<PMedianSolution> solutions, params string[] reserved)
    {
        var own = ExportColumns.Assignment;
        return new(own, LegendsOf(solutions).Select(legend => legend.Demand), reserved, plan => plan.Catchments.Assignments()
            .Zip(plan.Catchments.Trips, (part, trip) => new Entry(own.CellsOf(part), part.GetAttributes(), trip.Demand, trip.Site)));
    }

    /// <summary>A row for each assignment that has a site.</summary>
    public static ExportTable Lines()
    {
        var own = ExportColumns.Line;
        return new(own, [], [], plan => plan.Catchments.Assignments()
            .Zip(plan.Catchments.Trips, (part, trip) => new Entry(own.CellsOf(part), null, trip.Demand, trip.Site))
            .Where(entry => entry.Site >= 0));
    }

    public IEnumerable<ExportRow> RowsOf(ExportedPlan plan, CancellationToken cancellation)
    {
        var (lead, units) = (ExportColumns.Lead.CellsOf(plan), ExportColumns.Units.CellsOf(plan));
        foreach (var entry in _entries(plan))
        {
            cancellation.ThrowIfCancellationRequested();
            var attributes = entry.Attributes is null ? [] : _attributes.CellsOf(entry.Attributes);
            yield return new([.. lead, .. entry.Cells, .. units, .. attributes], entry.Demand, entry.Site);
        }
    }

    public IEnumerable<object?[]> CellsOf(IEnumerable<PMedianSolution> solutions, CancellationToken cancellation) =>
        ExportedPlan.Each(solutions).SelectMany(plan => RowsOf(plan, cancellation)).Select(row => row.Cells);

    /// <param name="file">What the message calls the file.</param>
    public void RequireAtMost(int columns, string file)
    {
        if (Columns.Length > columns) throw Faults.TooLarge(file, "columns in one table", Columns.Length, columns, "Export to .csv.");
    }

    private static IEnumerable<Legend> LegendsOf(IEnumerable<PMedianSolution> solutions) =>
        solutions.Select(solution => solution.RequireProblem().Content.Legend).Distinct();

    private readonly record struct Entry(List<object?> Cells, IDictionary<string, object?>? Attributes, int Demand, int Site);
}
