name: Checks

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  debian:
    runs-on: ubuntu-latest
    container: debian:12 # its Python is 3.11, the oldest that is supported
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
      - run: .ci/run

  tests:
    strategy:
      fail-fast: false
      matrix:
        system: [windows-latest, macos-latest]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 45
    env:
      PIP_CONSTRAINT: constraints.txt # as in .ci/run
    steps:
      - name: Keep the line endings of the files that releases saved
        run: git config --global core.autocrlf false
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12" # that of the installers
      - run: python run.py --yes test
