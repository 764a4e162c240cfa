BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $town = New-PMedianProblem -Demand "$Examples/town/demand.csv" -Candidate "$Examples/town/candidates.csv"
    $today = 'Town Hall', 'Station', 'Library'
    $figures = 'Goal', 'ServiceCost', 'OpeningCost', 'UnservedWeight', 'WorstCost', 'CoveredPercent'

    function Get-Column($InputObject) { ($InputObject | ConvertTo-Csv -UseQuotes Never)[0] }
    filter Get-Figure { $_ | Select-Object (@('Objective', 'MeanCost') + $figures) | ConvertTo-Json -Compress }
}

Describe 'Columns' {
    It 'keep their places, with the new ones last' {
        $result = $town | Find-PMedianSolution -SiteCount 3
        $given = $town | Measure-PMedianSolution -Site $today
        $solution = 'Problem,ProblemName,ProblemFingerprint,Algorithm,Settings,Objective,MeanCost,Sites,SiteCount,KnownOptimum,' +
            "Seed,Replicate,Iterations,Elapsed,$($figures -join ',')"
        Get-Column $given | Should -Be $solution
        Get-Column $result | Should -Be "LowerBound,GapPercent,IsOptimal,StopReason,$solution"
        ($result | ConvertTo-Json | ConvertFrom-Json).psobject.Properties.Name -join ',' | Should -Be (Get-Column $result)
        Get-Column ($given | Get-PMedianSite) |
            Should -Be ('Site,DemandCount,Weight,MeanCost,MaxCost,ClosureCost,ProblemName,SiteCount,Status,OpeningCost,CoveredPercent,' +
                'X,Y,Latitude,Longitude,Load,Capacity,UtilizationPercent,Label')
        Get-Column ($given | Get-PMedianAssignment) |
            Should -Be ('Demand,Site,Weight,Cost,BackupSite,BackupCost,ProblemName,SiteCount,IsCovered,' +
                'X,Y,Latitude,Longitude,Share,Load,Label,SiteLabel')
        Get-Column ($result | Compare-PMedianSolution $given) |
            Should -BeLike '*,WeightWorseOff,MeanCostChange,WorstCostChange,CoveredPercentChange'
        Get-Column ($result | Test-PMedianSolution) | Should -Be 'IsValid,Objective,VerifiedLowerBound,Reason,IsBoundVerified'
        Get-Column (1, 2, 3 | Get-StatisticalBound) | Should -BeLike '*,IsReliable,Reason,Sites,Goal'
    }
}

Describe 'An answer for <Name>' -ForEach @(
    @{ Name = 'opening costs'; Rules = @{ OpeningCost = 1e6; UnservedCost = 1500; Within = 1000 }; Count = @{}; Says = 'is for opening sites' }
    @{ Name = 'Coverage'; Rules = @{ Goal = 'Coverage'; Within = 1000 }; Count = @{ SiteCount = 3 }; Says = 'covers more' }
    @{ Name = 'FewestSites'; Rules = @{ Goal = 'FewestSites'; Within = 1500; CoverPercent = 50 }; Count = @{}; Says = 'with fewer sites' }
    @{ Name = 'WorstCost'; Rules = @{ Goal = 'WorstCost'; CoverPercent = 90 }; Count = @{ SiteCount = 3 }; Says = 'at least 90%' }
) {
    BeforeAll {
        $problem = $town | New-PMedianScenario @Rules
        $given = $problem | Measure-PMedianSolution -Site $today
    }

    It 'keeps its figures through JSON, CSV and CLIXML' {
        $copies = ($given | ConvertTo-CliXml | ConvertFrom-CliXml), (Use-Culture sv-SE { $given | ConvertTo-Csv | ConvertFrom-Csv })
        @($given; $copies) | Export-PMedianSolution "$TestDrive/plans.json" -Force
        Import-PMedianSolution "$TestDrive/plans.json" | Get-Figure | Should -Be (@($given | Get-Figure) * 3)
        ($copies | Test-PMedianSolution -Problem $problem).IsValid | Should -Be $true, $true
    }

    It 'fits 80 columns in its views' {
        $text = @($given | Out-String -Width 80; $given | Format-Table -View Service | Out-String -Width 80) -join ''
        $text | Should -Match '(?s)Replicate.*Town Hall.*Covered%.*OpeningCost'
        $text.Contains("Goal $($problem.Goal):") | Should -Be ($problem.Goal -ne 'TotalCost')
        $given | ConvertTo-CliXml | ConvertFrom-CliXml | Out-String -Width 80 | Should -Be ($given | Out-String -Width 80)
    }

    It 'is verified, exported, reported and compared once it is solved' {
        $result = $problem | Find-PMedianSolution @Count
        $check = $result | Test-PMedianSolution
        $check.IsValid | Should -BeTrue
        $check.VerifiedLowerBound | Should -BeGreaterThan (0.6 * $result.Objective)
        'csv', 'xlsx', 'geojson' | ForEach-Object { $result | Export-PMedianSolution "$TestDrive/plan.$_" -Force -ErrorAction Stop }
        $result | Export-PMedianReport "$TestDrive/plan.html" -Force
        "$TestDrive/plan.html" | Should -FileContentMatch $Says
        ($result | Compare-PMedianSolution $given).ObjectiveChange | Should -Be ($result.Objective - $given.Objective)
    }
}

