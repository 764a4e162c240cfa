BeforeDiscovery {
    . "$PSScriptRoot/Support.ps1"
    $cmdlets = (Get-Module PMedianTools).ExportedCmdlets.Keys | ForEach-Object { @{ Name = $_ } }
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$Root/.build/Generated.ps1"
}

Describe 'Help for <Name>' -ForEach $cmdlets {
    BeforeAll { $help = Get-Help $Name -Full }

    It 'has a synopsis, a description, syntax and examples' {
        $help.details.description.Text | Should -Not -BeNullOrEmpty
        $help.description.Text | Should -Not -BeNullOrEmpty
        $help.syntax | Out-String | Should -Match $Name
        $help.examples.example.code | Should -Not -BeNullOrEmpty
    }

    It 'describes every parameter, and no others' {
        $described = $help.parameters.parameter | Where-Object { $_.description.Text } | ForEach-Object name
        (Get-Command $Name).Parameters.Keys | Where-Object { $_ -notin $described + [Management.Automation.Cmdlet]::CommonParameters } | Should -BeNullOrEmpty
        (Read-HelpTopic (Get-Command $Name)).Unmatched | Should -BeNullOrEmpty
    }

    It 'links only to cmdlets that exist' {
        $help.relatedLinks.navigationLink.linkText | Where-Object { $_ -and $_ -notin (Get-Module PMedianTools).ExportedCmdlets.Keys } | Should -BeNullOrEmpty
    }

    # Remoting.Tests.ps1 runs the examples that need other hosts.
    It 'has examples that run' {
        $folder = New-Item (Join-Path $TestDrive $Name) -ItemType Directory
        Copy-Item -LiteralPath $Examples -Destination $folder -Recurse
        Push-Location -LiteralPath $folder
        try {
            foreach ($code in @($help.examples.example.code) -notmatch 'New-PSSession') {
                $ErrorActionPreference = 'Stop'
                { & ([scriptblock]::Create($code)) 3>$null 4>$null 6>$null | Out-String } | Should -Not -Throw -Because $code
            }
        }
        finally { Pop-Location }
    }
}

Describe 'The reference and the public surface' {
    It 'match the built module (if the change is meant, run build.ps1 -Task Update)' {
        $differences = foreach ($file in Get-GeneratedFile (Get-Module PMedianTools)) {
            $kept = @(Get-Content -LiteralPath (Join-Path $Root $file.Path) -ErrorAction Ignore)
            Compare-Object $kept ($file.Text.TrimEnd() -split "`n") -CaseSensitive | ForEach-Object { "$($file.Path) $($_.SideIndicator) $($_.InputObject)" }
        }
        $differences -join "`n" | Should -BeNullOrEmpty
    }
}
