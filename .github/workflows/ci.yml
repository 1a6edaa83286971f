name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    env:
      # Ubuntu ships Chromium only as a snap, and the runner has Chrome already.
      CHROMIUM: /usr/bin/google-chrome
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - run: .ci/run
      - run: tests/check-install

  # These two jobs have not been run yet. They leave out the tests that need Redis, Prometheus, a browser, Debian's
  # Python or Linux itself, and on Windows those that need a Unix shell.
  desktop:
    strategy:
      fail-fast: false
      matrix:
        include:
          - os: windows-2025
            filter: FullyQualifiedName!~BrowserTests&FullyQualifiedName!~WorkbenchTests&Needs!=Unix
          - os: macos-15
            filter: FullyQualifiedName!~BrowserTests&FullyQualifiedName!~WorkbenchTests&FullyQualifiedName!~DocumentedPython&FullyQualifiedName!~TutorialTests
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - run: dotnet tool restore
      - run: |
          for project in Statistics Tables Reports Client; do
            dotnet test "tests/$project.Tests" --filter "${{ matrix.filter }}"
          done
      - name: Install the tool as the README says
        run: |
          dotnet pack src/Client --output artifacts/packages
          dotnet tool install sweep --source artifacts/packages --tool-path artifacts/tool
          [ "$RUNNER_OS" != Windows ] || [ -f artifacts/tool/sweep.exe ]
      - name: Drive the example from PowerShell
        shell: pwsh
        run: |
          dotnet build examples/queue -o artifacts/queue
          artifacts/tool/sweep drive --precision 5% -- dotnet artifacts/queue/queue.dll "{seed}"
