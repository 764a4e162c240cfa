namespace PMedianTools.Binding;

/// <summary>Keeps the names of an enum parameter apart. PowerShell alone joins them as flags, so <c>Jackknife1, Jackknife2</c> means <c>Jackknife3</c>.</summary>
internal sealed class ChoiceAttribute : ArgumentTransformationAttribute
{
    /// <summary>For an array parameter. From another shell, <c>a,b</c> arrives as one string.</summary>
    public bool TakesMany { get; set; }

    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        object?[] choices = [.. Arguments.Flatten(inputData).SelectMany(
            item => Arguments.Unwrap(item) is string text ? text.Split(',', StringSplitOptions.TrimEntries) : new[] { item })];
        if (choices.Length <= 1) return inputData;
        return TakesMany ? choices : throw new ArgumentTransformationMetadataException($"It takes one value, and got {string.Join(", ", choices)}. Run the command once for each.");
    }
}
