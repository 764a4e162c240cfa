name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

env:
  DOTNET_CLI_TELEMETRY_OPTOUT: '1'
  POWERSHELL_TELEMETRY_OPTOUT: '1'

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - name: Lint and test
        if: runner.os == 'Linux'
        run: .ci/run
      - name: Test
        if: runner.os != 'Linux'
        run: dotnet tool exec PowerShell -- -NoProfile ./build.ps1 -Task Test
      - name: Package
        run: dotnet tool exec PowerShell -- -NoProfile ./build.ps1 -Task Package -NoBuild
      - uses: actions/upload-artifact@v4
        if: runner.os == 'Linux'
        with:
          name: package
          path: out/packages/*.nupkg