Describe 'Measure-PMedianSolution' {
    It 'prices too many new sites, and says how many' {
        $problem = $town | New-PMedianScenario -CurrentSite Station -MaxNewSiteCount 1
        $given = $problem | Measure-PMedianSolution -Site $today -WarningVariable warned 3>$null
        "$warned" | Should -BeLike '*allows 1 site outside*1 too many*'
        ($given | Test-PMedianSolution).Reason | Should -BeLike '*2 sites outside the current ones*'
    }

    It 'says what limit the sites would need, and prices them once demand may go unserved' {
        $worst = ($town | Measure-PMedianSolution -Site $today).WorstCost
        $limited = $town | New-PMedianScenario -MaxCost (0.99 * $worst)
        $failure = Get-Failure { $limited | Measure-PMedianSolution -Site $today }
        $failure.Id | Should -Be UnservedDemand
        $failure.Message | Should -BeLike "*-MaxCost of $worst*-UnservedCost*"
        ($limited | New-PMedianScenario -UnservedCost 1e6 | Measure-PMedianSolution -Site $today).UnservedWeight | Should -BeGreaterThan 0
    }
}

Describe 'Replicates with a free site count' {
    BeforeAll {
        $problem = Import-TSPLibProblem "$Examples/samples/villages.tsp" | New-PMedianScenario -OpeningCost 300
        $runs = $problem | Invoke-VertexSubstitution -ReplicateCount 12 -Seed 1
    }

    It 'pool into one bound, also after being stored' {
        @($runs.SiteCount | Select-Object -Unique).Count | Should -BeGreaterThan 1
        $runs | Export-PMedianSolution "$TestDrive/runs.json"
        $live = $runs | Get-StatisticalBound -Estimator Calibrated
        $live.ReplicateCount | Should -Be 12
        $live.SiteCount | Should -BeNullOrEmpty
        foreach ($stored in (Import-PMedianSolution "$TestDrive/runs.json"), ($runs | ConvertTo-Csv | ConvertFrom-Csv)) {
            ($stored | Get-StatisticalBound -Estimator Calibrated -Problem $problem).LowerBound | Should -Be $live.LowerBound

            # Only the problem can show that they did not all choose a wrong count.
            $alone = $stored | Get-StatisticalBound -Estimator Calibrated
            $alone.ReplicateCount | Should -Be 12
            $alone.LowerBound | Should -BeLessThan (0.95 * $live.Best)
        }
    }

    It 'are measured against a result whose count was free, and against no other' {
        $fixed = $problem | Invoke-LagrangianRelaxation -SiteCount $runs[0].SiteCount -IterationCount 20
        $free = $problem | Invoke-LagrangianRelaxation -IterationCount 20
        ($runs | Measure-StatisticalBound -ReferenceObject $fixed -DrawCount 10 3>$null).ShorterPercent | Should -BeNullOrEmpty
        ($runs | Measure-StatisticalBound -ReferenceObject $free -DrawCount 10 3>$null).ShorterPercent | Should -Not -BeNullOrEmpty
    }
}

Describe 'A stored bound on coverage' {
    It 'is not reported as a cost' {
        $town | New-PMedianScenario -Goal Coverage -Within 800 | Invoke-VertexSubstitution -SiteCount 3 -ReplicateCount 10 -Seed 1 |
            Get-StatisticalBound | ConvertTo-Csv | ConvertFrom-Csv | Export-PMedianReport "$TestDrive/bound.html"
        "$TestDrive/bound.html" | Should -FileContentMatch '3 sites leave a demand of'
    }
}
