using System.Text.RegularExpressions;

namespace PMedianTools.Statistics;

/// <summary>Reads a list of site ids as other programs print one.</summary>
internal static partial class SiteText
{
    /// <summary>In the order of trial. An id may hold a later one, as "St Mary" does in a list with commas.</summary>
    private static readonly string[] Separators = [",", ";", "|", @"\t\r\n", @"\s", @",;|\s"];

    /// <summary>These are so often part of an id that they separate only where the count or the problem confirms it.</summary>
    private static readonly string[] RareSeparators = ["/", ":", "+", @"\-", "_"];

    /// <summary>The first reading that fits; if none does, the likeliest.</summary>
    /// <param name="fits">Null if nothing is known of the ids or their number.</param>
    public static IReadOnlyList<string> Read(string text, Func<IReadOnlyList<string>, bool>? fits)
    {
        string bare = Brackets().Replace(NumpyScalar().Replace(text, "$1"), "$1");
        var usual = Separators.Select(separators => Split(bare, separators));
        var all = usual.Append<IReadOnlyList<string>>(SiteList.Parse(text)).Concat(RareSeparators.Select(rare => Split(bare, rare)))
            .Concat(Separators.Select(separators => Split(ZeroFraction().Replace(bare, ""), separators)));
        return (fits is null ? null : all.FirstOrDefault(fits)) ?? usual.FirstOrDefault(ids => ids.Length > 1) ?? usual.First();
    }

    private static string[] Split(string text, string separators) =>
    [
        .. Regex.Matches(text, $"""\s*(?:"(?<id>(?:[^"]|"")*)"|'(?<id>[^']*)'|(?<id>[^{separators}]+?))\s*?(?:[{separators}]|$)""")
            .Select(match => match.Groups["id"].Value.Trim().Replace("\"\"", "\"", StringComparison.Ordinal))
            .Where(id => id.Length > 0),
    ];

    /// <summary>[1, 2], (1, 2) and {1, 2}, also after the name that R, NumPy or PowerShell puts before them.</summary>
    [GeneratedRegex(@"^\s*(?:c|array|@)?[\[({]+([^\[\](){}]*)[\])}]+(?:,\s*dtype=\w+\))?\s*$")]
    private static partial Regex Brackets();

    [GeneratedRegex(@"np\.\w+\(([^()]*)\)")]
    private static partial Regex NumpyScalar();

    /// <summary>An array of floating-point numbers prints the id 4 as "4." or "4.0".</summary>
    [GeneratedRegex(@"(?<=\d)\.0*(?!\d)")]
    private static partial Regex ZeroFraction();
}
