# Draws SVG charts with the copy of OxyPlot that the module ships.
Add-Type -LiteralPath (Join-Path (Get-Module PMedianTools).ModuleBase lib/OxyPlot.dll)
$Colors = '#0072b2', '#d55e00', '#009e73', '#1c2430'

function New-Chart([string] $Title, [string] $X, [string] $Y, [switch] $LogX, [switch] $LogY) {
    $chart = [OxyPlot.PlotModel] @{ Title = $Title; TitleFontSize = 14; Background = [OxyPlot.OxyColors]::White; Culture = [cultureinfo]::InvariantCulture }
    # OxyPlot measures text at three quarters of its size, so Export-Chart draws this 16 as 12.
    $chart.DefaultFont, $chart.DefaultFontSize = 'Arial', 16
    foreach ($side in @{ Position = 'Bottom'; Title = $X; Log = $LogX }, @{ Position = 'Left'; Title = $Y; Log = $LogY }) {
        $axis = $side.Log ? [OxyPlot.Axes.LogarithmicAxis]::new() : [OxyPlot.Axes.LinearAxis]::new()
        $axis.Position, $axis.Title, $axis.StringFormat, $axis.MinimumPadding, $axis.MaximumPadding = $side.Position, $side.Title, '#,0.####', 0.03, 0.03
        $chart.Axes.Add($axis)
    }
    $chart.Legends.Add([OxyPlot.Legends.Legend] @{ LegendPlacement = 'Outside'; LegendPosition = 'BottomCenter'; LegendOrientation = 'Horizontal'; LegendFontSize = 16 })
    $chart
}

function Add-Series([OxyPlot.PlotModel] $Chart, [string] $Title, [double[]] $X, [double[]] $Y, [int] $Color, [string] $Line = 'Solid', [string] $Marker = 'None') {
    $ink = [OxyPlot.OxyColor]::Parse($Colors[$Color])
    $series = [OxyPlot.Series.LineSeries] @{ Color = $ink; LineStyle = $Line; MarkerType = $Marker; MarkerSize = 2.5; MarkerFill = [OxyPlot.OxyColor]::FromAColor(130, $ink) }
    if ($Title) { $series.Title = $Title }
    for ($i = 0; $i -lt $X.Count; $i++) { $series.Points.Add([OxyPlot.DataPoint]::new($X[$i], $Y[$i])) }
    $Chart.Series.Add($series)
}

# A straight line fitted around each point, weighted by the tricube of distance: LOWESS without its robust passes.
function Get-Smooth([double[]] $X, [double[]] $Y, [double] $Span = 0.5) {
    if ($X.Count -lt 3) { return }
    $range = $X | Measure-Object -Minimum -Maximum
    foreach ($at in 0..30 | ForEach-Object { $range.Minimum + ($range.Maximum - $range.Minimum) * $_ / 30 }) {
        $distances = [double[]] $X.ForEach{ [math]::Abs($_ - $at) }
        $reach = 1.001 * ($distances | Sort-Object)[[math]::Max(2, [int] ($Span * $X.Count) - 1)] + 1e-9
        $w = $wx = $wy = $wxx = $wxy = 0.0
        for ($i = 0; $i -lt $X.Count; $i++) {
            $weight, $dx = [math]::Pow([math]::Max(0.0, 1 - [math]::Pow($distances[$i] / $reach, 3)), 3), ($X[$i] - $at)
            $w += $weight; $wx += $weight * $dx; $wy += $weight * $Y[$i]; $wxx += $weight * $dx * $dx; $wxy += $weight * $dx * $Y[$i]
        }
        $spread = $w * $wxx - $wx * $wx
        [pscustomobject] @{ X = $at; Y = $spread -gt 1e-6 * $w * $wxx ? ($wy * $wxx - $wx * $wxy) / $spread : $wy / $w }
    }
}

function Get-Median([double[]] $Value) {
    $sorted = @($Value | Sort-Object)
    ($sorted[[math]::Floor(($sorted.Count - 1) / 2)] + $sorted[[math]::Floor($sorted.Count / 2)]) / 2
}

# Tukey's resistant line: its slope joins the medians of the outer thirds, and it leaves the median residual at zero.
function Get-ResistantLine([double[]] $X, [double[]] $Y) {
    if ($X.Count -lt 3) { return }
    $order = 0..($X.Count - 1) | Sort-Object { $X[$_] }
    $third = [math]::Floor($X.Count / 3)
    $left, $right = $order[0..($third - 1)], $order[(-$third)..-1]
    $run = (Get-Median $X[$right]) - (Get-Median $X[$left])
    $slope = $run ? ((Get-Median $Y[$right]) - (Get-Median $Y[$left])) / $run : 0
    $level = Get-Median $order.ForEach{ $Y[$_] - $slope * $X[$_] }
    $X[$order[0, -1]].ForEach{ [pscustomobject] @{ X = $_; Y = $level + $slope * $_ } }
}

# Writes one or more charts side by side.
function Export-Chart([OxyPlot.PlotModel[]] $Chart, [string] $Path) {
    $width, $height = 600, 420
    $panels = for ($i = 0; $i -lt $Chart.Count; $i++) {
        [OxyPlot.SvgExporter]::ExportToString($Chart[$i], $width, $height, $false) -replace '^\W*<\?xml.*?\?>' -replace '<svg ', "<svg x=""$($i * $width)"" " -replace 'clipPath(?=\d)', "panel$i-clip"
    }
    "<svg xmlns=""http://www.w3.org/2000/svg"" width=""$($Chart.Count * $width)"" height=""$height"">$panels</svg>" -replace 'font-size="16"', 'font-size="12"' |
        Set-Content -LiteralPath $Path
}
