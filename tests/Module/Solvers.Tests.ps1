BeforeDiscovery {
    . "$PSScriptRoot/Support.ps1"
    $solvers = 'Invoke-SimulatedAnnealing', 'Invoke-VertexSubstitution', 'Invoke-LagrangianRelaxation', 'Find-PMedianSolution'
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $valley = Import-ORLibProblem "$Examples/samples/valley.txt"
    $villages = Import-TSPLibProblem "$Examples/samples/villages.tsp"
}

Describe 'A seed' {
    BeforeAll {
        $runs = "`$problems = (Import-ORLibProblem '$Examples/samples/valley.txt'), (Import-TSPLibProblem '$Examples/samples/villages.tsp')
            foreach (`$preset in 'Tuned', 'Paper') {
                `$settings = @{ Preset = `$preset; SiteCount = 3, 40; ReplicateCount = 3; Seed = 7; ThrottleLimit = `$threads }
                `$problems | Invoke-SimulatedAnnealing @settings -IterationCount 500
                `$problems | Invoke-VertexSubstitution @settings
            }
            `$problems | Find-PMedianSolution -SiteCount 12 -Seed 7 -ThrottleLimit 1"
        $threads = 1
        $expected = & ([scriptblock]::Create($runs)) | Get-Identity
    }

    It 'gives the same solutions on one thread and on many' {
        $threads = 5
        & ([scriptblock]::Create($runs)) | Get-Identity | Should -Be $expected
    }

    It 'gives the same replicates with <_>=0' -ForEach 'DOTNET_EnableHWIntrinsic', 'DOTNET_EnableAVX2' {
        $seen = Invoke-Shell ". '$PSScriptRoot/Support.ps1'; `$threads = 2; & { $runs } | Get-Identity" @{ $_ = '0' }

        # Find-PMedianSolution, which has no replicate number, does not promise this.
        ($seen -split '\r?\n') -notmatch ' # ' | Should -Be ($expected -notmatch ' # ')
    }

    It 'is drawn and reported, and a shard repeats its part of the run' {
        $whole = $villages | Invoke-VertexSubstitution -SiteCount 40 -ReplicateCount 6
        $whole.Replicate | Should -Be (1..6)
        @($whole.Objective | Select-Object -Unique).Count | Should -BeGreaterThan 1
        $villages | Invoke-VertexSubstitution -SiteCount 40 -Seed $whole[0].Seed -FirstReplicate 5 -ReplicateCount 2 | Get-Identity | Should -Be ($whole[4, 5] | Get-Identity)
    }
}

Describe '<_>' -ForEach $solvers {
    BeforeAll {
        $solver = $_
        $output = $valley | & $solver | Select-Object -First 1
    }

    It 'reports the objective of its sites' {
        $output.SiteCount | Should -Be 10
        $output.Objective | Should -Be ($valley | Measure-PMedianSolution $output.Sites).Objective
    }

    It 'passes through Export-Csv and ConvertTo-Json, and has a view of 80 columns' {
        $row = $output | ConvertTo-Csv | ConvertFrom-Csv
        $row.Sites | Should -Be ($output.Sites -join ', ')
        $row.PSObject.Properties.Value -match 'System\.|PMedianTools\.' | Should -BeNullOrEmpty
        $json = $output | ConvertTo-Json -WarningAction Stop
        $json.Length | Should -BeLessThan 2000
        ($json | ConvertFrom-Json).Sites | Should -Be @($output.Sites)
        $output | Out-String -Width 80 | Should -Match "(?s)Sites.*\b$($output.Objective)\b.* $($output.Sites[0]), "
    }

    It 'goes on past a problem with no site count, and past a count out of range' {
        ($villages, $valley | & $solver -ErrorAction SilentlyContinue -ErrorVariable missing).ProblemName | Select-Object -Unique | Should -Be valley
        $missing.FullyQualifiedErrorId | Should -BeLike 'SiteCountMissing,*'
        $missing.TargetObject | Should -Be $villages
        ($valley | & $solver -SiteCount 2, 151, 1 -ErrorAction SilentlyContinue -ErrorVariable beyond).SiteCount | Select-Object -Unique | Should -Be 2, 1
        $beyond.FullyQualifiedErrorId | Should -BeLike 'SiteCountOutOfRange,*'
    }

    It 'gives an answer even with no time' {
        ($valley | & $solver -TimeLimit 0 -ErrorAction Stop).SiteCount | Select-Object -Unique | Should -Be 10
    }
}

