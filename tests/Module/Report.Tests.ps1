BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $valley = Import-ORLibProblem "$Examples/samples/valley.txt"
    $town = New-PMedianProblem "$Examples/town/demand.csv" -Candidate "$Examples/town/candidates.csv" -Name Town `
        -RoadMap "$Examples/town/roads.osm" -TravelMode Walk -CostUnit Minutes
    $today = $town | Measure-PMedianSolution -Site (Import-Csv "$Examples/town/today.csv")
    $best = $town | Find-PMedianSolution -SiteCount 3
    $page = Join-Path $TestDrive report.html

    function Get-ReportText($InputObject, [hashtable] $Parameters = @{}) {
        $InputObject | Export-PMedianReport $page -Force @Parameters
        [Net.WebUtility]::HtmlDecode(((Get-Content $page -Raw) -replace '(?s)<(script|style).*?</\1>' -replace '<[^>]+>', ' ' -replace '\s+', ' '))
    }
}

Describe 'Export-PMedianReport' {
    It 'says "proven" only of a proven bound' {
        Get-ReportText ($valley | Find-PMedianSolution) | Should -Match 'Proven optimal'
        Get-ReportText ($valley | Invoke-LagrangianRelaxation -Preset Paper -IterationCount 5) | Should -Match '(?s)Proven within.*Both bounds over time'
        $statistical = Get-ReportText ($valley | Invoke-SimulatedAnnealing -Seed 1)
        $statistical | Should -Match '(?s)statistical estimate, not a proof.*The replicates and their interval'
        $statistical | Should -Not -MatchExactly 'Proven'
        Get-ReportText ($valley | Measure-PMedianSolution -Site 1, 2) | Should -Match 'No bound'
    }

    It 'says what restricts the choice that a proof covers' {
        $plan = New-PMedianProblem "$Examples/town/demand.csv" -Candidate "$Examples/town/candidates.csv" -RequiredSite Quarry -MaxCost 9000 | Find-PMedianSolution -SiteCount 3
        Get-ReportText $plan | Should -Match '(?s)of 3 sites that includes the 1 required site and serves nobody beyond 9,000 metres gives a shorter.*Quarry must be open.*Required sites\s+Quarry\s+Highest cost allowed\s+9000'
    }

    It 'opens with the decision in the units of the problem' {
        Get-ReportText ($town | Find-PMedianSolution -SiteCount 6) |
            Should -Match 'With 6 sites, the average walk is 8 minutes\. Proven optimal.*The question.*worst off.*Technical detail'
    }

    It "compares today's plan with the optimum when it is <Way>" -ForEach @{ Way = 'piped' }, @{ Way = 'the reference' }, @{ Way = 'both' } {
        $change = $best | Compare-PMedianSolution $today
        $text = Get-ReportText @(if ($Way -ne 'the reference') { $today }; $best) ($Way -eq 'piped' ? @{} : @{ ReferenceObject = $today })
        $better, $worse = $change.WeightBetterOff, $change.WeightWorseOff | ForEach-Object { $_.ToString('N0', [cultureinfo]::InvariantCulture) }
        $text | Should -Match "Today, with 3 sites, the average walk is 20 minutes. The plan leaves $better people .* and $worse people"
        $text | Should -Match "Open $($change.OpenedSites[0]).*Close $($change.ClosedSites[0]).*Who gains most.*Today: 3 sites 20.0"
        $text | Should -Not -Match 'given sites \d'
    }

    It 'refuses a reference that is no solution, or one of another problem' {
        { $best | Export-PMedianReport $page -Force -ReferenceObject Station } | Should -Throw -ErrorId 'NotASolution*'
        $other = $valley | Measure-PMedianSolution -Site 1
        (Get-Failure { $best | Export-PMedianReport $page -Force -ReferenceObject $other }).Id | Should -Be ProblemMismatch
    }

    It 'lends its problem to a reference from a file' {
        Get-ReportText $best @{ ReferenceObject = $today | ConvertTo-Csv | ConvertFrom-Csv } | Should -Match 'Who gains most'
    }

    It 'tells scenarios apart by name, or else by their rules' {
        $scenarios = $town, ($town | New-PMedianScenario -ExcludedSite Station), ($town | New-PMedianScenario -Within 9)
        Get-ReportText ($scenarios | Find-PMedianSolution -SiteCount 2) |
            Should -Match 'Plan 2 sites 2 sites, within 9 minutes 2 sites, without Station'
        Get-ReportText @($best; $town | New-PMedianScenario -Name Other | Find-PMedianSolution -SiteCount 3) |
            Should -Match 'Town: 3 sites Other: 3 sites'
    }

    It "sets today's longest trip against the plan's longest, not against the limit for a share" {
        $plan = $town | New-PMedianScenario -Goal WorstCost -CoverPercent 50 | Find-PMedianSolution -SiteCount 1
        $before, $after = $today, $plan | ForEach-Object { $_.WorstCost.ToString('0.#', [cultureinfo]::InvariantCulture) }
        Get-ReportText $plan @{ ReferenceObject = $today } | Should -Match "longest walk of all is $before minutes, against $after minutes"
    }

    It "says whom today's average leaves out" {
        $partial = $town | New-PMedianScenario -UnservedCost 15 | Measure-PMedianSolution -Site $today
        $missed = $partial.UnservedWeight.ToString('N0', [cultureinfo]::InvariantCulture)
        Get-ReportText $best @{ ReferenceObject = $partial } | Should -Match "sites leave $missed people unserved"
    }

    It 'reports a scenario that excludes the only site with a capacity' {
        $places = 'id,x,y,beds', 'a,0,0,1', 'b,1,0,', 'c,5,0,' | ConvertFrom-Csv
        $plan = New-PMedianProblem $places -Candidate $places -CapacityColumn beds | New-PMedianScenario -ExcludedSite a |
            Find-PMedianSolution -SiteCount 1
        Get-ReportText $plan | Should -Match 'Proven optimal.*a is excluded'
    }

    It 'states that sites are excluded' {
        Get-ReportText ($town | New-PMedianScenario -ExcludedSite Station, Market | Find-PMedianSolution -SiteCount 2) |
            Should -Match 'No other choice of 2 sites that avoids the 2 excluded sites.*Station and Market are excluded'
    }

    It 'rounds a bound down, and labels a claimed and a statistical one among all problems' {
        $row = $best | ConvertTo-Csv | ConvertFrom-Csv
        $row.LowerBound, $row.IsOptimal, $row.StopReason = '1234.56789', $false, 'TimeLimit'
        Get-ReportText @($row; $valley | Invoke-VertexSubstitution -ReplicateCount 25 -Seed 1) |
            Should -Match 'All problems.* 1,234\.5678 \(claimed\) Claimed within.*\d \(statistical\) Likely'
    }

    It 'states a statistical bound in the terms of the headline' {
        Get-ReportText ($town | Invoke-VertexSubstitution -SiteCount 3 -ReplicateCount 25 -Seed 1) |
            Should -Match 'no choice of 3 sites is likely to bring the average walk below [\d.]+ minutes'
    }

    It 'keeps a bound on another figure, or on a maximum, apart from the plan' {
        $runs = $valley | Invoke-VertexSubstitution -ReplicateCount 25 -Seed 1
        Get-ReportText @($runs; $runs | Get-StatisticalBound -Property MeanCost) | Should -Match 'total cost of.*best value found is'
        Get-ReportText ($runs | Get-StatisticalBound -Maximize) | Should -Match 'best value found is'
    }

    It "sets today's total against a total, under <Case>" -ForEach @(
        @{ Case = 'opening costs'; Rules = @{ OpeningCostColumn = 'upkeep' } }
        @{ Case = 'other weights and a price for the unserved'; Rules = @{ WeightColumn = 'children'; UnservedCost = 15 } }
    ) {
        $scenario = $town | New-PMedianScenario @Rules
        $text = Get-ReportText ($scenario | Find-PMedianSolution -SiteCount 2) @{ ReferenceObject = $today }
        $total = [regex]::Match($text, 'Today, with 3 sites, the total cost, counted the same way, is ([\d,.]+)\. ').Groups[1].Value
        [Math]::Abs([double] $total - ($scenario | Measure-PMedianSolution -Site $today).Objective) | Should -BeLessThan 0.01
        $text | Should -Match 'counts each plan under its own rules'
    }

    It 'warns plainly of a bound of 0' {
        $row = $best | ConvertTo-Csv | ConvertFrom-Csv
        $row.LowerBound, $row.IsOptimal, $row.StopReason = 0, $false, 'TimeLimit'
        $text = Get-ReportText $row @{ Problem = $town }
        $text | Should -Match 'Warning: no useful bound'
        $text | Should -Not -Match 'proven'
        $page | Should -FileContentMatch 'class="verdict warning"'
    }

    It 'explains SR, and reports measured bounds without calling them proven' {
        $runs = $valley | Invoke-VertexSubstitution -ReplicateCount 25 -Seed 1
        Get-ReportText ($runs | Get-StatisticalBound) | Should -Match 'SR says how far the runs disagree'
        $measured = $runs | Measure-StatisticalBound -SampleSize 10 -DrawCount 20 -KnownOptimum ($runs.Objective | Sort-Object)[0]
        foreach ($rows in $measured, ($measured | ConvertTo-Csv | ConvertFrom-Csv)) {
            $text = Get-ReportText $rows
            $text | Should -Match "not a proof.*held the optimum in $($measured.CoveragePercent)%.*valley.*SR says"
            $text | Should -Not -Match 'proven'
        }
    }

    It 'draws and credits the streets of a stored problem, or of -RoadMap, and no others' {
        Copy-Item "$Examples/town/roads.osm" "$TestDrive/moved.osm"
        $moved = New-PMedianProblem "$Examples/town/demand.csv" -RoadMap "$TestDrive/moved.osm"
        New-PMedianProblem "$Examples/town/demand.csv" -RoadMap "$TestDrive/moved.osm" | Export-PMedianProblem "$TestDrive/town.pmedian"
        Remove-Item "$TestDrive/moved.osm"
        Get-ReportText (Import-PMedianProblem "$TestDrive/town.pmedian" | Measure-PMedianSolution -Site B001) |
            Should -Match 'average drive.*OpenStreetMap contributors'
        "$($moved | Measure-PMedianSolution -Site B001 | Export-PMedianReport $page -Force 3>&1)" | Should -Match 'give -RoadMap'

        $plain = New-PMedianProblem "$Examples/town/demand.csv" | Measure-PMedianSolution -Site B001
        Get-ReportText $plain | Should -Not -Match 'OpenStreetMap'
        Get-ReportText $plain @{ RoadMap = "$Examples/town/roads.osm" } | Should -Match 'OpenStreetMap contributors'
        (Get-Failure { $plain | Export-PMedianReport $page -Force -RoadMap "$Examples/town/demand.csv" }).Id | Should -Be DamagedFile
        "$($valley | Measure-PMedianSolution -Site 1 | Export-PMedianReport $page -Force -RoadMap "$Examples/town/roads.osm" 3>&1)" |
            Should -Match 'no latitude and longitude'
    }

    It 'warns once when problems are saved after their road map has gone' {
        $map = Copy-Item "$Examples/town/roads.osm" "$TestDrive/passing.osm" -PassThru
        $problem = New-PMedianProblem "$Examples/town/demand.csv" -RoadMap $map.FullName -Name Passing
        Remove-Item $map
        $problem, ($problem | New-PMedianScenario -SiteCount 2), $town, $valley |
            Export-PMedianProblem "$TestDrive/bare.pmedian" -WarningVariable warnings -WarningAction SilentlyContinue
        $warnings.Count | Should -Be 1
        "$warnings" | Should -BeLike "*'Passing'*no streets*"
        (Import-PMedianProblem "$TestDrive/bare.pmedian")[0].Fingerprint | Should -Be $problem.Fingerprint
    }

    It 'refuses an objective that the sites do not give' {
        $row = $valley | Find-PMedianSolution | ConvertTo-Csv | ConvertFrom-Csv
        Get-ReportText $row @{ Problem = $valley } | Should -Match 'Claimed optimal, not verified'
        $row.Objective = $row.LowerBound = 1
        (Get-Failure { $row | Export-PMedianReport $page -Force -Problem $valley }).Id | Should -Contain ObjectiveMismatch
    }

    It 'gives the reason why a bound on plain numbers is not reliable' {
        Get-ReportText (10, 20, 40 | Get-StatisticalBound -Maximize) | Should -Match '(?s)best value found is 40.*No reliable bound.*SR is'
    }

    It 'does not quote a statistical bound that another solution beats' {
        $poor = $valley | Invoke-SimulatedAnnealing -Preset Paper -IterationCount 1 -ReplicateCount 1 -Seed 1
        $bound = 1..25 | ForEach-Object { $poor | Select-Object * -ExcludeProperty Seed, Replicate } | Get-StatisticalBound
        $bound.IsReliable | Should -BeTrue
        Get-ReportText @($bound; $valley | Invoke-VertexSubstitution -ReplicateCount 1) | Should -Match '(?s)No reliable bound.*beats it'
    }

    It 'shows the sites of a deserialised bound once it has its problem' {
        $bound = $valley | Invoke-SimulatedAnnealing -Seed 1 | Get-StatisticalBound | ConvertTo-CliXml | ConvertFrom-CliXml
        Get-ReportText $bound | Should -Match '(?s)statistical estimate.*-Problem'
        Get-ReportText $bound @{ Problem = $valley } | Should -Match 'Cost of closing'
    }

    It 'lists several problems first' {
        $villages = Import-TSPLibProblem "$Examples/samples/villages.tsp" -SiteCount 3
        Get-ReportText ($valley, $villages | Find-PMedianSolution) | Should -Match '(?s)All problems.*valley.*villages.*valley.*villages'
    }

    It 'escapes every text that the input can bring' {
        $rows = foreach ($number in 1, 2) {
            $row = @{ Best = 2; LowerBound = 1; UpperBound = 2; Sites = (1..(10 * $number)).ForEach{ "<u>$_" } }
            'ProblemName', 'ProblemFingerprint', 'Algorithm', 'Settings', 'Estimator', 'Reason' | ForEach-Object { $row[$_] = "<u>$_$number" }
            [pscustomobject] $row
        }
        Get-ReportText $rows @{ Title = '<u>Title' } | Should -Match '(?s)<u>Title.*<u>ProblemName2.*<u>Reason2.*<u>Estimator2.*<u>Settings2.*<u>20'
        $page | Should -Not -FileContentMatch '<u>'
    }

    It 'charts a sweep whose unit holds braces and a control character' {
        $sweep = New-PMedianProblem "$Examples/town/demand.csv" -CostName "km^{2}`vx" | Find-PMedianSolution -SiteCount 1, 2, 3
        Get-ReportText $sweep | Should -BeLike '*km^(2) x*'
    }

    It 'refuses what is no solution, and writes nothing' {
        (Get-Failure { $valley | Export-PMedianReport "$TestDrive/none.html" -WarningAction Ignore }).Id | Should -Be NotASolution
        "$TestDrive/none.html" | Should -Not -Exist
    }
}
