using System.Globalization;

namespace PMedianTools.Benchmarks;

/// <summary>The native branch and bound, <c>prove.cpp</c>. Its own clock leaves out loading and sorting.</summary>
internal sealed class ProveProgram
{
    private readonly string _program = Peers.Native("prove");

    /// <returns>The seconds that its proof took; null if it did not finish within the limit.</returns>
    public double? Seconds(Instance instance, double limit)
    {
        string output = Peers.Execute(_program, instance.Path, $"{instance.SiteCount}", $"{limit}");
        return output.Contains("PROVEN", StringComparison.Ordinal) ? double.Parse(output.Trim().Split(' ')[^1], CultureInfo.InvariantCulture) : null;
    }
}
