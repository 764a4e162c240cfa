using System.Text.RegularExpressions;

namespace PMedianTools.Benchmarks;

/// <summary>Problems of one kind. No problem is in both the families of the fit and those that judge it.</summary>
/// <param name="IsPlain">Whether they are plain p-median problems, for which the 2√p rule is a yardstick.</param>
internal sealed record Family(string Name, Func<IEnumerable<Subject>> Subjects, bool IsPlain = false)
{
    public static Family[] ForFitting { get; } =
    [
        new("Generated", () => Of(GeneratedProblems.Plain(1000, 56)), IsPlain: true),
        new("Large generated", () => Of(GeneratedProblems.Large(1100, 21)), IsPlain: true),
        new("Street grids", () => Of(GeneratedProblems.Tied(1200, 21))),
        new("Required sites", () => Of(GeneratedProblems.Required(1300, 21))),
        new("Opening costs", () => Of(GeneratedProblems.OpeningCosts(1400, 28))),
        new("Coverage", () => Of(GeneratedProblems.Coverage(1500, 28))),
        new("Other rules", () => Of(GeneratedProblems.OtherRules(1600, 14))),
        new("Capacities", () => Of(GeneratedProblems.Capacities(1700, 21))),
    ];

    /// <summary>These must not guide a change to the estimators. If they do, replace them, and say so.</summary>
    public static Family[] ForJudging { get; } =
    [
        new("OR-Library", () => Data.ORLibrary.Select(Published), IsPlain: true),
        new("TSPLIB", TspLib, IsPlain: true),
        new("Other TSPLIB", OtherTspLib, IsPlain: true),
        new("Fresh TSPLIB", () => Fresh(FreshTspLib()), IsPlain: true),
        new("Generated", () => Fresh(Of(GeneratedProblems.Plain(50_000, 28))), IsPlain: true),
        new("Street grids", () => Fresh(Of(GeneratedProblems.Tied(50_200, 24)))),
        new("Required sites", () => Fresh(Of(GeneratedProblems.Required(50_300, 18))).Concat(Of(MostlyRequired()))),
        new("Opening costs", () => Fresh(Of(GeneratedProblems.OpeningCosts(50_400, 21)))
            .Concat(Published("opening-costs", @"^(11\d\d[A-Z]|11FPP_11|M[OP]2|ga250.-2|capc)"))),
        new("Coverage", () => Fresh(Of(GeneratedProblems.Coverage(50_500, 18))).Concat(Published("coverage", @"^SJC\d+-p(4|\d0|1[04]0)-"))),
        new("Other rules", () => Fresh(Of(GeneratedProblems.OtherRules(50_600, 14)))),
        new("Capacities", () => Fresh(Of(GeneratedProblems.Capacities(50_700, 8)))
            .Concat(Published("capacitated-medians", "^(pmedcap(0[258]|1[147])|SJC[12])$"))
            .Concat(Published("warehouses", "^(cap(64|124)-(split|whole)|holmberg(7|19|43))$"))),
    ];

    /// <summary>Those that the regular expression in PMEDIAN_PROBLEMS lets through.</summary>
    public static IEnumerable<Family> Chosen(Family[] families) => families.Where(family => ModelProblem.IsChosen(family.Name));

    public static IEnumerable<Subject> Published(string folder, string pattern) => ModelProblem.AllOf(folder)
        .Where(entry => Regex.IsMatch(entry.Name, pattern))
        .Select(entry => new Subject(entry.Load(), new(entry.Best + entry.Tolerance, entry.Proven)));

    private static IEnumerable<Subject> Of(IEnumerable<PMedianProblem> problems) => problems.Select(problem => new Subject(problem));

    private static Subject Published(Instance instance) => new(instance.Load(), new(instance.Best, IsProven: true));

    /// <summary>fl1400 has no proven optimum at p = 500.</summary>
    private static IEnumerable<Subject> TspLib() => Data.TspLibrary
        .Where(row => row is { Name: "rl1304" or "pcb3038", SiteCount: 10 or 50 or 200 or 500 } or { Name: "fl1400", SiteCount: 10 or 50 or 200 or 400 })
        .Select(Published);

    private static IEnumerable<Subject> OtherTspLib() => Unpublished(
        ("a280", [10, 50]), ("linhp318", [20, 100]), ("dsj1000", [10, 100]), ("u1432", [20, 300]),
        ("vm1748", [50, 500]), ("d2103", [30, 200]), ("fl3795", [150, 500]), ("rl5934", [400, 1500]));

    private static IEnumerable<Subject> FreshTspLib() => Unpublished(
        ("a280", [25, 80]), ("linhp318", [8, 50]), ("dsj1000", [30, 250]), ("u1432", [60, 150]),
        ("vm1748", [15, 200]), ("d2103", [80, 400]), ("fl3795", [40, 300]), ("rl5934", [100, 800]));

    private static IEnumerable<Subject> Unpublished(params (string Name, int[] SiteCounts)[] files) =>
        from file in files
        from siteCount in file.SiteCounts
        let instance = new Instance(file.Name, Data.Shared($"data/tsplib/{file.Name}.tsp"), siteCount, 0)
        select new Subject(instance.Load()) { SolverSeconds = 15 };

    /// <summary>Marks problems that were first run after the last change to an estimator.</summary>
    private static IEnumerable<Subject> Fresh(IEnumerable<Subject> subjects) => subjects.Select(subject =>
    {
        subject.IsFresh = true;
        return subject;
    });

    /// <summary>Six graphs of the OR-Library, each with 48 of 60 sites required.</summary>
    private static IEnumerable<PMedianProblem> MostlyRequired() => Data.ORLibrary.Where((_, k) => k is 6 or 11 or 16 or 21 or 26 or 31)
        .Select((instance, k) => new GeneratedRules((instance with { SiteCount = 60 }).Load(), k).WithRequiredSites(48));
}
