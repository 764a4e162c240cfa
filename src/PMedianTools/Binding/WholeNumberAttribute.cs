namespace PMedianTools.Binding;

/// <summary>Refuses a fraction for an integer parameter or an array of them. PowerShell alone rounds 2.5 to 2.</summary>
internal sealed class WholeNumberAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        foreach (var value in Arguments.Flatten(inputData))
        {
            if (Arguments.TryGetNumber(value, out var number) && !double.IsInteger(number))
                throw new ArgumentTransformationMetadataException($"{value} is not a whole number.");
        }

        return inputData;
    }
}
