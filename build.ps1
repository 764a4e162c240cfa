#Requires -Version 7.6
<#
.SYNOPSIS
Builds, tests and packages PMedianTools.

.EXAMPLE
dotnet tool exec PowerShell -- -NoProfile ./build.ps1 -Task Test
#>
[CmdletBinding()]
param(
    # Demo builds and solves the samples. Build stages the module in out/PMedianTools.
    # Update rewrites docs/reference and module/PublicSurface.txt from the built module.
    [ValidateSet('Demo', 'Build', 'Test', 'TestModule', 'TestSlurm', 'Lint', 'Update', 'Benchmark', 'Package', 'Install')]
    [string] $Task = 'Demo',

    # Benchmark: the suites to run. TestModule: the Pester files to run, without ".Tests.ps1". Default: all.
    [string[]] $Suite = @(),

    # Uses the module that is already staged.
    [switch] $NoBuild
)

$ErrorActionPreference = 'Stop'
$PSNativeCommandUseErrorActionPreference = $true
. "$PSScriptRoot/.build/Tasks.ps1"

# From another shell, "-Suite a,b" arrives as one string.
$Suite = @($Suite -split ',' | Where-Object { $_ })

Push-Location -LiteralPath $PSScriptRoot
try {
    if ($Task -ne 'Lint' -and -not $NoBuild) { Build-Module }
    switch ($Task) {
        'Demo' { Invoke-Script examples/Demo.ps1 }
        'Test' { Test-Library; Test-Module }
        'TestModule' { Test-Module -Name $Suite }
        'TestSlurm' { Test-Module -Folder tests/Slurm }
        'Lint' { Test-Style }
        'Update' { Invoke-Script .build/Update-Generated.ps1 }
        'Benchmark' { dotnet run --project tests/Benchmarks --configuration Release -- @Suite }
        'Package' { Invoke-Script .build/New-Package.ps1 }
        'Install' { Invoke-Script .build/New-Package.ps1 '-Install' }
    }
}
finally {
    Pop-Location
}
