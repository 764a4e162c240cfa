<#
.SYNOPSIS
Solves today's files, starting from the last run's sites. For cron, a systemd timer or Task Scheduler.

.DESCRIPTION
Writes solution.json, changes.json and report.html to a folder named after the date, and latest.json for the next run.
It logs to standard output and never prompts. The exit code is

  0  the target gap is met
  1  something else failed, such as writing the output
  2  the input is bad, and the last run's output is left as it was
  3  the target gap is missed; the best solution found, if any, is still written

.EXAMPLE
./Update-Sites.ps1 -Demand demand.csv -Candidate candidates.csv -SiteCount 5 -OutputFolder plans
#>
param(
    # None is marked mandatory, because PowerShell would prompt for it.
    [string] $Demand,
    [string] $Candidate,
    [string] $Cost,
    [string] $Edge,
    [string] $RoadMap,
    [int] $SiteCount,
    [string] $OutputFolder,
    [double] $TargetGapPercent = 0.1,
    [string] $TimeLimit = '600'
)

$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'

function Write-Log([string] $Level, [string] $Message) {
    [Console]::Out.WriteLine("$([datetime]::UtcNow.ToString('s'))Z $Level $($Message -replace '\s*\n\s*', ' ')")
}

# Passes objects on, and logs the warnings among them.
filter Write-WarningToLog {
    if ($_ -is [Management.Automation.WarningRecord]) { Write-Log WARN $_.Message } else { $_ }
}

# Yesterday's sites, less any that today's files no longer offer.
function Select-Candidate([psobject] $Problem, [string[]] $Site) {
    foreach ($id in $Site) {
        $null = $Problem | Measure-PMedianSolution -Site $id -ErrorAction SilentlyContinue -ErrorVariable failure
        if ($failure.FullyQualifiedErrorId -like 'UnknownSite,*') { Write-Log WARN "The site '$id' is no longer a candidate." } else { $id }
    }
}

$exitCode = 1
try {
    Import-Module PMedianTools

    $exitCode = 2
    if (-not $OutputFolder -or -not $SiteCount) { throw 'Give -SiteCount and -OutputFolder.' }
    $tables = @{}
    foreach ($name in 'Demand', 'Candidate', 'Cost', 'Edge', 'RoadMap') {
        if ($PSBoundParameters[$name]) { $tables[$name] = $PSBoundParameters[$name] }
    }
    if (-not $Demand -and -not $Cost) { throw 'Give -Demand or -Cost.' }
    $problem = New-PMedianProblem @tables -SiteCount $SiteCount 3>&1 | Write-WarningToLog
    Write-Log INFO "Read $($problem.DemandCount) demand points and $($problem.CandidateCount) candidates."

    $exitCode = 1
    $null = New-Item $OutputFolder -ItemType Directory -Force
    $latest = Join-Path $OutputFolder latest.json
    $before = @(if (Test-Path -LiteralPath $latest) { (Import-PMedianSolution -LiteralPath $latest).Sites })
    $kept = @(Select-Candidate $problem $before)
    $start = $kept ? @{ InitialSite = $kept } : @{}
    $result = $problem | Find-PMedianSolution @start -TargetGapPercent $TargetGapPercent -TimeLimit $TimeLimit
    Write-Log INFO "The objective is $($result.Objective), at most $([Math]::Ceiling($result.GapPercent * 1e4) / 1e4)% above the optimum ($($result.StopReason))."

    # Priced on today's data, so that the change is the effect of moving sites and not that of new demand.
    $unmoved = if ($kept) { $problem | Measure-PMedianSolution -Site $kept -ErrorAction Ignore }
    $changes = [ordered] @{
        OpenedSites     = @($result.Sites.Where{ $_ -cnotin $before })
        ClosedSites     = @($before.Where{ $_ -cnotin $result.Sites })
        ObjectiveChange = $unmoved ? $result.Objective - $unmoved.Objective : $null
    }

    $today = (New-Item (Join-Path $OutputFolder ([datetime]::Today.ToString('s').Split('T')[0])) -ItemType Directory -Force).FullName
    $result | Export-PMedianSolution -LiteralPath "$today/solution.json" -Force
    $result | Export-PMedianReport -LiteralPath "$today/report.html" -Force
    $changes | ConvertTo-Json | Set-Content -LiteralPath "$today/changes.json"

    # Last, so that a run that fails halfway leaves tomorrow the same start.
    $result | Export-PMedianSolution -LiteralPath $latest -Force
    Write-Log INFO "Opened $($changes.OpenedSites.Count) sites and closed $($changes.ClosedSites.Count). Wrote $today."

    if ($result.IsOptimal -or $result.GapPercent -le $TargetGapPercent) { exit 0 }
    Write-Log WARN "The target gap of $TargetGapPercent% is missed. A longer -TimeLimit may reach it."
    exit 3
}
catch {
    Write-Log ERROR $_.Exception.Message
    if ($_.FullyQualifiedErrorId -like 'Infeasible,*') { exit 2 }
    if ($_.FullyQualifiedErrorId -like 'NoFeasibleSolutionFound,*') { exit 3 }
    exit $exitCode
}
