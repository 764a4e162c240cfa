BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $ids = 'Town Hall', 'Mill, "Old"', '007'
    $problem = New-PMedianProblem -Demand (0..2).ForEach{ [pscustomobject] @{ id = $ids[$_]; x = $_; y = 0 } } -SiteCount 3 -Name three
    $plan = $problem | Find-PMedianSolution
    $expected = 'Town Hall, "Mill, ""Old""", 007'
    filter Copy-Object { $_ | ConvertTo-CliXml | ConvertFrom-CliXml }
}

Describe 'An answer that was serialised' {
    It 'keeps its sites apart, in print and through CSV' {
        $plan | Export-Clixml "$TestDrive/plan.xml"
        $copy = Import-Clixml "$TestDrive/plan.xml"
        $copy.Sites | Should -Be $ids
        $copy.Sites.ToString() | Should -Be $expected
        ($copy | Out-String -Width 120) -replace '^\s*Bounds as claimed.*\s*' | Should -Be ($plan | Out-String -Width 120).TrimStart()
        ($copy | ConvertTo-Csv | ConvertFrom-Csv | Get-PMedianSite -Problem $problem).Site | Should -Be $ids
    }

    It 'shows the sites of a comparison, also where there are none' {
        $change = $plan | Compare-PMedianSolution -ReferenceObject ($problem | Measure-PMedianSolution '007')
        $change | Copy-Object | Out-String | Should -Be ($change | Out-String)
        ($change | Copy-Object).ClosedSites.ToString() | Should -BeExactly ''
    }

    It 'comes from a job with its sites, and a problem sent there says what to do' {
        $problem | Export-PMedianProblem ($file = "$TestDrive/three.pmedian")
        $failure, $result = Start-Job {
            Import-Module $using:ModulePath
            try { $using:problem | Find-PMedianSolution -ErrorAction Stop } catch { "$_" }
            Import-PMedianProblem $using:file | Find-PMedianSolution
        } | Receive-Job -Wait -AutoRemoveJob
        $failure | Should -BeLike "*'three' came through a job*Export-PMedianProblem*"
        ($result | ConvertTo-Csv | ConvertFrom-Csv).Sites | Should -Be $expected
    }
}

Describe 'A problem that was serialised' {
    It 'is explained by every parameter that takes a problem' {
        $copy = $problem | Copy-Object
        $commands = Get-Command -Module PMedianTools -ParameterType ([PMedianTools.PMedianProblem[]])
        $commands.Name | Should -Contain Export-PMedianProblem
        foreach ($command in $commands) { { & $command -Problem $problem, $copy } | Should -Throw '*only its summary*' -Because $command }
    }

    It 'is explained where a solution was expected' {
        (Get-Failure { $problem | Copy-Object | Get-PMedianSite }).Message | Should -BeLike '*only its summary*'
    }
}
