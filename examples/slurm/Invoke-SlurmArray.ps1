<#
.SYNOPSIS
Runs annealing replicates as a Slurm job array, and merges them into one statistical bound.

.DESCRIPTION
Every node needs pwsh on its PATH, the module installed, and access to the folder.
If tasks fail or are cancelled, run the same command again: each resumes from its checkpoint.
Choose the partition, account and time limit with sbatch's SBATCH_* environment variables.

.EXAMPLE
Import-ORLibProblem ./examples/samples/valley.txt | ./examples/slurm/Invoke-SlurmArray.ps1 -Folder ./valley-run
#>
param(
    [Parameter(Mandatory, ValueFromPipeline)] [psobject] $Problem,
    [Parameter(Mandatory)] [string] $Folder,
    [int] $TaskCount = 4,
    [int] $ReplicatesPerTask = 25,
    [int] $Seed = 1
)

$ErrorActionPreference = 'Stop'
$Folder = (New-Item $Folder -ItemType Directory -Force).FullName
$Problem | Export-PMedianProblem -LiteralPath "$Folder/problem.pmedian" -Force

$shard = Join-Path $PSScriptRoot Invoke-Shard.ps1
$null = sbatch --wait "--array=1-$TaskCount" "--chdir=$Folder" $shard -ReplicateCount $ReplicatesPerTask -Seed $Seed
if ($LASTEXITCODE -ne 0) { throw "The job array failed. See the shard-*.log files in $Folder, then run this again." }

Import-PMedianSolution -LiteralPath (1..$TaskCount).ForEach{ "$Folder/shard-$_.json" } -Problem $Problem | Get-StatisticalBound
