BeforeDiscovery { . "$PSScriptRoot/Support.ps1" }

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $villages = Import-TSPLibProblem "$Examples/samples/villages.tsp" -SiteCount 20
    $runs = $villages | Invoke-VertexSubstitution -ReplicateCount 12 -Seed 1
    $optimum = ($villages | Find-PMedianSolution -Seed 1).Objective

    # A solution as another program would write it.
    filter ConvertTo-Row([string] $Separator = ' ') { [pscustomobject] @{ Objective = $_.Objective; Sites = $_.Sites -join $Separator } }
}

Describe 'Rows from another program' {
    It "give one bound whether '<_>' or a comma separates their sites" -ForEach ' ', ';', "`t", '|' {
        $expected = $runs | ConvertTo-Row ',' | Get-StatisticalBound -Estimator Calibrated
        $bound = $runs | ConvertTo-Row $_ | ConvertTo-Csv | ConvertFrom-Csv | Get-StatisticalBound -Estimator Calibrated
        $bound.SiteCount, $bound.LowerBound, $bound.IsReliable | Should -Be 20, $expected.LowerBound, $true
        $bound.LowerBound | Should -BeLessOrEqual $optimum
    }

    It 'are not trusted where a list reads as one site, and are read right with the problem' {
        $rows = $runs | ConvertTo-Row '-'
        ($rows | Get-StatisticalBound -Estimator Calibrated).Reason | Should -Match 'single site'
        $bound = $rows | Get-StatisticalBound -Estimator Calibrated -Problem $villages
        $bound.LowerBound | Should -Be ($runs | Get-StatisticalBound -Estimator Calibrated).LowerBound
        $bound.GetBestSolution().Objective | Should -Be $bound.Best
    }

    It 'are left out with <Id> for <Fault>' -ForEach @(
        @{ Fault = 'a site too few'; Id = 'SiteCountMismatch'; Edit = { $row.Sites = $row.Sites -replace ' \d+$' } }
        @{ Fault = 'a list that Export-Csv lost'; Id = 'SiteCountMismatch'; Edit = { $row.Sites = 'System.Object[]' } }
        @{ Fault = 'another objective'; Id = 'ObjectiveMismatch'; Edit = { $row.Objective *= 0.99 } }
        @{ Fault = 'an unknown site'; Id = 'UnknownSite'; Edit = { $row.Sites = $row.Sites -replace '\d+$', 'x' } }
    ) {
        $row = $runs[0] | ConvertTo-Row
        & $Edit
        $rows = @($runs | ConvertTo-Row) + $row
        $failure = Get-Failure { $rows | Get-StatisticalBound -Problem $villages }
        $failure.Id | Should -Be $Id
        $failure.Message | Should -BeLike 'Item 13 *'
        ($rows | Get-StatisticalBound -Problem $villages -ErrorAction Ignore).ReplicateCount | Should -Be 12
    }

    It 'are refused without the problem if their list is cut short, repeats a site or disagrees with SiteCount' {
        $rows = @{ Sites = '[1 2 ... 8 9]' }, @{ Sites = '0 1 0 1' }, @{ Sites = '1 2 3'; SiteCount = 4 } | ForEach-Object { $_ + @{ Objective = 5 } }
        $failures = Get-Failure { $rows | Get-StatisticalBound -Estimator Calibrated }
        $failures.Count | Should -Be 3
        $failures[0].Message | Should -Match 'ellipsis'
        $failures[1].Message | Should -Match 'twice'
        $failures[2].Message | Should -Match 'site count is 4'
    }

    It 'fake no ties by rounding, once the problem prices them' {
        $exact = Import-TSPLibProblem "$Examples/samples/villages.tsp" -SiteCount 20 -Rounding None
        $solutions = $exact | Invoke-VertexSubstitution -Seed 1
        $rows = $solutions | ConvertTo-Row | ForEach-Object { $_.Objective = [math]::Round($_.Objective); $_ }
        ($rows | Get-StatisticalBound -Problem $exact).Best | Should -Be ($solutions.Objective | Measure-Object -Minimum).Minimum
    }

    It 'must hold the required sites' {
        $variant = $villages | New-PMedianScenario -RequiredSite ('1', '2', '3').Where{ $_ -notin $runs[0].Sites }
        (Get-Failure { $runs[0] | ConvertTo-Row | Get-StatisticalBound -Problem $variant }).Id | Should -Be SitesNotAllowed
    }

    It 'find their problem by name' {
        $valley = Import-ORLibProblem "$Examples/samples/valley.txt"
        $rows = $runs + ($valley | Invoke-VertexSubstitution -Seed 1) | Select-Object @{ n = 'Instance'; e = 'ProblemName' }, Objective, Sites
        ($rows | Get-StatisticalBound -GroupBy Instance -Problem $valley, $villages).ProblemFingerprint | Should -Be $villages.Fingerprint, $valley.Fingerprint
        (Get-Failure { $rows[0] | Get-StatisticalBound -Problem $valley, $villages }).Id | Should -Be ProblemMismatch
    }

    It 'give one error in all where they lack the property' {
        (Get-Failure { $runs | Select-Object MeanCost | Get-StatisticalBound }).Id | Should -Be PropertyNotFound
    }
}

