BeforeDiscovery { . $PSScriptRoot/Support.ps1 }
BeforeAll { . $PSScriptRoot/Support.ps1 }

Describe 'The kept records' -Skip:$NoShared {
    It 'cost what the figures say, and less than the published value: pla85900 with p = <_>' -ForEach 10000, 20000 {
        $p = $_
        $solution = Import-TSPLibProblem "$Shared/data/tsplib/pla85900.tsp" -Rounding Floor |
            Measure-PMedianSolution -Site (Get-Content "$Root/docs/records/pla85900-p$p.txt")
        $published = Import-Csv "$Shared/data/tsplib/records.csv" | Where-Object { $_.name -eq 'pla85900' -and $_.p -eq $p }
        $solution.SiteCount | Should -Be $p
        $solution.Objective | Should -BeLessThan ([double] $published.best)
        Get-Content "$Root/docs/figures.md" -Raw | Should -Match $solution.Objective.ToString('N0', [cultureinfo]::InvariantCulture)
    }
}
