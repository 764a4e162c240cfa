#Requires -Version 7.6
# A tour of the module on its made-up samples. "build.ps1 -Task Demo" runs it.
$ErrorActionPreference = 'Stop'
Import-Module "$PSScriptRoot/../out/PMedianTools"

$valley = Import-ORLibProblem -LiteralPath "$PSScriptRoot/samples/valley.txt"

"`n1. The best 10 of 150 places on a road network, with a proven lower bound:"
$valley | Find-PMedianSolution | Out-Host

'2. The same problem by 25 runs of annealing, with a statistical bound:'
$valley | Invoke-SimulatedAnnealing -ReplicateCount 25 -Seed 1 | Get-StatisticalBound | Out-Host

"3. A town has three clinics. Where should three more go?`n"
& "$PSScriptRoot/Expand-Town.ps1" | Out-Host
