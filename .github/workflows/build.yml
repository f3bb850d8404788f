name: Build

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - run: .ci/run

  installer:
    needs: test
    strategy:
      fail-fast: false
      matrix:
        # The package for Linux runs on systems that are as new as the one that builds it.
        os: [ubuntu-22.04, windows-2022, macos-14]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - run: mvn --batch-mode --no-transfer-progress package -DskipITs -Dinstaller
      - uses: actions/upload-artifact@v4
        with:
          name: cordon-${{ matrix.os }}
          if-no-files-found: error
          path: |
            target/installer/*.deb
            target/installer/*.msi
            target/installer/*.dmg
            target/cordon-*.zip
