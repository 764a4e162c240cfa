namespace PMedianTools.Tests.Architecture;

public class LayerTests
{
    /// <summary>The core's folders. Each layer uses only itself and those before it.</summary>
    private static readonly string[][] Layers =
    [
        ["Numerics"], ["Model", "Costs", "Running"], ["Regions"], ["Lists"], ["Search"], ["Relaxation"], ["Bounds"], ["Tree"],
        ["Patches"], ["Sifting"], ["Covering"], ["Capacities"], ["CapacityBounds"], ["CapacitySearch"], ["Ties"], ["Statistics"],
        ["Heuristics"], ["Solving"], ["Goals"], ["Analysis"], ["Checking"],
    ];

    private static readonly string[] Solvers =
    [
        "Regions", "Lists", "Search", "Relaxation", "Bounds", "Tree", "Patches", "Sifting", "Covering", "Capacities", "CapacityBounds",
        "CapacitySearch", "Ties", "Heuristics", "Solving", "Goals",
    ];

    private static readonly SourceProject Core = SourceProject.Read("PMedianTools.Core");

    [Fact]
    public void Every_folder_of_the_core_has_a_layer() => None(Core.Folders.Where(folder => LayerOf(folder) < 0));

    [Fact]
    public void The_core_keeps_to_its_layers() => None(Core.Uses.Where(IsForbidden));

    [Theory, InlineData("PMedianTools.IO"), InlineData("PMedianTools")]
    public void The_folders_of_the_other_projects_form_no_cycle(string project) =>
        None(OnCycles(SourceProject.Read(project).Uses));

    [Theory]
    [InlineData("Model", "Numerics", "MinHeap", false), InlineData("Numerics", "Model", "Plan", true)]
    [InlineData("Costs", "Model", "Plan", false), InlineData("Tree", "Solving", "Incumbent", true)]
    [InlineData("Solving", "Search", "Descent", false), InlineData("Tree", "Search", "Descent", true)]
    [InlineData("Checking", "Model", "Rules", false), InlineData("Checking", "Model", "Evaluator", true)]
    [InlineData("Checking", "Bounds", "RootBound", true), InlineData("Ties", "Lists", "Row", true)]
    public void The_rules_tell_a_breach(string from, string to, string type, bool isBreach) =>
        Assert.Equal(isBreach, IsForbidden(new(from, "Any", to, type)));

    [Fact]
    public void A_cycle_is_found_through_any_number_of_folders()
    {
        Use[] ring = [new("A", "a", "B", "b"), new("B", "b", "C", "c"), new("C", "c", "A", "a")];
        Assert.Equal(ring, OnCycles([.. ring, new Use("A", "a", "D", "d")]));
        Assert.Empty(OnCycles(ring[1..]));
    }

    [Fact]
    public void Uses_are_seen_in_method_bodies_and_public_types_lie_in_their_folders()
    {
        Assert.Contains(new Use("Model", "Evaluator", "Numerics", "CompensatedSum"), Core.Uses);
        Assert.Contains(Core.Uses, use => use is { ToFolder: "Model", To: "PMedianProblem" });
        Assert.Contains(Core.Uses, use => use is { FromFolder: "Statistics", From: "PMedianBound" });
    }

    private static int LayerOf(string folder) => Array.FindIndex(Layers, layer => layer.Contains(folder));

    private static bool IsForbidden(Use use) => LayerOf(use.ToFolder) > LayerOf(use.FromFolder) || use.FromFolder switch
    {
        // A proof knows no heuristic.
        "Relaxation" or "Bounds" or "Tree" or "Patches" or "Sifting" or "CapacityBounds" => use.ToFolder == "Search",
        "Ties" => Solvers.Contains(use.ToFolder),

        // The verifier shares no code with what it checks.
        "Checking" => Solvers.Contains(use.ToFolder) || use.To is "Evaluator" or "SiteRule" or "SiteChoice",
        _ => false,
    };

    private static IEnumerable<Use> OnCycles(Use[] uses)
    {
        var next = uses.ToLookup(use => use.FromFolder, use => use.ToFolder);
        return uses.Where(use => Leads(use.ToFolder, use.FromFolder, []));

        bool Leads(string from, string to, HashSet<string> seen) =>
            from == to || (seen.Add(from) && next[from].Any(folder => Leads(folder, to, seen)));
    }

    private static void None<T>(IEnumerable<T> breaches) => Assert.True(!breaches.Any(), string.Join('\n', breaches));
}
