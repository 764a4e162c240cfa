# Rewrites the reference and the public surface from the staged module.
$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/Generated.ps1"
$root = Split-Path $PSScriptRoot

$module = Import-Module "$root/out/PMedianTools" -PassThru
Get-ChildItem -LiteralPath "$root/docs/reference" -Filter *.md | Remove-Item
foreach ($file in Get-GeneratedFile $module) {
    [IO.File]::WriteAllText((Join-Path $root $file.Path), $file.Text)
}
