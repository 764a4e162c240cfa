namespace PMedianTools.Benchmarks;

/// <summary>
/// Proving the OR-Library as a user meets it, beside prove.cpp: in a new shell that has solved only two of the problems, so that
/// much of the solver is still being compiled.
/// </summary>
internal sealed class NewShellSuite : Suite
{
    public override void Run()
    {
        var instances = Data.ORLibrary;
        var prove = new ProveProgram();
        var rounds = Enumerable.Range(0, 5).Select(_ => (
            Native: instances.Sum(instance => prove.Seconds(instance, 60) ?? 60), All: Ours(instances, ""), One: Ours(instances, "-ThrottleLimit 1"))).ToList();
        double native = Median(rounds.Select(round => round.Native));
        double all = Median(rounds.Select(round => round.All)), one = Median(rounds.Select(round => round.One));
        AtLeast($"prove.cpp ({native:F2} s) over our time on all cores ({all:F2} s)", native / all, 2);
        AtLeast($"prove.cpp ({native:F2} s) over our time on one thread ({one:F2} s)", native / one, 2);
    }

    private static double Median(IEnumerable<double> five) => five.Order().ElementAt(2);

    private static double Ours(Instance[] instances, string options) => ShellRun.Of($$"""
        $problems = Import-ORLibProblem {{string.Join(", ", instances.Select(instance => ShellRun.Quote(instance.Path)))}}
        $null = $problems[0, 1] | Find-PMedianSolution -Seed 1 {{options}}
        (Measure-Command { $results = $problems | Find-PMedianSolution -Seed 1 {{options}} }).TotalSeconds
        if (($results | Where-Object IsOptimal).Objective -join ' ' -ne '{{string.Join(' ', instances.Select(instance => instance.Best))}}') { throw 'Not proven.' }
        """).NumberAt(0);
}
