BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $town = New-PMedianProblem "$Examples/town/demand.csv" -Candidate "$Examples/town/candidates.csv" -Name Town
    $valley = Import-ORLibProblem "$Examples/samples/valley.txt"
    $best = $town | Find-PMedianSolution -SiteCount 3 -Seed 1
    $file = "$TestDrive/plan.json"

    function Get-ReportText([Parameter(ValueFromPipeline)] $InputObject) {
        $input | Export-PMedianReport "$TestDrive/report.html" -Force 3>$null
        (Get-Content "$TestDrive/report.html" -Raw) -replace '(?s)(<(script|style).*?</\2>|<[^>]+>|\s)+', ' '
    }

    filter Copy-Stored([object[]] $Problem) {
        $_ | Export-PMedianSolution $file -Force
        Import-PMedianSolution $file @PSBoundParameters
    }

    # Saves a solution, and edits the file so that it claims to be optimal.
    filter Get-Forgery([object[]] $Problem) {
        $_ | Export-PMedianSolution $file -Force
        $json = Get-Content $file -Raw | ConvertFrom-Json
        $json.solutions[0] | Add-Member -Force @{ lowerBound = $_.Objective; stopReason = 'Optimal'; history = @(); prices = @() }
        $json | ConvertTo-Json -Depth 9 | Set-Content $file
        Import-PMedianSolution $file @PSBoundParameters
    }

    function Get-SummaryText([Parameter(ValueFromPipeline)] $InputObject) {
        $input | Export-PMedianSolution "$TestDrive/plan.xlsx" -Force -Problem $town 3>$null
        Expand-Archive "$TestDrive/plan.xlsx" "$TestDrive/book" -Force
        (Get-Content "$TestDrive/book/xl/worksheets/sheet1.xml" -Raw) -replace '(<[^>]+>)+', ' '
    }

    $poor = $town | Measure-PMedianSolution -Site Quarry, Station, Library
}

Describe 'A poor plan that claims to be optimal' {
    It 'is invalid, and reported as such, under <Name>' -ForEach @(
        @{ Name = 'TotalCost'; Rules = @{} }
        @{ Name = 'opening costs'; Rules = @{ OpeningCost = 1e6; UnservedCost = 1500 } }
        @{ Name = 'Coverage'; Rules = @{ Goal = 'Coverage'; Within = 1000 } }
        @{ Name = 'FewestSites'; Rules = @{ Goal = 'FewestSites'; Within = 4000; CoverPercent = 50 } }
        @{ Name = 'WorstCost'; Rules = @{ Goal = 'WorstCost' } }
        @{ Name = 'capacities'; Rules = @{ Capacity = 25000; SplitDemand = $true; UnservedCost = 1e4 } }
    ) {
        $problem = $town | New-PMedianScenario @Rules
        $forged = $problem | Measure-PMedianSolution -Site $poor | Get-Forgery -Problem $problem
        $check = $forged | Test-PMedianSolution
        $check.IsValid, $check.IsBoundVerified | Should -Be $false, $false
        $check.Reason | Should -BeLike 'Its lower bound, *, is false: *closing *'
        $text = $forged | Get-ReportText
        $text | Should -Match 'the claimed bound is not valid'
        $text | Should -Not -Match 'proven'
    }

    It 'is only a claim without its problem, until a better plan stands beside it' {
        $forged = $poor | Get-Forgery
        $forged | Get-ReportText | Should -Match 'Claimed optimal, not verified'
        $forged, ($best | Copy-Stored) | Get-ReportText | Should -Match "Claimed optimal.*lies above another solution here"
        $forged, $best | Get-ReportText | Should -Match "Proven optimal.*not valid.*Objective $([Math]::Floor($best.Objective))"
    }

    It 'is no optimum to measure statistical bounds against' {
        $runs = $town | Invoke-VertexSubstitution -SiteCount 3 -ReplicateCount 10 -Seed 1
        $measure = @{ Estimator = 'Weibull'; DrawCount = 5; WarningVariable = 'warned' }
        ($runs | Measure-StatisticalBound @measure -ReferenceObject ($poor | Get-Forgery -Problem $town) 3>$null).BiasPercent |
            Should -BeNullOrEmpty
        "$warned" | Should -BeLike '*is not valid*'
        $null = $runs | Measure-StatisticalBound @measure -ReferenceObject ($best | Copy-Stored) 3>$null
        "$warned" | Should -BeLike '*are not verified*'
    }
}

Describe 'A true bound from elsewhere' {
    It 'is a claim after <Name>' -ForEach @(
        @{ Name = 'JSON'; Copy = { $best | Copy-Stored } }
        @{ Name = 'CLIXML'; Copy = { $best | ConvertTo-CliXml | ConvertFrom-CliXml } }
        @{ Name = 'CSV'; Copy = { $best | ConvertTo-Csv | ConvertFrom-Csv } }
        @{ Name = 'Select-Object'; Copy = { $best | Select-Object * } }
    ) {
        $text = & $Copy | Get-ReportText
        $text | Should -Match 'Claimed optimal, not verified'
        $text | Should -Not -Match 'proven'
        (& $Copy | Test-PMedianSolution -Problem $town).IsValid | Should -BeTrue
    }

    It 'is a proof again once the verifier confirms it, also from a checkpoint' {
        $small = $valley | New-PMedianScenario -SiteCount 2
        $first, $resumed = 1, 2 | ForEach-Object { $small | Find-PMedianSolution -CheckpointPath "$TestDrive/run.checkpoint" }
        $resumed | Get-ReportText | Should -Match 'Proven optimal.*was verified for this report.*Verified bound'
        $first.WasProvedHere(), $resumed.WasProvedHere() | Should -Be $true, $false
        $first | Out-String | Should -Not -Match 'claimed'
        $resumed | Out-String | Should -Match 'Bounds as claimed'
    }

    It 'is quoted only as far as its prices reach' {
        $weak = $valley | Invoke-LagrangianRelaxation -Preset Paper -IterationCount 30
        $weak | Export-PMedianSolution $file -Force
        $json = Get-Content $file -Raw | ConvertFrom-Json
        $json.solutions[0].lowerBound = ($valley | Find-PMedianSolution).Objective
        $json | ConvertTo-Json -Depth 9 | Set-Content $file
        Import-PMedianSolution $file -Problem $valley | Get-ReportText |
            Should -Match "Claimed within [\d.]+%, verified within.*Verified bound $($weak.LowerBound) Claimed bound"
    }

    It 'is not verified when the time does not suffice' {
        $check = $best | Test-PMedianSolution -TimeLimit 0 -WarningVariable warned 3>$null
        $check.IsValid, $check.IsBoundVerified, $check.VerifiedLowerBound | Should -Be $true, $false, $null
        "$warned" | Should -BeLike '*is not verified*-TimeLimit*'
    }
}

Describe 'A workbook' {
    It 'says what each bound rests on' {
        $best, ($best | ConvertTo-Csv | ConvertFrom-Csv), ($poor | Get-Forgery) | Get-SummaryText |
            Should -Match 'BoundStatus.* Optimal .* Proven .* Optimal .* Claimed ((?!Optimal).)* Invalid '
    }
}
