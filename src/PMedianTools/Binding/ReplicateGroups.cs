using System.Text.RegularExpressions;
using PMedianTools.Statistics;

namespace PMedianTools.Binding;

/// <summary>Sorts piped items into pools of replicates, in the order first seen. It keeps their values, not the items.</summary>
/// <param name="property">The property that holds each item's value; null for the objective, or the item itself.</param>
internal sealed partial class ReplicateGroups(string? property, string[] groupBy, RowProblems problems)
{
    private const string Objective = "Objective";
    private readonly OrderedDictionary<PoolLabel, ReplicatePool> _pools = [];
    private readonly Dictionary<string, long> _lackingCounts = [];
    private readonly HashSet<PoolLabel> _countedFromSites = [];
    private ILookup<string?, ReplicatePool>? _poolsByProblem;
    private string? _mayBeGrouped;
    private bool _hasDecimalComma;
    private long _itemCount;

    /// <summary>Whether an estimator reads the sites, so that a row with a faulty list cannot serve.</summary>
    public bool NeedsSites { get; init; }

    public bool KeepsSites { get => field || NeedsSites; init; }

    public bool IsMaximized { get; init; }

    public IEnumerable<ReplicatePool> Pools => _pools.Values;

    private bool IsObjective => property is null || property.Equals(Objective, StringComparison.OrdinalIgnoreCase);

    /// <returns>The item's pool; null for an item that is passed over.</returns>
    public ReplicatePool? Add(object? item)
    {
        _itemCount++;
        switch (Arguments.Unwrap(item))
        {
            case null:
            case string text when string.IsNullOrWhiteSpace(text):
                return null;
            case PMedianSolution solution when IsObjective && groupBy.Length == 0 && !problems.AreGiven:
                var pool = PoolFor(PoolLabel.Of(solution));
                pool.Add(solution);
                return pool;
            case (string or ValueType) and var plain when property is null && groupBy.Length == 0:
                return AddValue(ToValue(plain, "Its value"));
            default:
                var row = PSObject.AsPSObject(item);
                return HasProperties(row) ? AddRow(row) : null;
        }
    }

    /// <summary>The best objective in the other pools whose plans the pool's problem allows. For the end of the input.</summary>
    public double? BestBeside(ReplicatePool pool) => pool.Label.ProblemFingerprint is not { } fingerprint ? null
        : (_poolsByProblem ??= Pools.ToLookup(other => other.Label.ProblemFingerprint))[fingerprint]
            .Where(other => other != pool && (pool.Label.HasFreeCount || other.Label.SiteCount == pool.Label.SiteCount))
            .Min(other => other.SureBest);

    public IEnumerable<string> Warnings()
    {
        foreach (var pool in Pools.Where(pool => pool.RepeatCount > 0))
        {
            yield return $"{pool.Label.Subject} has {pool.RepeatCount} repeats of a seed and replicate number, and each replicate counts once. " +
                "For more replicates, change -Seed or -FirstReplicate.";
        }

        foreach (var (name, count) in _lackingCounts.Where(lacking => lacking.Value > 1 && _pools.Count > 0))
        {
            yield return $"{count} items have no property '{name}', and are left out.";
        }

        if (_countedFromSites.CountBy(label => (label.ProblemName, label.Algorithm, label.Settings, label.Group)).Any(same => same.Value > 1))
        {
            yield return "The lists in Sites differ in length, so each length has a bound of its own. If each run chose its number of sites, " +
                "give -Problem, or a column Settings that says SiteCount=Free.";
        }

        if (_mayBeGrouped is not null && !_hasDecimalComma)
        {
            yield return $"The comma in '{_mayBeGrouped}' was read as a decimal mark. If it separates thousands, remove it first.";
        }
    }

    [GeneratedRegex(@"^\s*-?[1-9]\d{0,2},\d{3}\s*$")]
    private static partial Regex ThousandsOrDecimal();

    /// <summary>Only the first item that lacks a property is an error, since the cause is nearly always one wrong name.</summary>
    private bool HasProperties(PSObject item)
    {
        var row = new ReplicateRow(item);
        string name = property ?? Objective;
        if (groupBy.Prepend(name).FirstOrDefault(needed => !row.Has(needed)) is not { } missing) return true;
        if ((_lackingCounts[missing] = _lackingCounts.GetValueOrDefault(missing) + 1) > 1) return false;
        throw new PMedianException(
            "PropertyNotFound", FaultKind.InvalidArgument,
            $"Item {_itemCount} has no property '{missing}'. " + (item.BaseObject is PMedianProblem
                ? "It is a problem: pipe it through Invoke-SimulatedAnnealing or Invoke-VertexSubstitution first."
                : $"With -{(missing == name ? "Property" : "GroupBy")}, name one that it has: {Faults.Quote(row.Names)}."));
    }

    private ReplicatePool AddValue(double value)
    {
        var problem = ForItem(() => problems.Find(null, null, null));
        var pool = PoolFor(problem is null ? new(null) : PipedReplicate.LabelOf(problem));
        (pool.Problem, pool.KnownOptimum) = (problem, problem?.KnownOptimum);
        pool.Add(value);
        return pool;
    }

    private ReplicatePool AddRow(PSObject item)
    {
        var row = new ReplicateRow(item);
        double value = ToValue(row[property ?? Objective], $"Its '{property ?? Objective}'");
        string? group = groupBy.Length == 0 ? null : new SiteList(Array.ConvertAll(groupBy, column => row.Text(column) ?? "")).ToString();
        bool hasOtherUnit = !IsObjective && (row.Has(Objective) || row.Text("ProblemFingerprint") is not null);
        var replicate = ForItem(() => new PipedReplicate(item, value, group, hasOtherUnit ? new([]) : problems, NeedsSites));
        var pool = PoolFor(replicate.Label);
        pool.HasOtherUnit |= hasOtherUnit;
        pool.Problem ??= hasOtherUnit ? null : replicate.Problem;
        pool.KnownOptimum ??= hasOtherUnit ? null : replicate.KnownOptimum;
        pool.Add(replicate.Value, replicate.Run, replicate.Sites, () => hasOtherUnit ? null : replicate.ToSolution());
        if (replicate.IsCountedFromSites) _ = _countedFromSites.Add(replicate.Label);
        return pool;
    }

    private T ForItem<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (PMedianException fault)
        {
            throw new PMedianException(fault.ErrorId, fault.Kind, $"Item {_itemCount} is left out. {fault.Message}");
        }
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
            _pools.Add(key, pool = new(label, KeepsSites, IsMaximized));
        }

        return pool;
    }
}
