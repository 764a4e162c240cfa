using System.Collections;
using System.Globalization;

namespace PMedianTools.Binding;

/// <summary>Looks at argument values before PowerShell converts them.</summary>
internal static class Arguments
{
    public static object? Unwrap(object? value) => value is PSObject wrapper ? wrapper.BaseObject : value;

    /// <summary>The items of a value, of a list, or of a list of lists, as in <c>-Site $old.Sites, 'A'</c>.</summary>
    public static List<object?> Flatten(object? value)
    {
        List<object?> items = [];
        Add(value, depth: 0);
        return items;

        void Add(object? item, int depth)
        {
            if (depth < 4 && Unwrap(item) is IEnumerable list and not string and not IDictionary)
            {
                foreach (var inner in list) Add(inner, depth + 1);
            }
            else
            {
                items.Add(item);
            }
        }
    }

    public static bool IsNumber(object? value) =>
        value is int or long or double or decimal or float or short or byte or sbyte or ushort or uint or ulong or System.Numerics.BigInteger;

    /// <summary>A number, or text that PowerShell would read as one.</summary>
    public static bool TryGetNumber(object? value, out double number)
    {
        value = Unwrap(value);
        number = 0;
        if (value is string text) return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number) && !double.IsNaN(number);
        if (!IsNumber(value)) return false;
        number = value is System.Numerics.BigInteger big ? (double)big : Convert.ToDouble(value, CultureInfo.InvariantCulture);
        return !double.IsNaN(number);
    }
}
