# Runs Pester files against the staged module.
param([string] $Pester, [Parameter(ValueFromRemainingArguments)] [string[]] $Path)

Import-Module $Pester -ErrorAction Stop
$configuration = New-PesterConfiguration
$configuration.Run.Path = $Path
$configuration.Run.PassThru = $true
$result = Invoke-Pester -Configuration $configuration
$result.Skipped | ForEach-Object { "Skipped: $($_.ExpandedPath)" }
exit [int] ($result.Result -ne 'Passed')
