# Turns module/help/<cmdlet>.md and the cmdlet's own metadata into Get-Help's MAML and the reference pages.

function Split-Heading([string] $Text, [string] $Marker) {
    $parts = [ordered] @{}
    $pieces = $Text -split "(?m)^$Marker (.+)$"
    for ($i = 1; $i -lt $pieces.Count; $i += 2) { $parts[$pieces[$i].Trim()] = $pieces[$i + 1].Trim() }
    $parts
}

function Get-TypeName([type] $Type) {
    ([Nullable]::GetUnderlyingType($Type) ?? $Type).Name
}

function Read-HelpTopic([Management.Automation.CmdletInfo] $Command) {
    $folder = Join-Path (Split-Path $PSScriptRoot) module/help
    $source = Join-Path $folder "$($Command.Name).md"
    $text = [IO.File]::Exists($source) ? [IO.File]::ReadAllText($source) : ''
    $sections = Split-Heading $text '##'
    $own = Split-Heading $sections['Parameters'] '###'
    $shared = Split-Heading ([IO.File]::ReadAllText("$folder/SharedParameters.md")) '###'
    $builtIn = [Management.Automation.Cmdlet]::CommonParameters

    $parameters = foreach ($parameter in $Command.Parameters.Values) {
        if ($parameter.Name -in $builtIn) { continue }
        $sets = @($parameter.ParameterSets.Values)
        $type = [Nullable]::GetUnderlyingType($parameter.ParameterType) ?? $parameter.ParameterType
        $choice = $type.IsArray ? $type.GetElementType() : $type
        [pscustomobject] @{
            Name     = $parameter.Name
            Type     = Get-TypeName $type
            Text     = $own[$parameter.Name] ?? $shared[$parameter.Name]
            Required = $sets.IsMandatory -notcontains $false
            Position = $sets[0].Position -ge 0 ? $sets[0].Position : 'named'
            Pipeline = $sets.ValueFromPipeline -contains $true ? 'True (ByValue)' :
                $sets.ValueFromPipelineByPropertyName -contains $true ? 'True (ByPropertyName)' : 'False'
            Wildcard = [bool] $parameter.Attributes.Where{ $_ -is [SupportsWildcards] }
            Aliases  = $parameter.Aliases -join ', '
            Values   = @($choice.IsEnum ? [Enum]::GetNames($choice) : $parameter.Attributes.Where{ $_ -is [ValidateSet] }.ForEach{ $_.ValidValues })
        }
    }
    $examples = foreach ($example in (Split-Heading $sections['Examples'] '###').GetEnumerator()) {
        if ($example.Value -notmatch '(?s)^```powershell\r?\n(.+?)\r?\n```(.*)$') {
            throw "${source}: the example '$($example.Key)' must begin with a powershell code block."
        }
        [pscustomobject] @{ Title = $example.Key; Code = $Matches[1]; Remarks = $Matches[2].Trim() }
    }
    [pscustomobject] @{
        Command     = $Command
        Synopsis    = ($text -replace '(?s)\n## .*' -replace '^# .*').Trim()
        Description = $sections['Description']
        Outputs     = $sections['Outputs']
        Notes       = $sections['Notes']
        Parameters  = @($parameters | Sort-Object { $_.Position -is [int] ? $_.Position : $_.Required ? 100 : 101 } -Stable)
        Unmatched   = @($own.Keys.Where{ $_ -notin $parameters.Name })
        Examples    = @($examples)
        Related     = @([regex]::Matches([string] $sections['Related'], '\w+-\w+').ForEach{ $_.Value })
    }
}

function ConvertTo-MamlText([string] $Markdown) {
    $plain = $Markdown -replace '`|\*\*' -replace '\[([^\]]+)\]\([^)]+\)', '$1'
    -join ($plain -split '\r?\n\s*\n').Where{ $_ }.ForEach{ "<maml:para>$([Security.SecurityElement]::Escape($_))</maml:para>" }
}

function ConvertTo-MamlParameter([psobject] $Parameter, [bool] $Required) {
    $values = -join $Parameter.Values.ForEach{ "<command:parameterValue required='false' variableLength='false'>$_</command:parameterValue>" }
    "<command:parameter required='$("$Required".ToLower())' globbing='$("$($Parameter.Wildcard)".ToLower())' " +
    "pipelineInput='$($Parameter.Pipeline)' position='$($Parameter.Position)' aliases='$($Parameter.Aliases)'>" +
    "<maml:name>$($Parameter.Name)</maml:name><maml:description>$(ConvertTo-MamlText $Parameter.Text)</maml:description>" +
    ($values ? "<command:parameterValueGroup>$values</command:parameterValueGroup>" : '') +
    ($Parameter.Type -ne 'SwitchParameter' ? "<command:parameterValue required='true'>$($Parameter.Type)</command:parameterValue>" : '') +
    "<dev:type><maml:name>$($Parameter.Type)</maml:name></dev:type></command:parameter>"
}

