BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $valley = Import-ORLibProblem "$Examples/samples/valley.txt"
}

Describe 'Names given to an enum parameter' {
    It 'stay apart when one string lists several estimators' {
        (1..10 | Get-StatisticalBound -Estimator 'Jackknife1, Jackknife2', Weibull).Estimator | Should -Be Jackknife1, Jackknife2, Weibull
    }

    It 'are refused by every parameter that takes only one' {
        $checked = foreach ($command in Get-Command -Module PMedianTools) {
            foreach ($parameter in $command.Parameters.Values) {
                $type = [Nullable]::GetUnderlyingType($parameter.ParameterType) ?? $parameter.ParameterType
                if (-not $type.IsEnum -or $type.Namespace -ne 'PMedianTools') { continue }
                $names = [Enum]::GetNames($type)[0, 1]
                foreach ($given in @{ $parameter.Name = $names }, @{ $parameter.Name = $names -join ',' }) {
                    { & $command @given } | Should -Throw "*$($parameter.Name)*takes one value*"
                }
                $parameter.Name
            }
        }
        $checked | Should -Contain Rounding
    }
}

Describe 'A solution from Import-Csv' {
    It 'keeps a seed that is written with a typographic minus' {
        $row = $valley | Invoke-VertexSubstitution -ReplicateCount 1 -Seed -3 | ConvertTo-Csv | ConvertFrom-Csv
        $row.Seed = "`u{2212}3"
        ($row | Export-PMedianSolution "$TestDrive/row.json" -PassThru | Import-PMedianSolution).Seed | Should -Be -3
    }
}
