# Each package is built on its own system with the official Electron, installed as a user would, and driven.
name: Release

on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, windows-2025, macos-15, macos-15-intel]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - run: npm run release

      - name: Test the archive and the AppImage
        if: runner.os == 'Linux'
        run: |
          .github/prepare-linux
          mkdir "$RUNNER_TEMP/archive"
          tar -xzf release/*.tar.gz -C "$RUNNER_TEMP/archive" --strip-components=1
          READPOINT_PACKAGE="$RUNNER_TEMP/archive/readpoint-studio" npm run test:package -- package.spec
          (cd "$RUNNER_TEMP" && "$GITHUB_WORKSPACE"/release/*.AppImage --appimage-extract >/dev/null)
          READPOINT_PACKAGE="$RUNNER_TEMP/squashfs-root/readpoint-studio" npm run test:package -- package.spec

      - name: Test the installer and the portable program
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          Start-Process (Get-Item release/*-setup.exe) '/S', "/D=$env:RUNNER_TEMP\installed" -Wait
          $env:READPOINT_PACKAGE = "$env:RUNNER_TEMP\installed\Readpoint Studio.exe"
          node build/test.mjs package package.spec
          if ($LASTEXITCODE -ne 0) { exit 1 }
          7z x (Get-Item release/*-portable.exe).FullName "-o$env:RUNNER_TEMP\wrapper"
          7z x (Get-ChildItem "$env:RUNNER_TEMP\wrapper" -Recurse -Filter app-*.7z).FullName "-o$env:RUNNER_TEMP\portable"
          $env:READPOINT_PACKAGE = "$env:RUNNER_TEMP\portable\Readpoint Studio.exe"
          node build/test.mjs package package.spec

      - name: Test the disk image
        if: runner.os == 'macOS'
        run: |
          hdiutil attach release/*.dmg -nobrowse -mountpoint "$RUNNER_TEMP/image"
          ditto "$RUNNER_TEMP/image/Readpoint Studio.app" "$RUNNER_TEMP/Readpoint Studio.app"
          READPOINT_PACKAGE="$RUNNER_TEMP/Readpoint Studio.app/Contents/MacOS/Readpoint Studio" npm run test:package -- package.spec

      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.os }}
          if-no-files-found: error
          path: |
            release/*.tar.gz
            release/*.AppImage
            release/*.exe
            release/*.dmg

  draft:
    if: github.ref_type == 'tag'
    needs: package
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: |
          sha256sum -- * >SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft --generate-notes ./*
        env:
          GH_TOKEN: ${{ github.token }}
