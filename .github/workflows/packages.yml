# Builds the conda package on each system, which also runs the platform layer's tests, and then
# tests it as it is installed.
name: Packages

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  conda:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
        gdal: ["3.13", "3.12"]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    defaults:
      run:
        shell: bash -el {0}
    env:
      # conda-forge's QGIS and Fiona are built for the earlier GDAL.
      CLIENTS: ${{ matrix.gdal == '3.12' && 'qgis=3.44 fiona' || 'pyogrio pyarrow' }}
      TESTS: ${{ matrix.gdal == '3.12' && 'gdal or qgis or fiona' || 'gdal or pyogrio' }}
    steps:
      - uses: actions/checkout@v4
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: bash
      - name: Build the package
        run: driver/packaging/conda.sh --gdal "${{ matrix.gdal }}" "$RUNNER_TEMP/channel"
      - name: Install it
        run: |
          read -ra clients <<<"$CLIENTS"
          micromamba create --yes --name installed -c "$RUNNER_TEMP/channel" -c conda-forge \
            gdal-plugin-s101 "gdal=${{ matrix.gdal }}" pytest "${clients[@]}"
      - name: Test it
        working-directory: autotest
        run: |
          micromamba activate installed
          python -m pytest tests/installed -k "$TESTS"
      - uses: actions/upload-artifact@v4
        with:
          name: gdal-plugin-s101-${{ matrix.os }}-gdal${{ matrix.gdal }}
          path: ${{ runner.temp }}/channel
