BeforeDiscovery {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/Browser.ps1"
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/Browser.ps1"
    $valley = Import-ORLibProblem "$Examples/samples/valley.txt"
    $page = Join-Path $TestDrive report.html

    function Get-ReportText($InputObject, [hashtable] $Parameters = @{}) {
        $InputObject | Export-PMedianReport $page -Force @Parameters
        [Net.WebUtility]::HtmlDecode(((Get-Content $page -Raw) -replace '(?s)<(script|style).*?</\1>' -replace '<[^>]+>', ' '))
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
        Get-ReportText $plan | Should -Match '(?s)of 3 sites that includes the 1 required site and has no trip that costs over 9,000 costs less.*Required sites\s+Quarry\s+Highest cost allowed\s+9000'
    }

    It 'refuses an objective that the sites do not give' {
        $row = $valley | Find-PMedianSolution | ConvertTo-Csv | ConvertFrom-Csv
        Get-ReportText $row @{ Problem = $valley } | Should -Match 'No other choice of \d+ sites costs less'
        $row.Objective = $row.LowerBound = 1
        (Get-Failure { $row | Export-PMedianReport $page -Force -Problem $valley }).Id | Should -Contain ObjectiveMismatch
    }

    It 'gives the reason why a bound on plain numbers is not reliable' {
        Get-ReportText (10, 20, 40 | Get-StatisticalBound -Maximize) | Should -Match '(?s)best value found is 40.*No reliable bound.*SR is'
    }

    It 'does not quote a statistical bound that another solution beats' {
        $poor = $valley | Measure-PMedianSolution -Site (1..10)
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

    It 'refuses what is no solution, and writes nothing' {
        (Get-Failure { $valley | Export-PMedianReport "$TestDrive/none.html" -WarningAction Ignore }).Id | Should -Be NotASolution
        "$TestDrive/none.html" | Should -Not -Exist
    }
}

Describe 'The report in Chromium' -Skip:(-not $Chromium) {
    BeforeAll {
        $ids = '<script>', '</script><b>bold', '<!--', '{{Title}} & "x_{1}"'
        $points = 0..3 | ForEach-Object { [pscustomobject] @{ id = $ids[$_]; x = (0, 10, 5, 6)[$_]; y = (0, 10, 5, 1)[$_]; weight = (1, 1, 9, 1)[$_] } }
        New-PMedianProblem -Demand $points -Name '<i>name' | Find-PMedianSolution -SiteCount (1..3) | Export-PMedianReport $page -Force
        $browser = Start-Browser (Join-Path $TestDrive profile)
    }

    AfterAll { if ($browser) { Stop-Browser $browser } }

    It 'would notice an error and a request' {
        Set-Content "$TestDrive/faulty.html" '<img src="missing.png"><script>missing()</script>'
        Open-Page $browser "$TestDrive/faulty.html"
        "$(Get-PageFault $browser)" | Should -Match 'exceptionThrown'
        "$(Get-PageFault $browser)" | Should -Match 'requestWillBeSent'
    }

    It 'shows ids as text, with no error and no request' {
        Open-Page $browser $page
        Read-Page $browser 'document.querySelector("h1").textContent' | Should -Be '<i>name'
        $cells = Read-Page $browser '[...document.querySelectorAll("td")].map(cell => cell.textContent)'
        $ids[0..2] | ForEach-Object { $cells | Should -Contain $_ }
        Read-Page $browser 'document.querySelectorAll("b, i").length' | Should -Be 0
        Get-PageFault $browser | Should -BeNullOrEmpty
    }

    It 'gives details on hover, and follows a drag and a zoom' {
        Open-Page $browser $page
        $x, $y = Read-Page $browser '(box => [box.x + box.width / 2, box.y + box.height / 2])(document.querySelector("canvas").getBoundingClientRect())'
        function Send-Mouse($Type, $Right) { $null = Send-Browser $browser Input.dispatchMouseEvent @{ type = $Type; x = $x + $Right; y = $y; button = 'left' } }
        function Get-Tip($Right) {
            $null = Send-Browser $browser Input.dispatchMouseEvent @{ type = 'mouseMoved'; x = $x + $Right; y = $y }
            Read-Page $browser '(tip => tip.hidden ? "" : tip.textContent)(document.querySelector(".tip"))'
        }

        Get-Tip 0 | Should -BeLike 'Site <!--*Points served: 2*'
        Send-Mouse mousePressed 0; Send-Mouse mouseMoved 50; Send-Mouse mouseReleased 50
        Get-Tip 0 | Should -Be ''
        Get-Tip 50 | Should -BeLike 'Site <!--*'
        $null = Read-Page $browser 'document.querySelector("button").click()'
        Get-Tip 100 | Should -BeLike 'Site <!--*'
        Get-PageFault $browser | Should -BeNullOrEmpty
    }

    It 'fits the width of a phone' {
        Open-Page $browser $page -Width 360
        Read-Page $browser 'document.documentElement.scrollWidth' | Should -BeLessOrEqual 360
    }
}
