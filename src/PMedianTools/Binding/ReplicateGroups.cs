using System.Text.RegularExpressions;
using PMedianTools.Statistics;

namespace PMedianTools.Binding;

/// <summary>Sorts piped items into pools of replicates, in the order first seen. It keeps their values, not the items.</summary>
/// <param name="property">The property that holds each item's value; null for the objective, or the item itself.</param>
internal sealed partial class ReplicateGroups(string? property, string[] groupBy, bool keepsSites, bool isMaximized)
{
    private const string Objective = "Objective";
    private readonly OrderedDictionary<PoolLabel, ReplicatePool> _pools = [];
    private string? _mayBeGrouped;
    private bool _hasDecimalComma;
    private long _itemCount;

    public IEnumerable<ReplicatePool> Pools => _pools.Values;

    private bool IsObjective => property is null || property.Equals(Objective, StringComparison.OrdinalIgnoreCase);

    public void Add(object? item)
    {
        _itemCount++;
        switch (Arguments.Unwrap(item))
        {
            case null:
            case string text when string.IsNullOrWhiteSpace(text):
                break;
            case PMedianSolution solution when IsObjective && groupBy.Length == 0:
                PoolFor(PoolLabel.Of(solution)).Add(solution);
                break;
            case (string or ValueType) and var plain when property is null && groupBy.Length == 0:
                double value = ToValue(plain, "Its value");
                PoolFor(new(null)).Add(value);
                break;
            default:
                AddRow(PSObject.AsPSObject(item));
                break;
        }
    }

    public IEnumerable<string> Warnings()
    {
        foreach (var pool in Pools.Where(pool => pool.RepeatCount > 0))
        {
            yield return $"{pool.Label.Subject} has {pool.RepeatCount} repeats of a seed and replicate number, and each replicate counts once. " +
                "For more replicates, change -Seed or -FirstReplicate.";
        }

        if (_mayBeGrouped is not null && !_hasDecimalComma)
        {
            yield return $"The comma in '{_mayBeGrouped}' was read as a decimal mark. If it separates thousands, remove it first.";
        }
    }

    [GeneratedRegex(@"^\s*-?[1-9]\d{0,2},\d{3}\s*$")]
    private static partial Regex ThousandsOrDecimal();

    private void AddRow(PSObject item)
    {
        var row = new ReplicateRow(item);
        string name = property ?? Objective;
        if (groupBy.Prepend(name).FirstOrDefault(needed => !row.Has(needed)) is { } missing)
        {
            throw new PMedianException(
                "PropertyNotFound", FaultKind.InvalidArgument,
                $"Item {_itemCount} has no property '{missing}'. " + (item.BaseObject is PMedianProblem
                    ? "It is a problem: pipe it through Invoke-SimulatedAnnealing or Invoke-VertexSubstitution first."
                    : $"With -{(missing == name ? "Property" : "GroupBy")}, name one that it has: {Faults.Quote(row.Names)}."));
        }

        double value = ToValue(row[name], $"Its '{name}'");
        string? group = groupBy.Length == 0 ? null : new SiteList(Array.ConvertAll(groupBy, column => row.Text(column) ?? "")).ToString();
        var sites = keepsSites || !row.Has("SiteCount") ? row.Sites() : null;
        var pool = PoolFor(new(
            row.Text("ProblemName") ?? group, row.Text("ProblemFingerprint"), row.Integer("SiteCount") ?? sites?.Count, row.Text("Algorithm"), row.Text("Settings"), group));
        pool.KnownOptimum ??= IsObjective || !row.Has(Objective) ? row.Number("KnownOptimum") : null;
        bool isOwn = pool.Label.ProblemFingerprint is not null;
        pool.HasOtherUnit |= !IsObjective && (isOwn || row.Has(Objective));
        var (seed, replicate) = (row.Integer("Seed"), row.Integer("Replicate"));
        var run = isOwn && row.Has("Seed") && row.Has("Replicate") && (seed is not null || row.Has("Sites")) ? RunIdentity.Of(seed, replicate, row.Sites)
            : seed is not null && replicate is not null ? new(seed, replicate) : null;
        pool.Add(value, run, sites, () =>
            IsObjective && isOwn && row.Number(Objective) is not null && row.Sites() is { Count: > 0 } ? SolutionArguments.Resolve(item, null) : null);
    }

    private double ToValue(object? value, string what)
    {
        double number = ReplicateRow.AsNumber(value) ?? throw new PMedianException(
            "NotANumber", FaultKind.InvalidData,
            $"Item {_itemCount} is left out. {what} is '{value}', which is not a finite number. Write it as 1234.5 or 1234,5, with no unit and no thousands separator.");
        if (value is string text && text.Contains(',', StringComparison.Ordinal))
        {
            bool isAmbiguous = ThousandsOrDecimal().IsMatch(text);
            _mayBeGrouped ??= isAmbiguous ? text : null;
            _hasDecimalComma |= !isAmbiguous;
        }

        return number;
    }

    private ReplicatePool PoolFor(PoolLabel label)
    {
        // One problem may arrive under two names; without a fingerprint, the name is all that tells problems apart.
        var key = label.ProblemFingerprint is null ? label : label with { ProblemName = null };
        if (!_pools.TryGetValue(key, out var pool))
        {
            _pools.Add(key, pool = new(label, keepsSites, isMaximized));
        }

        return pool;
    }
}
