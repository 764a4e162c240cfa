namespace PMedianTools.Tests;

/// <summary>Finds files of the checkout, and the public data that is kept beside it.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string File(params string[] parts) => Path.Combine([Root, .. parts]);

    /// <summary>A path under <c>../shared</c>. The calling test is skipped when it is missing.</summary>
    public static string Shared(params string[] parts)
    {
        var path = Path.GetFullPath(Path.Combine([Root, "..", "shared", .. parts]));
        Assert.SkipUnless(Path.Exists(path), $"Needs ../shared/{string.Join('/', parts)}.");
        return path;
    }

    private static string FindRoot()
    {
        for (var folder = new DirectoryInfo(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
        {
            if (Path.Exists(Path.Combine(folder.FullName, "PMedianTools.sln"))) return folder.FullName;
        }

        throw new DirectoryNotFoundException("The tests must run from inside a checkout.");
    }
}
