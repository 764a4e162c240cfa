BeforeDiscovery { . "$PSScriptRoot/Support.ps1" }

BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    function Get-SvgText([string] $Path) { ([xml] (Get-Content -LiteralPath $Path -Raw)).GetElementsByTagName('text').InnerText -join '|' }
}

Describe 'The Paper presets' -Skip:$NoShared {
    # The expected biases come from an independent implementation.
    It 'give <Cmdlet> a bias near <Bias>% at <Budget> evaluations' -ForEach @(
        @{ Cmdlet = 'Invoke-SimulatedAnnealing'; Budget = 4000; Bias = 1.87; Tolerance = 0.15 }
        @{ Cmdlet = 'Invoke-SimulatedAnnealing'; Budget = 40000; Bias = 0.38; Tolerance = 0.07 }
        @{ Cmdlet = 'Invoke-VertexSubstitution'; Budget = 4000; Bias = 23.7; Tolerance = 1 }
        @{ Cmdlet = 'Invoke-VertexSubstitution'; Budget = 40000; Bias = 16.7; Tolerance = 0.7 }
    ) {
        $script:problems ??= Import-ORLibProblem "$Shared/data/orlib/pmed[0-9]*.txt"
        $measured = $problems | ForEach-Object {
            $evaluations = $Cmdlet -like '*Annealing' ? 1 : $_.SiteCount * ($_.CandidateCount - $_.SiteCount)
            $_ | & $Cmdlet -Preset Paper -IterationCount ([math]::Ceiling($Budget / $evaluations)) -ReplicateCount 25 -Seed 1
        } | Measure-StatisticalBound -SampleSize 25 -DrawCount 1 -Seed 1
        [math]::Abs(($measured.BiasPercent | Measure-Object -Average).Average - $Bias) | Should -BeLessThan $Tolerance
    }
}

Describe 'The examples of statistical bounds' {
    It 'write every table and figure of the study' -Skip:$NoShared {
        $null = & "$Examples/paper/Study.ps1" -DataFolder "$Shared/data/orlib" -OutputFolder "$TestDrive/study" -Quick
        'Outcomes', 'Table1', 'Table2', 'Table3', 'TableA1' | ForEach-Object { (Import-Csv "$TestDrive/study/$_.csv").Count } | Should -Be (4 * 36), 12, 6, 2, 4
        $used = (Import-Csv "$TestDrive/study/Table2.csv" | Measure-Object Combinations -Sum).Sum
        (Import-Csv "$TestDrive/study/Table3.csv" | Measure-Object Total -Sum).Sum | Should -Be $used
        $lengths = Import-Csv "$TestDrive/study/Lengths.csv"
        $lengths.Lengths | Should -Be 'Jackknife1 / Weibull', 'Jackknife2 / Weibull', 'Weibull / LR'
        [double] $lengths[0].Mean | Should -BeLessThan ([double] $lengths[1].Mean)
        1, 2, 3, 6 | ForEach-Object { Get-SvgText "$TestDrive/study/Figure$_.svg" | Should -Match "Figure ${_}:" }
    }

    It 'draw both kinds of bound for section 6' {
        $steps = & "$Examples/paper/Search.ps1" -Problem (Import-ORLibProblem "$Examples/samples/valley.txt") -OutputFolder "$TestDrive/search" -Quick
        $steps[-1].StopReason | Should -Be TargetGap
        Get-SvgText "$TestDrive/search/Figure4.svg" | Should -Match 'complexity \d'
        Get-SvgText "$TestDrive/search/Figure5.svg" | Should -MatchExactly 'Proven bound.*Statistical bound'
    }

    It 'bound a knapsack from above' {
        $bounds = & "$Examples/Knapsack.ps1"
        $bounds.Group | Should -Be 'best of 1', 'best of 20'
        $bounds | ForEach-Object { $_.Optimum | Should -BeGreaterOrEqual $_.Best }
        $bounds[0].StatisticalUpperBound | Should -BeGreaterOrEqual $bounds[0].Optimum
    }
}
