# Builds and checks the app on each system. A tag such as v0.2.0 also drafts a release with the packages.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        # The Linux app needs a glibc as new as the one it is built on, so that one is old.
        os: [ubuntu-22.04, macos-15]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - name: Install the libraries to bundle, and a screen
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          xargs sudo apt-get install --yes < installer/linux/packages.txt
      - name: Build
        run: python -m installer.build
      - name: Check as root, which can cut off the network and become nobody
        if: runner.os == 'Linux'
        run: sudo python3 -m installer.check
      - name: Check
        if: runner.os != 'Linux'
        run: python -m installer.check
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: ${{ runner.os }}
          path: dist/
          compression-level: 0

  build-windows:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 90
    steps:
      - name: Install Python
        run: |
          apt-get update
          apt-get install --yes --no-install-recommends python3 python3-pip git ca-certificates curl bzip2
      - uses: actions/checkout@v4
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
          micromamba-binary-path: /usr/local/bin/micromamba
      - name: Build and check under Wine
        run: python3 -m installer.wine build
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: Windows
          path: dist/
          compression-level: 0

  check-windows:
    needs: build-windows
    runs-on: windows-2022
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - uses: actions/download-artifact@v4
        with:
          name: Windows
          path: dist
      - name: Check the same packages on Windows itself
        run: python -m installer.check

  draft:
    if: github.ref_type == 'tag'
    needs: [build, check-windows]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - name: Draft the release, if the tag is the app's version
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          sha256sum jmgui-"${GITHUB_REF_NAME#v}"-* > SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --draft --verify-tag --title "jmgui ${GITHUB_REF_NAME#v}" jmgui-* SHA256SUMS
