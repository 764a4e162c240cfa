using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json;

namespace PMedianTools.Benchmarks;

/// <summary>Runs the programs that we measure against. Those that need building or installing go in <c>out/peers</c>.</summary>
internal static class Peers
{
    private static string Folder => Directory.CreateDirectory(Path.Combine(Data.Root, "out", "peers")).FullName;

    /// <summary>A Python with scipy, kmedoids and highspy: the one in PMEDIAN_PYTHON, else one that micromamba installs.</summary>
    public static string Python
    {
        get
        {
            string environment = Path.Combine(Folder, "python");
            string? python = Environment.GetEnvironmentVariable("PMEDIAN_PYTHON");
            if (python is null && !Directory.Exists(environment))
            {
                Execute("micromamba", "create", "-y", "-q", "-p", environment, "-c", "conda-forge", "python=3.13", "scipy", "kmedoids", "highspy");
            }

            return python ?? Path.Combine(environment, "bin", "python");
        }
    }

    /// <summary>Runs a peer of <c>peers.py</c>. Its time leaves out reading the file and computing the costs.</summary>
    public static JsonElement Script(string peer, Instance instance, int budget) => JsonSerializer.Deserialize<JsonElement>(
        Execute(Python, Data.Shared("baseline/peers.py"), peer, instance.Path, $"{instance.SiteCount}", $"{budget}").Trim().Split('\n')[^1]);

    public static (double Best, double Mean, double Seconds) FasterPam(Instance instance, int runs)
    {
        var answer = Script("fasterpam", instance, runs);
        return (answer.GetProperty("best").GetDouble(), answer.GetProperty("mean").GetDouble(), answer.GetProperty("seconds").GetDouble());
    }

    /// <summary>Compiles a C++ yardstick and gives its path.</summary>
    public static string Native(string name)
    {
        string program = Path.Combine(Folder, name);
        Execute("g++", "-O3", "-march=native", "-std=c++17", "-o", program, Data.Shared($"baseline/{name}.cpp"));
        return program;
    }

    /// <summary>Runs a program to its end and gives what it printed.</summary>
    public static string Execute(string program, params string[] arguments)
    {
        try
        {
            using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0 ? output : throw new InvalidOperationException($"{program} failed with code {process.ExitCode}: {output}");
        }
        catch (Win32Exception)
        {
            throw new MissingInputException($"{program} is not installed.");
        }
    }
}
