# Packs the staged module for the PowerShell Gallery and, if asked, installs that package for the user.
param([switch] $Install, [string] $Destination = (Join-Path (Split-Path $PSScriptRoot) out/packages))

$ErrorActionPreference = 'Stop'
$staged = Join-Path (Split-Path $PSScriptRoot) out/PMedianTools
if (Test-Path -LiteralPath $Destination) { Get-ChildItem -LiteralPath $Destination -Filter PMedianTools.*.nupkg | Remove-Item }
$null = New-Item $Destination -ItemType Directory -Force
$package = Compress-PSResource -Path $staged -DestinationPath $Destination -PassThru
"Packed $($package.FullName)"
if (-not $Install) { return }

# Install-PSResource reads only from a registered repository, so the folder is one for a moment.
$repository = "PMedianTools-$(New-Guid)"
Register-PSResourceRepository -Name $repository -Uri $Destination -Trusted
try {
    $installed = Install-PSResource PMedianTools -Repository $repository -Scope CurrentUser -Reinstall -Quiet -PassThru
    "Installed PMedianTools $($installed.Version) in $($installed.InstalledLocation)"

    # Install-PSResource does not follow XDG_DATA_HOME, though the shell does.
    if ($installed.InstalledLocation -notin $env:PSModulePath.Split([IO.Path]::PathSeparator)) {
        Write-Warning "Add $($installed.InstalledLocation) to PSModulePath, so that PowerShell finds the module."
    }
}
finally {
    Unregister-PSResourceRepository -Name $repository
}
