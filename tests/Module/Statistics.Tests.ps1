BeforeDiscovery { . "$PSScriptRoot/Support.ps1" }

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $valley = Import-ORLibProblem "$Examples/samples/valley.txt"
    $replicates = $valley | Invoke-SimulatedAnnealing -Preset Paper -IterationCount 500 -ReplicateCount 12 -Seed 1
    $worked = 5162, 5167, 5168, 5180, 5181, 5182, 5184, 5184, 5186, 5218
}

Describe 'Get-StatisticalBound' {
    It 'gives the worked example, piped or as an argument' {
        foreach ($bound in ($worked | Get-StatisticalBound), (Get-StatisticalBound $worked)) {
            [math]::Round($bound.LowerBound, 5) | Should -Be 5141.45652
            [math]::Round($bound.SR, 5) | Should -Be 2.98984
            $bound.IsReliable | Should -BeFalse
        }
    }

    It 'gives the same bounds after CLIXML and after CSV in <_>' -ForEach 'en-US', 'sv-SE' {
        $solutions = Import-TSPLibProblem "$Examples/samples/villages.tsp" -SiteCount 9 | Invoke-VertexSubstitution -Seed -3
        $expected = $solutions | Get-StatisticalBound -Estimator Weibull, Calibrated | ConvertTo-Json
        $solutions | ConvertTo-CliXml | ConvertFrom-CliXml | Get-StatisticalBound -Estimator Weibull, Calibrated | ConvertTo-Json | Should -Be $expected
        Use-Culture $_ { $solutions | ConvertTo-Csv | ConvertFrom-Csv } | Get-StatisticalBound -Estimator Weibull, Calibrated | ConvertTo-Json | Should -Be $expected
    }

    It 'never pools groups, and keeps the order first seen' {
        $others = $valley | Invoke-VertexSubstitution -SiteCount 4, 3 -ReplicateCount 5 -Seed 1
        $bounds = @($others[0]; $replicates; $others[1..9]) | Get-StatisticalBound -Estimator Jackknife1, Weibull
        $bounds.ForEach{ "$($_.SiteCount) $($_.ReplicateCount) $($_.Estimator)" } |
            Should -Be '4 5 Jackknife1', '4 5 Weibull', '10 12 Jackknife1', '10 12 Weibull', '3 5 Jackknife1', '3 5 Weibull'
    }

    It 'counts a repeated replicate once, with a warning' {
        $bound = $replicates + $replicates[0..2] | Get-StatisticalBound -WarningVariable warnings -WarningAction SilentlyContinue
        $bound.ReplicateCount | Should -Be 12
        "$warnings" | Should -Match '3 repeats'
    }

    It 'carries the best solution' {
        $bound = $replicates | Get-StatisticalBound
        $bound.GetBestSolution().Objective | Should -Be ($replicates.Objective | Measure-Object -Minimum).Minimum
        ($valley | Measure-PMedianSolution -Site $bound.Sites).Objective | Should -Be $bound.Best
    }

    It 'groups and maximises the rows of another program' {
        $rows = 'Run;Score', 'a;1,5', 'b;7', 'a;2,5', 'b;7', 'a;2,25', 'b;7' | ConvertFrom-Csv -Delimiter ';'
        $a, $b = $rows | Get-StatisticalBound -Property Score -GroupBy Run -Maximize
        $a.Group, $a.Best, $a.LowerBound, $a.UpperBound | Should -Be 'a', 2.5, 2.5, 2.875
        $b.Group, $b.UpperBound | Should -Be 'b', 7
    }

    It 'warns where every comma could separate thousands' {
        $null = '998', '1,002', '1,010' | Get-StatisticalBound -WarningVariable warnings -WarningAction SilentlyContinue
        "$warnings" | Should -Match "'1,002'"
    }

    It 'leaves out <Value> with an error, and bounds the rest' -ForEach @{ Value = 'n/a' }, @{ Value = [double]::NaN }, @{ Value = '1,234.5' }, @{ Value = $true } {
        (Get-Failure { $worked + $Value | Get-StatisticalBound }).Id | Should -Be NotANumber
        ($worked + $Value | Get-StatisticalBound -ErrorAction Ignore).ReplicateCount | Should -Be 10
    }

    It 'says what it needs' {
        (Get-Failure { 1 | Get-StatisticalBound }).Id | Should -Be TooFewReplicates
        (Get-Failure { $worked | Get-StatisticalBound -Estimator Calibrated }).Message | Should -Match 'Sites'
        (Get-Failure { [pscustomobject] @{ Cost = 1 } | Get-StatisticalBound }).Message | Should -Match "-Property.*'Cost'"
        (Get-Failure { $valley | Get-StatisticalBound }).Message | Should -Match 'Invoke-SimulatedAnnealing'
    }

    It 'has a view that says it is statistical and fits 80 columns' {
        $lines = $replicates | Get-StatisticalBound | Out-String -Width 200 -Stream
        "$lines" | Should -Match 'statistical'
        ($lines -replace '\e\[[\d;]*m').Where{ $_.Length -gt 80 } | Should -BeNullOrEmpty
    }
}

