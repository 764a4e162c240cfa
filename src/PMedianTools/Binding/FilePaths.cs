namespace PMedianTools.Binding;

/// <summary>Turns the paths that users type into full file system paths.</summary>
internal static class FilePaths
{
    private const string FileSystem = "FileSystem";

    public static string ResolveLiteral(SessionState session, string path)
    {
        try
        {
            var resolved = session.Path.GetUnresolvedProviderPathFromPSPath(path, out var provider, out _);
            return provider.Name == FileSystem ? resolved : throw NotOnDisk(path, provider);
        }
        catch (SessionStateException unknownDrive)
        {
            throw new DirectoryNotFoundException($"Cannot use '{path}': {unknownDrive.Message}", unknownDrive);
        }
    }

    public static string ResolveExistingFile(SessionState session, string path)
    {
        var resolved = ResolveLiteral(session, path);
        if (File.Exists(resolved)) return resolved;
        throw new FileNotFoundException(
            Directory.Exists(resolved)
                ? $"'{resolved}' is a folder. Name a file in it."
                : $"There is no file '{resolved}'. Check its name and the current location.",
            resolved);
    }

    /// <summary>The files that a pattern matches. A name such as <c>data[1].txt</c> that matches nothing is tried as it stands.</summary>
    public static string[] Expand(SessionState session, string pattern)
    {
        var literal = ResolveLiteral(session, pattern);
        if (!WildcardPattern.ContainsWildcardCharacters(pattern)) return [ResolveExistingFile(session, File.Exists(literal) ? pattern : WildcardPattern.Unescape(pattern))];

        string[] matches;
        try
        {
            matches = session.Path.GetResolvedProviderPathFromPSPath(pattern, out _).Where(File.Exists).ToArray();
        }
        catch (RuntimeException failure) when (failure is ItemNotFoundException or WildcardPatternException)
        {
            matches = [];
        }

        if (matches.Length > 0) return matches;
        return File.Exists(literal) ? [literal] : throw new FileNotFoundException($"No file matches '{pattern}'. Check the pattern and the current location.", pattern);
    }

    private static FileNotFoundException NotOnDisk(string path, ProviderInfo provider) =>
        new($"'{path}' belongs to the {provider.Name} provider. Give the path of a file.", path);
}
