#Requires -Version 7.6
<#
.SYNOPSIS
Repeats the experiment of Carling and Meng (2014), and writes its tables as CSV and its figures as SVG.

.EXAMPLE
./examples/paper/Study.ps1 -DataFolder ../shared/data/orlib -OutputFolder out/study
#>
param(
    # Holds the OR-Library's pmed files and pmedopt.txt.
    [Parameter(Mandatory)] [string] $DataFolder,
    [string] $OutputFolder = 'study',
    [int] $Seed = 1,
    # Four problems and small pools, to see that it runs.
    [switch] $Quick
)

$ErrorActionPreference = 'Stop'
if (-not (Get-Module PMedianTools)) { Import-Module ((Test-Path "$PSScriptRoot/../../out/PMedianTools") ? "$PSScriptRoot/../../out/PMedianTools" : 'PMedianTools') }

$poolSize, $drawCount, $randomCount = $Quick ? (30, 50, 500) : (100, 1000, 20000)
$files = Get-ChildItem -LiteralPath $DataFolder | Where-Object Name -match '^pmed\d+\.txt$' | Sort-Object { [int] ($_.BaseName -replace '\D') }
if (-not $files) { throw "'$DataFolder' holds none of pmed1.txt to pmed40.txt." }
$problems = $files | Select-Object -First ($Quick ? 4 : 40) | Import-ORLibProblem
if ($problems.Where{ $null -eq $_.KnownOptimum }) { throw "The study needs the optima: put pmedopt.txt in '$DataFolder'." }

# The paper's running times cannot be repeated. These counts of objective evaluations were fitted to its Table 1.
$budgets = [ordered] @{ Short = 4000; Intermediate = 40000; Long = 120000 }

$complexities = $problems | Measure-PMedianComplexity -SampleSize $randomCount -Seed $Seed
$outcomes = foreach ($problem in $problems) {
    $complexity = $complexities.Where{ $_.ProblemName -eq $problem.Name }.Complexity
    $relaxation = $problem | Invoke-LagrangianRelaxation -Preset Paper
    $swapCount = $problem.SiteCount * ($problem.CandidateCount - $problem.SiteCount)

    foreach ($time in $budgets.Keys) {
        $paper = @{ Preset = 'Paper'; ReplicateCount = $poolSize; Seed = $Seed }
        $pools = [ordered] @{
            SA = $problem | Invoke-SimulatedAnnealing @paper -IterationCount $budgets[$time]
            VS = $problem | Invoke-VertexSubstitution @paper -IterationCount ([math]::Ceiling($budgets[$time] / $swapCount))
        }
        foreach ($method in $pools.Keys) {
            $pool = $pools[$method].Objective | Measure-Object -Average -StandardDeviation
            $cubes = $pools[$method].Objective.ForEach{ [math]::Pow($_ - $pool.Average, 3) } | Measure-Object -Average
            $pools[$method] |
                Measure-StatisticalBound -SampleSize 10, 25 -Estimator Jackknife1, Jackknife2, Weibull -DrawCount $drawCount -WithReplacement -ReferenceObject $relaxation -Seed $Seed |
                Select-Object -ExcludeProperty Group |
                Add-Member -PassThru -NotePropertyMembers ([ordered] @{
                    Method = $method; Time = $time; Complexity = $complexity; Optimum = $problem.KnownOptimum
                    RelaxationLowerBound = $relaxation.LowerBound; RelaxationUpperBound = $relaxation.Objective
                    PoolBiasPercent = 100 * ($pool.Average / $problem.KnownOptimum - 1)
                    PoolSkewness = $pool.StandardDeviation ? $cubes.Average / [math]::Pow($pool.StandardDeviation, 3) : $null
                })
        }
    }
}

$folder = (New-Item $OutputFolder -ItemType Directory -Force).FullName
& "$PSScriptRoot/StudyTables.ps1" -Outcome $outcomes -Complexity $complexities -Folder $folder
& "$PSScriptRoot/StudyFigures.ps1" -Outcome $outcomes -Folder $folder
Get-ChildItem -LiteralPath $folder