Describe 'A bound that can be refuted' {
    It 'is lowered to what swaps reach from a poor plan that every run found' {
        $rows = @($villages | Measure-PMedianSolution -Site (1..20) | ConvertTo-Row) * 10
        ($rows | Get-StatisticalBound -Estimator Weibull, Calibrated).IsReliable | Should -Be $false, $false
        $bound = $rows | Get-StatisticalBound -Problem $villages
        $bound.IsReliable | Should -BeFalse
        $bound.LowerBound / $optimum | Should -BeLessThan 1.02
        $bound.LowerBound | Should -BeGreaterOrEqual $optimum
    }

    It 'is lowered to a better solution in the same input' {
        $poor = $villages | Invoke-VertexSubstitution -IterationCount 1 -Seed 1
        $bounds = $poor + $runs | ConvertTo-Csv | ConvertFrom-Csv | Get-StatisticalBound
        $bounds[0].LowerBound | Should -Be $bounds[1].Best
        $bounds[0].Reason | Should -Match 'Another solution'
    }

    It 'is lowered to the known optimum' -Skip:$NoShared {
        $solutions = Import-ORLibProblem "$Shared/data/orlib/pmed18.txt" | Invoke-VertexSubstitution -Seed 6
        ($solutions.Objective | Get-StatisticalBound).LowerBound | Should -Be 4810
        $bound = $solutions | Get-StatisticalBound
        $bound.LowerBound, $bound.IsReliable | Should -Be 4809, $false
    }

    It 'draws a warning where the values beat the known optimum' {
        $null = 7, 8, 9 | ForEach-Object { @{ Objective = $_; KnownOptimum = 8 } } | Get-StatisticalBound -WarningVariable warned 3>$null
        "$warned" | Should -BeLike '*better than the known optimum 8*'
    }
}

Describe 'Get-StatisticalBound -PassThru' {
    BeforeAll { $mixed = $villages | Invoke-VertexSubstitution -SiteCount 1, 40 -IterationCount 10 -Seed 1 }

    It "writes the solutions in their order, with their group's figures, so that SR filters them" {
        $bounds = $mixed | Get-StatisticalBound
        $passed = $mixed | Get-StatisticalBound -PassThru
        $passed | Get-Identity | Should -Be ($mixed | Get-Identity)
        $passed[-1].SR, $passed[-1].IsReliable, $passed[-1].StatisticalLowerBound | Should -Be $bounds[1].SR, $false, $bounds[1].LowerBound
        ($passed | Where-Object SR -le 4).SiteCount | Should -Be (@(1) * 10)
        ($passed[-1] | Get-PMedianSite).Count | Should -Be 40
        $mixed[0].PSObject.Properties.Name | Should -Not -Contain SR
    }

    It 'holds back a group that has no bound' {
        ($runs[0..1] + $mixed | Get-StatisticalBound -PassThru -ErrorAction Ignore).Count | Should -Be 20
    }

    It 'names the upper bound of maximised rows' {
        $passed = 1.5, 2.5, 2.25 | ForEach-Object { [pscustomobject] @{ Score = $_ } } | Get-StatisticalBound -Property Score -Maximize -PassThru
        $passed[0].Score, $passed[0].StatisticalLowerBound, $passed[0].StatisticalUpperBound | Should -Be 1.5, $null, 2.875
    }

    It 'takes one estimator' {
        { $runs | Get-StatisticalBound -PassThru -Estimator Weibull, Calibrated } | Should -Throw -ErrorId 'SeveralEstimators,*'
    }
}
