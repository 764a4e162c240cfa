#Requires -Version 7.6
<#
.SYNOPSIS
Bounds the optimum of a problem that is not a p-median problem: a knapsack, whose profit is maximised.

.DESCRIPTION
Any heuristic will do, in any language, if its runs are independent. This one is a randomised greedy packing.
Dynamic programming gives the true optimum, to show how the statistical bounds fare.
#>
param([int] $RunCount = 25, [int] $Seed = 1)

$ErrorActionPreference = 'Stop'
if (-not (Get-Module PMedianTools)) { Import-Module ((Test-Path "$PSScriptRoot/../out/PMedianTools") ? "$PSScriptRoot/../out/PMedianTools" : 'PMedianTools') }

$random = [random]::new($Seed)
$capacity = 600
$items = 1..50 | ForEach-Object { [pscustomobject] @{ Weight = $random.Next(10, 60); Profit = $random.Next(10, 100) } }

function Get-Packing {
    $room, $profit = $capacity, 0
    foreach ($item in $items | Sort-Object { $_.Profit / $_.Weight * (1 + 0.5 * $random.NextDouble()) } -Descending) {
        if ($item.Weight -le $room) { $room -= $item.Weight; $profit += $item.Profit }
    }
    $profit
}

# These rows could as well come from Import-Csv.
$runs = foreach ($tries in 1, 20) {
    1..$RunCount | ForEach-Object {
        [pscustomobject] @{ Effort = "best of $tries"; Profit = (1..$tries | ForEach-Object { Get-Packing } | Measure-Object -Maximum).Maximum }
    }
}

$best = [int[]]::new($capacity + 1)
foreach ($item in $items) {
    foreach ($room in $capacity..$item.Weight) { $best[$room] = [math]::Max($best[$room], $best[$room - $item.Weight] + $item.Profit) }
}

$runs | Get-StatisticalBound -Property Profit -GroupBy Effort -Maximize |
    Select-Object Group, Best, @{ Name = 'StatisticalUpperBound'; Expression = 'UpperBound' }, @{ Name = 'Optimum'; Expression = { $best[$capacity] } }, IsReliable, Reason
