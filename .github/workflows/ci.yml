# Written for GitHub Actions, where it has not been run yet.
name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  linux:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # One test runs release 1 from the history.
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      # As root, so that it installs Qt's libraries, and tests can mount drives and make networks.
      - run: sudo env "PATH=$PATH" .ci/run
      - run: sudo env "PATH=$PATH" .ci/lowest

  windows:
    runs-on: windows-2022 # It comes with NSIS.
    timeout-minutes: 45
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: pip install --editable ".[test,freeze]"
      - run: python -m pytest -n auto
      - run: python build_spec.py
      - run: '& "${env:ProgramFiles(x86)}\NSIS\makensis.exe" installer.nsi'
      - name: Install silently, and run the demo from the installed program
        run: |
          $setup = Start-Process (Get-Item dist\mci-tablet-*-setup.exe) /S -Wait -PassThru
          if ($setup.ExitCode) { exit $setup.ExitCode }
          & "$env:ProgramFiles\MCI Tablet\mci-tablet.exe" demo -o demo
      - uses: actions/upload-artifact@v4
        with:
          name: windows-installer
          path: dist/mci-tablet-*-setup.exe
