BeforeDiscovery { . $PSScriptRoot/Support.ps1 }
BeforeAll { . $PSScriptRoot/Support.ps1 }

Describe 'The kept records' -Skip:$NoShared {
    It 'cost what the figures say, and less than the published value: <Name> with p = <P>' -ForEach @(
        (Get-ChildItem "$PSScriptRoot/../../docs/records/*-p*.txt").BaseName | ForEach-Object {
            $name, $p = $_ -split '-p'
            @{ Name = $name; P = [int] $p }
        }
    ) {
        $solution = Import-TSPLibProblem "$Shared/data/tsplib/$Name.tsp" -Rounding Floor |
            Measure-PMedianSolution -Site (Get-Content "$Root/docs/records/$Name-p$P.txt")
        $published = Import-Csv "$Shared/data/tsplib/records.csv", "$Shared/data/tsplib/records-huge.csv" |
            Where-Object { $_.name -eq $Name -and $_.p -eq $P }
        $solution.SiteCount | Should -Be $P
        $solution.Objective | Should -BeLessThan ([double] $published.best)
        Get-Content "$Root/docs/figures.md" -Raw | Should -Match $solution.Objective.ToString('N0', [cultureinfo]::InvariantCulture)
    }

    It 'fit the capacities, by plain arithmetic, and cost less than the published value: <_>' -ForEach @(
        'ali535_050', 'fnl4461_0020', 'fnl4461_0100', 'fnl4461_0250', 'rl1304_010', 'rl1304_050'
    ) {
        $folder = "$Shared/data/models/capacitated-medians"
        $published = (Get-Content "$folder/problems.json" -Raw | ConvertFrom-Json) | Where-Object name -eq $_
        $points, $sites = (Import-Csv "$folder/$_.points.csv"), (Get-Content "$Root/docs/records/$_.txt")
        $byId, $loads, $cost = @{}, @{}, 0.0
        foreach ($point in $points) { $byId[$point.id] = $point }
        for ($k = 0; $k -lt $points.Count; $k++) {
            $point, $site = $points[$k], $byId[$sites[$k]]
            $loads[$site.id] += [double] $point.load
            $cost += [double] $point.weight * [double]::Hypot([double] $point.x - $site.x, [double] $point.y - $site.y)
        }
        $sites.Count, $loads.Count | Should -Be $points.Count, $published.parameters.SiteCount
        $loads.Keys | Where-Object { $loads[$_] -gt [double] $byId[$_].capacity } | Should -BeNullOrEmpty
        $cost | Should -BeLessThan ($published.best - $published.tolerance)
        Get-Content "$Root/docs/figures.md" -Raw | Should -Match $cost.ToString('N2', [cultureinfo]::InvariantCulture)
    }
}
