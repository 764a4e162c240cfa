#!/usr/bin/env -S pwsh -NoProfile -NonInteractive -File
#SBATCH --job-name=pmedian
#SBATCH --cpus-per-task=1
#SBATCH --output=shard-%a.log

# One task of the array that Invoke-SlurmArray.ps1 submits. Tasks share the seed and differ in their
# replicate numbers, so together they give exactly the solutions of one long run.
param([int] $ReplicateCount, [int] $Seed)

$ErrorActionPreference = 'Stop'
$task = [int] $env:SLURM_ARRAY_TASK_ID
$settings = @{
    FirstReplicate = ($task - 1) * $ReplicateCount + 1
    ReplicateCount = $ReplicateCount
    Seed           = $Seed
    CheckpointPath = "shard-$task.checkpoint"
    # A task may see all of its node's cores, but it has been given only these.
    ThrottleLimit  = $env:SLURM_CPUS_PER_TASK ?? 1
}
Import-PMedianProblem problem.pmedian | Invoke-SimulatedAnnealing @settings | Export-PMedianSolution "shard-$task.json" -Force
