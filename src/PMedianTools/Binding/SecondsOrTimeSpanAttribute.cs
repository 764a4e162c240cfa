using System.Globalization;

namespace PMedianTools.Binding;

/// <summary>Makes a bare number mean seconds. PowerShell alone reads <c>30</c> as ticks and <c>'30'</c> as days.</summary>
internal sealed class SecondsOrTimeSpanAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        var value = Arguments.Unwrap(inputData);
        if (value is null) return null;
        var time = value switch
        {
            TimeSpan span => span,
            _ when Arguments.TryGetNumber(value, out var seconds) => FromSeconds(seconds),
            string text when TimeSpan.TryParse(text, CultureInfo.InvariantCulture, out var span) => span,
            _ => throw new ArgumentTransformationMetadataException($"'{value}' is not a time. Give seconds, such as 90 or 0.5, or a TimeSpan, such as 0:01:30."),
        };
        return time >= TimeSpan.Zero ? time : throw new ArgumentTransformationMetadataException($"The time {value} is negative.");
    }

    private static TimeSpan FromSeconds(double seconds) =>
        seconds >= TimeSpan.MaxValue.TotalSeconds ? TimeSpan.MaxValue : TimeSpan.FromSeconds(Math.Max(seconds, -1));
}