Describe 'Measure-StatisticalBound' {
    It 'agrees with Get-StatisticalBound when the sample is the whole pool' {
        $result = $valley | Find-PMedianSolution
        $rows = $replicates | ConvertTo-Csv | ConvertFrom-Csv # With its problem, Get-StatisticalBound would lower a refuted bound.
        foreach ($estimator in 'Weibull', 'Jackknife2', 'Calibrated') {
            $bound = $rows | Get-StatisticalBound -Estimator $estimator -Seed 5
            $measured = $rows | Measure-StatisticalBound -Estimator $estimator -SampleSize 12 -DrawCount 3 -Seed 5 -ReferenceObject $result
            $measured.MeanLowerBound, $measured.MeanSR, $measured.ShorterPercent | Should -Be $bound.LowerBound, $bound.SR, 0
            $measured.CoveragePercent | Should -Be ($bound.LowerBound -le $result.Objective ? 100 : 0)
            $measured.BiasPercent | Should -Be (100 * ($bound.PointEstimate - $result.Objective) / $result.Objective)
        }
    }

    It 'leaves coverage null without an optimum' {
        $measured = $worked | Measure-StatisticalBound -SampleSize 5 -WarningVariable warnings -WarningAction SilentlyContinue
        $measured.CoveragePercent | Should -BeNullOrEmpty
        "$warnings" | Should -Match 'KnownOptimum'
    }

    It 'draws more than the pool holds only with replacement' {
        (Get-Failure { $worked | Measure-StatisticalBound -SampleSize 25 -KnownOptimum 5128 }).Id | Should -Be TooFewReplicates
        ($worked | Measure-StatisticalBound -SampleSize 25 -KnownOptimum 5128 -WithReplacement).SampleSize | Should -Be 25
    }
}

Describe 'Measure-PMedianComplexity' {
    It 'gives Table A1' -Skip:$NoShared {
        foreach ($row in Import-Csv "$Shared/data/orlib/table-a1.csv") {
            $measured = Import-ORLibProblem "$Shared/data/orlib/$($row.name).txt" | Measure-PMedianComplexity -SampleSize 8000 -Seed 1
            [math]::Abs($measured.Mean / $row.mean - 1) | Should -BeLessThan 0.005 -Because $row.name
            [math]::Abs($measured.StandardDeviation / $row.standard_deviation - 1) | Should -BeLessThan 0.03 -Because $row.name
            $measured.Complexity | Should -Be (($measured.Mean - $row.optimum) / $measured.StandardDeviation)
        }
    }

    It 'repeats on any number of threads' {
        $one, $two = 1, 2 | ForEach-Object { $valley | Measure-PMedianComplexity -SampleSize 500 -Seed 1 -ThrottleLimit $_ }
        "$($one.GetSample())" | Should -Be "$($two.GetSample())"
    }

    It 'gives null where every solution ties' {
        $measured = $valley | Measure-PMedianComplexity -SiteCount 150 -SampleSize 5 -KnownOptimum 0
        $measured.Mean, $measured.StandardDeviation, $measured.Skewness, $measured.Complexity | Should -Be 0, 0, $null, $null
    }
}

