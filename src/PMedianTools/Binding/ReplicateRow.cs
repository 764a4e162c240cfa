using System.Collections;
using System.Globalization;

namespace PMedianTools.Binding;

/// <summary>Reads the properties of one piped item: a solution, a row from Import-Csv, a hashtable or any other object.</summary>
internal readonly struct ReplicateRow(PSObject item)
{
    public object? this[string name] => Arguments.Unwrap(item.BaseObject is IDictionary table ? table[name] : item.Properties[name]?.Value);

    public IEnumerable<string> Names => item.BaseObject is IDictionary table ? table.Keys.Cast<object>().Select(key => $"{key}") : item.Properties.Select(property => property.Name);

    public bool Has(string name) => item.BaseObject is IDictionary table ? table.Contains(name) : item.Properties[name] is not null;

    /// <summary>Null for a property that is missing or empty.</summary>
    public string? Text(string name) => Convert.ToString(this[name], CultureInfo.InvariantCulture) is { Length: > 0 } text ? text : null;

    public double? Number(string name) => AsNumber(this[name]);

    public int? Integer(string name) => Number(name) is { } number && number == (int)number ? (int)number : null;

    public TimeSpan? Time(string name) => TimeSpan.TryParse(Text(name), CultureInfo.InvariantCulture, out var time) ? time : null;

    public IReadOnlyList<string>? Sites() => this["Sites"] switch
    {
        null => null,
        SiteList sites => sites,
        string text => SiteList.Parse(text),
        var list => Arguments.Flatten(list).ConvertAll(site => Convert.ToString(Arguments.Unwrap(site), CultureInfo.InvariantCulture) ?? ""),
    };

    /// <summary>A number, or text as Export-Csv writes one in any culture: perhaps a decimal comma or a typographic minus, never digit groups.</summary>
    public static double? AsNumber(object? value)
    {
        // Sums of a few such values must stay finite.
        const double Largest = 1e300;
        object? plain = value is string text ? text.Replace(',', '.').Replace('\u066B', '.').Replace('\u2212', '-') : value;
        return Arguments.TryGetNumber(plain, out double number) && Math.Abs(number) <= Largest ? number : null;
    }
}