Describe 'Arguments' {
    It 'reads the time limit <Given> as <Seconds> seconds' -ForEach @(
        @{ Given = 30; Seconds = 30 }, @{ Given = '30'; Seconds = 30 }, @{ Given = 1.5; Seconds = 1.5 }
        @{ Given = '0:01:30'; Seconds = 90 }, @{ Given = [timespan]::FromMinutes(2); Seconds = 120 }
    ) {
        (Use-Culture sv-SE { $valley | Invoke-VertexSubstitution -ReplicateCount 1 -TimeLimit $Given }).Settings | Should -BeLike "*TimeLimit=$Seconds"
    }

    It 'refuses <Name> <Value>' -ForEach @(
        @{ Name = 'SiteCount'; Value = 2.5 }, @{ Name = 'SiteCount'; Value = 2, '3.5' }, @{ Name = 'ReplicateCount'; Value = 0 }
        @{ Name = 'TimeLimit'; Value = -1 }, @{ Name = 'TimeLimit'; Value = 'soon' }, @{ Name = 'CoolingRate'; Value = [double]::NaN }
    ) {
        $given = @{ $Name = $Value }
        { $valley | Invoke-SimulatedAnnealing @given } | Should -Throw "*$Name*"
    }
}

Describe 'Long work' {
    # Each of these would run for minutes or for ever, so ending at all is the test.
    It 'shows progress and ends on Ctrl+C: <_>' -ForEach @(
        'Invoke-SimulatedAnnealing -IterationCount 1e15', 'Invoke-SimulatedAnnealing -IterationCount 1e15 -Preset Paper'
        'Invoke-VertexSubstitution -ReplicateCount 1e9', 'Invoke-LagrangianRelaxation -SiteCount (1..400)', 'Find-PMedianSolution -SiteCount (400..2000)'
    ) {
        $random = [Random]::new(1)
        $nodes = (1..3000).ForEach{ "$_ $($random.Next(100000)) $($random.Next(100000))" }
        Set-Content "$TestDrive/large.tsp" ('DIMENSION: 3000', 'EDGE_WEIGHT_TYPE: EUC_2D', 'NODE_COORD_SECTION' + $nodes)
        $run = [powershell]::Create().AddScript("Import-Module '$ModulePath'; Import-TSPLibProblem '$TestDrive/large.tsp' -SiteCount 50 | $_ | Out-Null")
        $null = $run.BeginInvoke()
        Wait-Until { $run.HadErrors -or $run.Streams.Progress.ReadAll().Activity -like 'large*' }
        $run.BeginStop($null, $null).AsyncWaitHandle.WaitOne(20000) | Should -BeTrue
        $run.InvocationStateInfo.State | Should -Be Stopped
        $run.Streams.Error | Should -BeNullOrEmpty
        $run.Dispose()
    }

    It 'ends on Select-Object -First' {
        ($valley | Invoke-SimulatedAnnealing -ReplicateCount 2e9 | Select-Object -First 3).Replicate | Should -Be 1, 2, 3
    }
}

Describe 'The OR-Library' -Skip:$NoShared {
    It 'is solved to its published optima by ten replicates of tuned annealing' {
        $groups = Import-ORLibProblem "$Shared/data/orlib/pmed[0-9]*.txt" | Invoke-SimulatedAnnealing -Seed 1 | Group-Object ProblemName
        $groups | Should -HaveCount 40
        $groups.Where{ ($_.Group.Objective | Measure-Object -Minimum).Minimum -ne $_.Group[0].KnownOptimum }.Name | Should -BeNullOrEmpty
    }
}
