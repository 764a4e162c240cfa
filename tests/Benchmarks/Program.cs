using System.Globalization;
using PMedianTools.Benchmarks;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
var suites = typeof(Suite).Assembly.GetTypes()
    .Where(type => type.IsSubclassOf(typeof(Suite)) && !type.IsAbstract)
    .Select(type => (Suite)Activator.CreateInstance(type)!)
    .OrderBy(suite => suite.Name, StringComparer.Ordinal)
    .ToDictionary(suite => suite.Name, StringComparer.OrdinalIgnoreCase);

string[] unknown = [.. args.Where(name => !suites.ContainsKey(name) && !name.Equals("All", StringComparison.OrdinalIgnoreCase))];
if (unknown.Length > 0)
{
    Console.Error.WriteLine($"There is no suite {string.Join(", ", unknown)}. Choose All, or among {string.Join(", ", suites.Keys)}.");
    return 2;
}

List<Suite> chosen = args.Length == 0 ? [.. suites.Values.Where(suite => !suite.IsLong)]
    : args.All(suites.ContainsKey) ? [.. args.Select(name => suites[name])]
    : [.. suites.Values];
foreach (var suite in chosen)
{
    Console.WriteLine($"\n== {suite.Name} ==");
    try
    {
        suite.Run();
    }
    catch (MissingInputException missing)
    {
        Console.WriteLine($"Skipped: {missing.Message}");
    }
}

if (args.Length == 0)
{
    Console.WriteLine($"\nLong suites run when named with -Suite: {string.Join(", ", suites.Values.Except(chosen).Select(suite => suite.Name))}, or All.");
}

int missed = chosen.Sum(suite => suite.MissedCount);
Console.WriteLine($"\nTargets missed: {missed}");
return missed == 0 ? 0 : 1;
