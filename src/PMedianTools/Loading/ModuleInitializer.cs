namespace PMedianTools.Loading;

/// <summary>PowerShell calls this when it imports the module.</summary>
public sealed class ModuleInitializer : IModuleAssemblyInitializer
{
    public void OnImport()
    {
        _ = DependencyContext.Instance;
        _ = WarmUp.Started;
    }
}