function ConvertTo-Maml([psobject[]] $Topic) {
    $schemas = 'http://schemas.microsoft.com/maml'
    $entries = foreach ($page in $Topic) {
        $command = $page.Command
        "<command:command xmlns:maml='$schemas/2004/10' xmlns:command='$schemas/dev/command/2004/10' xmlns:dev='$schemas/dev/2004/10'>"
        "<command:details><command:name>$command</command:name><command:verb>$($command.Verb)</command:verb><command:noun>$($command.Noun)</command:noun>"
        "<maml:description>$(ConvertTo-MamlText $page.Synopsis)</maml:description></command:details>"
        "<maml:description>$(ConvertTo-MamlText $page.Description)</maml:description><command:syntax>"
        foreach ($set in $command.ParameterSets) {
            "<command:syntaxItem><maml:name>$command</maml:name>"
            foreach ($parameter in $page.Parameters) {
                $set.Parameters.Where{ $_.Name -eq $parameter.Name }.ForEach{ ConvertTo-MamlParameter $parameter $_.IsMandatory }
            }
            '</command:syntaxItem>'
        }
        "</command:syntax><command:parameters>$($page.Parameters.ForEach{ ConvertTo-MamlParameter $_ $_.Required })</command:parameters>"
        "<command:returnValues><command:returnValue><dev:type><maml:name>$($command.OutputType.Name -join ', ')</maml:name></dev:type>"
        "<maml:description>$(ConvertTo-MamlText $page.Outputs)</maml:description></command:returnValue></command:returnValues>"
        "<maml:alertSet><maml:alert>$(ConvertTo-MamlText $page.Notes)</maml:alert></maml:alertSet><command:examples>"
        $number = 0
        foreach ($example in $page.Examples) {
            "<command:example><maml:title>Example $((++$number)): $([Security.SecurityElement]::Escape($example.Title))</maml:title>"
            "<dev:code>$([Security.SecurityElement]::Escape($example.Code))</dev:code><dev:remarks>$(ConvertTo-MamlText $example.Remarks)</dev:remarks></command:example>"
        }
        '</command:examples><command:relatedLinks>'
        $page.Related.ForEach{ "<maml:navigationLink><maml:linkText>$_</maml:linkText><maml:uri /></maml:navigationLink>" }
        '</command:relatedLinks></command:command>'
    }
    "<?xml version='1.0' encoding='utf-8'?>`n<helpItems schema='maml' xmlns='http://msh'>`n$($entries -join "`n")`n</helpItems>"
}

function ConvertTo-ReferencePage([psobject] $Topic) {
    $command = $Topic.Command
    $syntax = $command.ParameterSets.ForEach{ "$command $_" -replace ' \[<CommonParameters>\]' -replace '(?<=.{80})(?<=\G.{80,}) (?=\[+-)', "`n    " }
    $blocks = @(
        "<!-- Generated from module/help/$command.md by build.ps1 -Task Update. -->`n# $command"
        $Topic.Synopsis
        "``````text`n$($syntax -join "`n`n")`n``````"
        $Topic.Description
        '## Parameters'
        $rows = foreach ($parameter in $Topic.Parameters) {
            $type = $parameter.Values ? $parameter.Values -join ', ' : $parameter.Type -replace 'SwitchParameter', 'switch'
            $piped = $parameter.Pipeline -ne 'False' ? ', piped' : ''
            "| ``-$($parameter.Name)`` | $type$piped | $($parameter.Text -replace '\s*\n\s*', ' ' -replace '\|', '\|') |"
        }
        "| Name | Takes | Meaning |`n|---|---|---|`n$($rows -join "`n")"
        if ($Topic.Outputs) { '## Outputs'; $Topic.Outputs }
        '## Examples'
        $Topic.Examples.ForEach{ "### $($_.Title)"; "``````powershell`n$($_.Code)`n``````"; $_.Remarks }
        if ($Topic.Notes) { '## Notes'; $Topic.Notes }
        if ($Topic.Related) { '## Related'; $Topic.Related.ForEach{ "[$_]($_.md)" } -join ', ' }
    )
    ($blocks.Where{ $_ } -join "`n`n") + "`n"
}
