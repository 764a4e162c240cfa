# Study.ps1 calls this to draw the paper's Figures 1, 2, 3 and 6.
param([object[]] $Outcome, [string] $Folder)

. "$PSScriptRoot/Charts.ps1"
$weibull = $Outcome.Where{ $_.Estimator -eq 'Weibull' }
$lines = 'Solid', 'Dash', 'Dot'

$chart = New-Chart 'Figure 1: coverage against SR' 'Mean SR' 'Coverage, %'
foreach ($k in 0..2) {
    $estimator = ('Jackknife1', 'Jackknife2', 'Weibull')[$k]
    $rows = $Outcome.Where{ $_.Estimator -eq $estimator -and $_.MeanSR -lt 15 }
    $curve = @(Get-Smooth $rows.MeanSR $rows.CoveragePercent)
    Add-Series $chart $estimator $curve.X $curve.ForEach{ [math]::Min(100.0, $_.Y) } $k $lines[$k]
}
Export-Chart $chart "$Folder/Figure1.svg"

$chart = New-Chart 'Figure 2: SR against complexity' 'Complexity' 'Mean SR' -LogY
foreach ($k in 0..2) {
    $time = ('Short', 'Intermediate', 'Long')[$k]
    $rows = $weibull.Where{ $_.Time -eq $time -and $_.MeanSR -gt 0 }
    $curve = @(Get-Smooth $rows.Complexity $rows.ForEach{ [math]::Log($_.MeanSR) })
    Add-Series $chart '' $rows.Complexity $rows.MeanSR $k None ('Circle', 'Square', 'Triangle')[$k]
    Add-Series $chart $time $curve.X $curve.ForEach{ [math]::Exp($_.Y) } $k $lines[$k]
}
$range = $weibull.Complexity | Measure-Object -Minimum -Maximum
Add-Series $chart 'SR = 4' ($range.Minimum, $range.Maximum) (4, 4) 3
Export-Chart $chart "$Folder/Figure2.svg"

# Where the relaxation proves the optimum, its interval has no length to compare with.
$rows = $weibull.Where{ $_.MeanSR -le 4 -and $_.RelaxationUpperBound -gt $_.RelaxationLowerBound }
$ratios = $rows.ForEach{ ($_.MeanUpperBound - $_.MeanLowerBound) / ($_.RelaxationUpperBound - $_.RelaxationLowerBound) }
$line = @(Get-ResistantLine $rows.Complexity $ratios)
$chart = New-Chart 'Figure 3: the Weibull interval against the proven one' 'Complexity' 'Relative length'
Add-Series $chart 'Combinations with SR of 4 or less' $rows.Complexity $ratios 0 None Circle
Add-Series $chart 'Resistant line' $line.X $line.Y 1
Export-Chart $chart "$Folder/Figure3.svg"

$rows = $weibull.Where{ $_.SampleSize -eq 25 -and $_.MeanSR -gt 0 }
$panels = foreach ($panel in ('PoolSkewness', 'skewness', 'Skewness'), ('PoolBiasPercent', 'bias of the mean replicate', 'Bias, %')) {
    $chart = New-Chart "Figure 6: $($panel[1]) against SR" 'Mean SR' $panel[2] -LogX
    Add-Series $chart '' $rows.MeanSR $rows.($panel[0]) 0 None Circle
    $chart
}
Export-Chart $panels "$Folder/Figure6.svg"
