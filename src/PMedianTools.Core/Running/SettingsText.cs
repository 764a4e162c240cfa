namespace PMedianTools.Running;

internal static class SettingsText
{
    /// <summary>Writes the settings that have a value as "Name=value; Name=value", alike in every culture.</summary>
    public static string Join(params (string Name, object? Value)[] settings) => string.Join(
        "; ", settings.Where(setting => setting.Value is not null).Select(setting => FormattableString.Invariant($"{setting.Name}={setting.Value}")));
}
