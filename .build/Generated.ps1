# The checked-in files that are derived from the built module. A test fails when one is out of date.
. "$PSScriptRoot/Help.ps1"

function Get-PublicSurface([psmoduleinfo] $Module) {
    $visible = [Reflection.BindingFlags] 'Public, Instance, Static, DeclaredOnly'
    $assemblies = $Module.ImplementingAssembly, [PMedianTools.PMedianProblem].Assembly
    foreach ($type in $assemblies.GetExportedTypes()) {
        "type $($type.FullName) : $($type.BaseType)"
        if ($type.IsSubclassOf([Management.Automation.Cmdlet])) { continue }
        foreach ($member in $type.GetMembers($visible)) {
            if ($member -is [type] -or ($member.IsSpecialName -and $member -isnot [Reflection.ConstructorInfo])) { continue }
            $detail = $type.IsEnum ? " = $($member.GetRawConstantValue())" : $member.SetMethod.IsPublic ? ' { set }' : ''
            "type $($type.FullName) :: $member$detail"
        }
    }
    foreach ($command in $Module.ExportedCmdlets.Values) {
        "cmdlet $command -> $($command.OutputType.Name -join ', ')".TrimEnd()
        foreach ($parameter in $command.Parameters.Values.Where{ $_.Name -notin [Management.Automation.Cmdlet]::CommonParameters }) {
            foreach ($set in $parameter.ParameterSets.GetEnumerator()) {
                $traits = @(
                    if ($set.Key -ne '__AllParameterSets') { "set=$($set.Key)" }
                    if ($set.Value.IsMandatory) { 'mandatory' }
                    if ($set.Value.Position -ge 0) { "position=$($set.Value.Position)" }
                    if ($set.Value.ValueFromPipeline) { 'piped' }
                    if ($set.Value.ValueFromPipelineByPropertyName) { 'piped-by-name' }
                    if ($parameter.Aliases) { "alias=$($parameter.Aliases -join ',')" }
                )
                "cmdlet $command -$($parameter.Name) $(Get-TypeName $parameter.ParameterType) $traits".TrimEnd()
            }
        }
    }
}

# Gives each file's path in the checkout, with the text that it should hold.
function Get-GeneratedFile([psmoduleinfo] $Module) {
    $surface = [string[]] (Get-PublicSurface $Module)
    [Array]::Sort($surface, [StringComparer]::Ordinal)
    @{ Path = 'module/PublicSurface.txt'; Text = ($surface -join "`n") + "`n" }

    $topics = $Module.ExportedCmdlets.Values | Sort-Object Name -Culture '' | ForEach-Object { Read-HelpTopic $_ }
    foreach ($topic in $topics) {
        @{ Path = "docs/reference/$($topic.Command).md"; Text = ConvertTo-ReferencePage $topic }
    }
    $rows = $topics.ForEach{ "| [$($_.Command)]($($_.Command).md) | $($_.Synopsis -replace '\s*\n\s*', ' ') |" }
    $lead = "# Cmdlet reference`n`n``Get-Help NAME -Full`` gives the same text. The examples run from the root of the checkout."
    @{ Path = 'docs/reference/README.md'; Text = "$lead`n`n| Cmdlet | Purpose |`n|---|---|`n$($rows -join "`n")`n" }
}
