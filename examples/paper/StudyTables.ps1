# Study.ps1 calls this to write the paper's tables. A combination is "used" if its mean SR is at most 4.
param([object[]] $Outcome, [object[]] $Complexity, [string] $Folder)

function Get-Mean([object[]] $Row, [scriptblock] $Value) {
    if ($Row.Count) { [math]::Round(($Row.ForEach($Value) | Measure-Object -Average).Average, 2) + 0.0 } # Adding 0 turns -0 into 0.
}

function New-Row([Collections.Specialized.OrderedDictionary] $Label, [object[]] $Row, [scriptblock] $Value) {
    $Label.Combinations = $Row.Where{ $_.Estimator -eq 'Weibull' }.Count
    foreach ($estimator in 'Jackknife1', 'Jackknife2', 'Weibull') { $Label[$estimator] = Get-Mean $Row.Where{ $_.Estimator -eq $estimator } $Value }
    [pscustomobject] $Label
}

filter Get-Length { $_.MeanUpperBound - $_.MeanLowerBound }

function Get-Ratio([double[]] $Length, [double[]] $Other) {
    for ($k = 0; $k -lt $Length.Count; $k++) { if ($Other[$k] -gt 0) { $Length[$k] / $Other[$k] } }
}

function Export-Table([string] $Name) { $input | Export-Csv -LiteralPath (Join-Path $Folder "$Name.csv") }

$times = $Outcome.Time | Select-Object -Unique
$used = $Outcome.Where{ $_.MeanSR -le 4 }
$Outcome | Export-Table Outcomes

# Table 1: the mean relative bias of the point estimates in per cent, at n = 25.
$groups = [ordered] @{ SA = $Outcome.Where{ $_.Method -eq 'SA' }; VS = $Outcome.Where{ $_.Method -eq 'VS' }; LR = $Outcome.Where{ $_.Method -eq 'SA' }; Used = $used }
$(foreach ($method in $groups.Keys) {
    foreach ($time in $times) {
        $rows = $groups[$method].Where{ $_.Time -eq $time -and $_.SampleSize -eq 25 }
        $row = New-Row ([ordered] @{ Method = $method; Time = $time }) $rows { $_.BiasPercent }
        if ($method -eq 'LR') { $row.Jackknife1 = $row.Jackknife2 = $row.Weibull = $null }
        $relaxation = $method -in 'LR', 'Used' ? (Get-Mean $rows { 100 * ($_.RelaxationUpperBound / $_.Optimum - 1) }) : $null
        $row | Add-Member -PassThru -NotePropertyMembers @{ LR = $relaxation }
    }
}) | Export-Table Table1

# Table 2: the share of intervals that hold the optimum.
$(foreach ($size in 10, 25) {
    foreach ($time in $times) {
        New-Row ([ordered] @{ Replicates = $size; Time = $time }) $used.Where{ $_.Time -eq $time -and $_.SampleSize -eq $size } { $_.CoveragePercent }
    }
}) | Export-Table Table2

# Table 3: how the mean Weibull interval lies against the relaxation's.
$(foreach ($isBetter in $true, $false) {
    $rows = $used.Where{ $_.Estimator -eq 'Weibull' -and ($_.MeanUpperBound -le $_.RelaxationUpperBound) -eq $isBetter }
    $tighter = $rows.Where{ $_.MeanLowerBound -ge $_.RelaxationLowerBound }.Count
    [pscustomobject] @{ UpperBound = $isBetter ? 'Weibull <= LR' : 'Weibull > LR'; LowerBoundAtLeastLR = $tighter; LowerBoundBelowLR = $rows.Count - $tighter; Total = $rows.Count }
}) | Export-Table Table3

# Section 5.3: each jackknife's length over Weibull's, and Weibull's over the relaxation's. An interval of no length divides nothing.
$weibull = $used.Where{ $_.Estimator -eq 'Weibull' }
$comparisons = [ordered] @{}
foreach ($estimator in 'Jackknife1', 'Jackknife2') {
    $comparisons["$estimator / Weibull"] = Get-Ratio ($used.Where{ $_.Estimator -eq $estimator } | Get-Length) ($weibull | Get-Length)
}
$comparisons['Weibull / LR'] = Get-Ratio ($weibull | Get-Length) $weibull.ForEach{ $_.RelaxationUpperBound - $_.RelaxationLowerBound }
$(foreach ($name in $comparisons.Keys) {
    $ratios = @($comparisons[$name] | Sort-Object)
    $middle = $ratios.Count ? $ratios[[math]::Floor(($ratios.Count - 1) / 2), [math]::Floor($ratios.Count / 2)] : $null
    [pscustomobject] @{ Lengths = $name; Combinations = $ratios.Count; Median = Get-Mean $middle { $_ }; Mean = Get-Mean $ratios { $_ } }
}) | Export-Table Lengths

$Complexity | Sort-Object Complexity | Select-Object ProblemName, Optimum, Mean, StandardDeviation, Complexity | Export-Table TableA1
