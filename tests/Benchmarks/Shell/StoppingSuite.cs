namespace PMedianTools.Benchmarks;

/// <summary>How soon each solver ends after Ctrl+C, at several moments of a run on 85,900 points.</summary>
internal sealed class StoppingSuite : Suite
{
    public override void Run()
    {
        string problem = $"Import-TSPLibProblem {ShellRun.Quote(Data.Shared("data/tsplib/pla85900.tsp"))} -SiteCount 2000";
        foreach (string solver in (string[])["Find-PMedianSolution", "Invoke-LagrangianRelaxation", "Invoke-SimulatedAnnealing", "Invoke-VertexSubstitution"])
        {
            var run = ShellRun.Of($$"""
                $problem = {{problem}}
                foreach ($delay in 0.3, 1, 3) {
                    $run = [powershell]::Create().AddScript('Import-Module $args[0]; $args[1] | {{solver}}').AddArgument("$PWD/out/PMedianTools").AddArgument($problem)
                    $null = $run.BeginInvoke()
                    Start-Sleep -Seconds $delay
                    if ($run.InvocationStateInfo.State -ne 'Running') { throw 'The solver had ended already.' }
                    (Measure-Command { $run.Stop() }).TotalSeconds
                }
                """);
            AtMost($"{solver}: seconds to stop, at worst", Enumerable.Range(0, 3).Max(run.NumberAt), 1);
        }
    }
}
