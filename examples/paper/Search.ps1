#Requires -Version 7.6
<#
.SYNOPSIS
Runs section 6 of Carling and Meng (2014) on any problem, and draws its Figures 4 and 5.

.EXAMPLE
./examples/paper/Search.ps1 -DataFolder ../shared/data/sydney -SiteCount 71 -OutputFolder out/search

.EXAMPLE
./examples/paper/Search.ps1 -Problem (Import-ORLibProblem ./examples/samples/valley.txt) -Preset Paper -Estimator Weibull
#>
[CmdletBinding(DefaultParameterSetName = 'Folder')]
param(
    # Holds demand.csv, candidates.csv and edges.csv, as New-PMedianProblem reads them.
    [Parameter(Mandatory, ParameterSetName = 'Folder')] [string] $DataFolder,
    [Parameter(Mandatory, ParameterSetName = 'Problem')] [object] $Problem,
    # Default: the problem's, or else the paper's 71.
    [int] $SiteCount,
    [string] $OutputFolder = 'search',
    [ValidateSet('Tuned', 'Paper')] [string] $Preset = 'Tuned',
    [string] $Estimator = 'Calibrated',
    [double] $TargetGapPercent = 0.1,
    # Seconds for the search, and again for the relaxation.
    [double] $TimeLimit = 60,
    [int] $Seed = 1,
    # A small sample and a tenth of the time, to see that it runs.
    [switch] $Quick
)

$ErrorActionPreference = 'Stop'
if (-not (Get-Module PMedianTools)) { Import-Module ((Test-Path "$PSScriptRoot/../../out/PMedianTools") ? "$PSScriptRoot/../../out/PMedianTools" : 'PMedianTools') }
. "$PSScriptRoot/Charts.ps1"

if ($DataFolder) {
    $Problem = New-PMedianProblem -Demand "$DataFolder/demand.csv" -Candidate "$DataFolder/candidates.csv" -Edge "$DataFolder/edges.csv" -Name (Split-Path $DataFolder -Leaf)
}
$SiteCount = $SiteCount ? $SiteCount : $Problem.SiteCount ?? 71
$solver = @{ SiteCount = $SiteCount; Preset = $Preset; TimeLimit = $Quick ? $TimeLimit / 10 : $TimeLimit }
$folder = (New-Item $OutputFolder -ItemType Directory -Force).FullName

$steps = @($Problem | Invoke-ReplicatedSearch @solver -Estimator $Estimator -TargetGapPercent $TargetGapPercent -Seed $Seed)
$proven = $Problem | Invoke-LagrangianRelaxation @solver
$random = $Problem | Measure-PMedianComplexity -SiteCount $SiteCount -SampleSize ($Quick ? 100 : 5000) -KnownOptimum $steps[-1].PointEstimate -Seed $Seed

# As in the paper, the figures show the mean cost.
$weight = $Problem.TotalWeight
$sample = $random.GetSample().ForEach{ $_ / $weight }
$range = $sample | Measure-Object -Minimum -Maximum
$width = [math]::Max(($range.Maximum - $range.Minimum) / 39.99, 1e-9)
$bars = [OxyPlot.Series.RectangleBarSeries] @{ FillColor = [OxyPlot.OxyColor]::Parse($Colors[0]); StrokeColor = [OxyPlot.OxyColors]::White }
foreach ($bin in $sample | Group-Object { [math]::Floor(($_ - $range.Minimum) / $width) }) {
    $left = $range.Minimum + $bin.Values[0] * $width
    $bars.Items.Add([OxyPlot.Series.RectangleBarItem]::new($left, 0, $left + $width, 100 * $bin.Count / $sample.Count))
}
$chart = New-Chart ('Figure 4: random solutions (complexity {0:0.00})' -f $random.Complexity) 'Mean cost' 'Share of solutions, %'
$chart.Series.Add($bars)
Export-Chart $chart "$folder/Figure4.svg"

# A proof holds from then on, so its lines run to the end of the longer method.
$history = @($proven.GetHistory().Where{ $null -ne $_.Objective })
$history += [pscustomobject] @{ Objective = $proven.Objective; LowerBound = $proven.LowerBound; Elapsed = ($proven.Elapsed, $steps[-1].Elapsed | Sort-Object)[-1] }
$chart = New-Chart 'Figure 5: statistical and proven bounds' 'Seconds, for each method apart' 'Mean cost'
Add-Series $chart 'Relaxation: best' $history.Elapsed.TotalSeconds $history.ForEach{ $_.Objective / $weight } 2
Add-Series $chart 'Proven bound' $history.Elapsed.TotalSeconds $history.ForEach{ $_.LowerBound / $weight } 2 Dash
Add-Series $chart 'Replicates: best' $steps.Elapsed.TotalSeconds $steps.ForEach{ $_.Best / $weight } 1 Solid Circle
Add-Series $chart 'Statistical bound' $steps.Elapsed.TotalSeconds $steps.ForEach{ $_.LowerBound / $weight } 1 Dot Circle

# The relaxation starts far off, so the axis spans only the last proven interval and the statistical ones.
$span = @($steps.Best; $steps.LowerBound; $proven.Objective; $proven.LowerBound).ForEach{ $_ / $weight } | Measure-Object -Minimum -Maximum
$margin = [math]::Max(0.3 * ($span.Maximum - $span.Minimum), 0.001 * $span.Maximum)
$chart.Axes[1].Minimum, $chart.Axes[1].Maximum = ($span.Minimum - $margin), ($span.Maximum + $margin)
Export-Chart $chart "$folder/Figure5.svg"

$steps | Export-Csv -LiteralPath "$folder/Steps.csv"
@($steps; $proven) | Export-PMedianReport -LiteralPath "$folder/Report.html" -Force
$steps
