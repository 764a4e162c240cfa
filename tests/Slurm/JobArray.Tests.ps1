# Needs root, and Debian's slurmctld, slurmd, slurm-client, munge and iproute2.
BeforeAll { . "$PSScriptRoot/../Module/Support.ps1" }

Describe 'The Slurm example' {
    It 'gives the solutions and the bound of one local run' {
        $bin = New-Item "$TestDrive/bin" -ItemType Directory
        Set-Content "$bin/pwsh" "#!/bin/sh`nexec $($Shell.ForEach{ "'$_'" }) `"`$@`""
        chmod +x "$bin/pwsh"
        $command = "Import-TSPLibProblem '$Examples/samples/villages.tsp' -SiteCount 40 |
            & '$Examples/slurm/Invoke-SlurmArray.ps1' -Folder '$TestDrive/a run' -TaskCount 4 -ReplicatesPerTask 3 -Seed 5 | Export-Clixml '$TestDrive/bound.xml'"

        env "PATH=${bin}:$env:PATH" "PSModulePath=$Root/out" unshare -n "$PSScriptRoot/Start-Cluster.sh" "$TestDrive/cluster" pwsh -NoProfile -Command $command

        $LASTEXITCODE | Should -Be 0
        $local = Import-TSPLibProblem "$Examples/samples/villages.tsp" -SiteCount 40 | Invoke-SimulatedAnnealing -ReplicateCount 12 -Seed 5
        Import-PMedianSolution "$TestDrive/a run/shard-*.json" | Get-Identity | Should -Be ($local | Get-Identity)
        $bound = Import-Clixml "$TestDrive/bound.xml"
        $bound.ReplicateCount | Should -Be 12
        $bound.LowerBound | Should -Be ($local | Get-StatisticalBound).LowerBound
    }
}
