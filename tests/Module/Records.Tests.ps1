BeforeDiscovery { . $PSScriptRoot/Support.ps1 }
BeforeAll { . $PSScriptRoot/Support.ps1 }

Describe 'The kept records' -Skip:$NoShared {
    It 'cost what the figures say, and less than the published value: <Name> with p = <P>' -ForEach @(
        @{ Name = 'pla85900'; P = 10000 }, @{ Name = 'pla85900'; P = 20000 }, @{ Name = 'rl5934'; P = 50 }
    ) {
        $solution = Import-TSPLibProblem "$Shared/data/tsplib/$Name.tsp" -Rounding Floor |
            Measure-PMedianSolution -Site (Get-Content "$Root/docs/records/$Name-p$P.txt")
        $published = Import-Csv "$Shared/data/tsplib/records.csv" | Where-Object { $_.name -eq $Name -and $_.p -eq $P }
        $solution.SiteCount | Should -Be $P
        $solution.Objective | Should -BeLessThan ([double] $published.best)
        Get-Content "$Root/docs/figures.md" -Raw | Should -Match $solution.Objective.ToString('N0', [cultureinfo]::InvariantCulture)
    }
}
