BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    function Invoke-Job {
        Wait-Shell (Start-Shell (@('-File', "$Examples/scheduled/Update-Sites.ps1", '-OutputFolder', "$TestDrive/plans") + $args) @{ PSModulePath = "$Root/out" })
    }
}

Describe 'The scheduled example' {
    It 'writes a plan, and on the next run its changes' {
        Set-Content "$TestDrive/today.csv" 'id,x,y,weight', 'a,0,0,5', 'b,1,0,1', 'c,10,0,5', 'd,11,0,1'
        (Invoke-Job -Demand "$TestDrive/today.csv" -SiteCount 2).ExitCode | Should -Be 0

        Set-Content "$TestDrive/today.csv" 'id,x,y,weight', 'a,0,0,5', 'b,1,0,1', 'd,11,0,1'
        $run = Invoke-Job -Demand "$TestDrive/today.csv" -SiteCount 2
        $run.ExitCode | Should -Be 0
        $run.Output | Should -Match "WARN The site 'c' is no longer a candidate"
        $day = Get-ChildItem "$TestDrive/plans" -Directory | Select-Object -Last 1
        (Get-ChildItem $day).Name | Should -Be changes.json, report.html, solution.json
        $changes = Get-Content "$day/changes.json" | ConvertFrom-Json
        $changes.OpenedSites, $changes.ClosedSites, $changes.ObjectiveChange | Should -Be d, c, -11
    }

    It 'exits with 2 on bad input, and keeps the last plan' {
        Set-Content "$TestDrive/bad.csv" 'id,x,y,weight', 'a,0,0,-5'
        $run = Invoke-Job -Demand "$TestDrive/bad.csv" -SiteCount 1
        $run.ExitCode | Should -Be 2
        $run.Output | Should -Match 'ERROR .*bad.csv, line 2'
        (Import-PMedianSolution "$TestDrive/plans/latest.json").Sites | Should -Be a, d
    }

    It 'exits with 3 when the target is missed' {
        $random = [Random]::new(1)
        Set-Content "$TestDrive/many.csv" (@('id,x,y') + (1..2000).ForEach{ "p$_,$($random.Next(9999)),$($random.Next(9999))" })
        (Invoke-Job -Demand "$TestDrive/many.csv" -SiteCount 100 -TimeLimit 0 -TargetGapPercent 0).ExitCode | Should -Be 3
        (Import-PMedianSolution "$TestDrive/plans/latest.json").SiteCount | Should -Be 100
    }
}
