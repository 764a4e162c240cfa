BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    function Complete([string] $Line) { (TabExpansion2 $Line $Line.Length).CompletionMatches.CompletionText }
    Set-Content "$TestDrive/people.csv" 'Census of the valley', '', 'Name;Pop 2030;Pop_2040;x;y', 'a;1;2;0;0'
    Set-Content "$TestDrive/trips.csv" "Start,Driver's time,End", 'a,1,b'
    Push-Location $TestDrive
}

AfterAll { Pop-Location }

Describe 'Tab completion' {
    It 'completes <Line>' -ForEach @(
        @{ Line = 'Get-StatisticalBound -Estimator W'; Expected = 'Weibull' }
        @{ Line = 'Measure-StatisticalBound -Estimator Weibull, C'; Expected = 'Calibrated' }
        @{ Line = 'Invoke-SimulatedAnnealing -Preset '; Expected = 'Paper', 'Tuned' }
        @{ Line = 'Import-TSPLibProblem -Rounding F'; Expected = 'Floor' }
        @{ Line = 'New-PMedianProblem -Demand people.csv -Cost trips.csv -WeightColumn pop'; Expected = "'Pop 2030'", 'Pop_2040' }
        @{ Line = 'New-PMedianProblem -Demand people.csv -Cost trips.csv -CostColumn D'; Expected = "'Driver''s time'" }
    ) {
        Complete $Line | Should -Be $Expected
    }

    It 'completes the properties of objects in a variable' {
        $global:completionRows = [pscustomobject] @{ Village = 'a'; Visitors = 3 }
        try { Complete 'New-PMedianProblem -Demand $completionRows -DemandIdColumn Vil' | Should -Be Village }
        finally { Remove-Variable completionRows -Scope Global }
    }
}