Describe 'Invoke-ReplicatedSearch' {
    It 'continues the replicates, so that its steps equal longer runs' {
        $steps = $valley | Invoke-ReplicatedSearch -Preset Paper -StepIterationCount 250 -ReplicateCount 12 -Seed 1 | Select-Object -First 2
        $steps.Step | Should -Be 1, 2
        $steps[1].LowerBound | Should -Be ($replicates | Get-StatisticalBound).LowerBound
    }

    It 'stops at the first reliable bound within the target, and repeats on any number of threads' {
        $one, $two = 1, 2 | ForEach-Object { , @($valley | Invoke-ReplicatedSearch -StepIterationCount 20 -Seed 1 -ThrottleLimit $_) }
        "$($one.LowerBound) $($one.SR)" | Should -Be "$($two.LowerBound) $($two.SR)"
        $one.Where{ $_.StopReason } | Should -Be $one[-1]
        $one.Where{ $_.IsReliable -and $_.GapPercent -le 0.5 } | Should -Be $one[-1]
        $one[-1].StopReason | Should -Be TargetGap
    }

    It 'names the limit that stopped it' {
        $villages = Import-TSPLibProblem "$Examples/samples/villages.tsp" -SiteCount 60
        @($villages | Invoke-ReplicatedSearch -Algorithm VertexSubstitution -SRThreshold 0 -Seed 1)[-1].StopReason | Should -Be Converged
        @($villages | Invoke-ReplicatedSearch -Preset Paper -StepTime 0.002 -TimeLimit 0.1 -SRThreshold 0 -Seed 1)[-1].StopReason | Should -Be TimeLimit
        ($villages | Invoke-ReplicatedSearch -TimeLimit 0).StopReason | Should -Be TimeLimit
    }

    It 'refuses too few replicates before it searches' {
        (Get-Failure { $valley | Invoke-ReplicatedSearch -ReplicateCount 2 }).Id | Should -Be TooFewReplicates
    }
}

Describe 'What counts as evidence' {
    BeforeAll { $proof = $valley | Find-PMedianSolution -Seed 1 }

    It 'counts the copies of a run without a replicate number once' {
        $distinct = 1..5 | ForEach-Object { $valley | Measure-PMedianSolution -Site $_ }
        $seeded = 1..5 | ForEach-Object { $valley | Find-PMedianSolution -Seed $_ }
        foreach ($runs in $distinct, $seeded, ($distinct | ConvertTo-Csv | ConvertFrom-Csv), ($seeded | ConvertTo-Csv | ConvertFrom-Csv)) {
            ($runs * 3 | Get-StatisticalBound -WarningVariable warned 3>$null).ReplicateCount | Should -Be 5
            "$warned" | Should -BeLike '*10 repeats*'
        }
    }

    It 'matches another property with no solution and no reference' {
        ($replicates | Get-StatisticalBound -Property MeanCost).GetBestSolution() | Should -BeNullOrEmpty
        $measured = $replicates | Measure-StatisticalBound -Property MeanCost -ReferenceObject $proof -DrawCount 2 3>$null
        $measured.SampleSize | Should -Be 10
        $measured.ShorterPercent ?? $measured.CoveragePercent | Should -BeNullOrEmpty
    }

    It 'doubts a -KnownOptimum that cannot hold' {
        $null = $worked | Measure-StatisticalBound -KnownOptimum 5170 -DrawCount 2 -WarningVariable warned 3>$null
        "$warned" | Should -BeLike '*better than the known optimum 5170*'
        $null = $valley | Invoke-VertexSubstitution -SiteCount 2, 3 -Seed 1 | Measure-StatisticalBound -KnownOptimum 1 -DrawCount 2 -WarningVariable warned 3>$null
        "$warned" | Should -BeLike '*several problems or site counts*'
    }

    It 'keeps a negative seed through a Swedish CSV' {
        $row = Use-Culture sv-SE { $valley | Invoke-VertexSubstitution -Seed -3 | ConvertTo-Csv | ConvertFrom-Csv }
        ($row | Get-StatisticalBound).GetBestSolution().Seed | Should -Be -3
    }
}
