schema_version: 1

context:
  version: "1.1.0"

package:
  name: gdal-plugin-s101
  version: ${{ version }}

source:
  - path: ../../..
    filter: [CMakeLists.txt, LICENSE, README.md, autotest/, data/, docs/, driver/, frmts_s101/]
  # conda-forge's Lua 5.1 is not built for Windows, and on macOS cannot be freed of readline.
  - if: not linux
    then:
      url: https://www.lua.org/ftp/lua-5.1.5.tar.gz
      sha256: 2640fc56a795f29d28ef15e13c34a47e223960b0240e8cb0a82d9b0738695333
      target_directory: lua

build:
  number: 0
  string: gdal${{ libgdal_core | version_to_buildstring }}h${{ hash }}_${{ build_number }}
  script:
    file: build
    env:
      # The project's tests name a version here, to build it in less time.
      S101_BUILD_TYPE: ${{ "Debug" if libgdal_core == env.get("S101_UNOPTIMISED_GDAL", default="") else "Release" }}
      NODE_EXTRA_CA_CERTS: ${{ env.get("NODE_EXTRA_CA_CERTS", default="") }} # for npm behind a proxy

requirements:
  build:
    - ${{ compiler('c') }}
    - ${{ compiler('cxx') }}
    - ${{ stdlib('c') }}
    - cmake
    - ninja
    # Its npm fetches Leaflet, of which conda-forge has no package.
    - nodejs >=20 # a bare name would make a build for each version that conda-forge pins
    - pkg-config
    - if: linux
      then: patchelf
  host:
    - cairo
    - doctest
    - libarchive
    - libgdal-core
    - libmicrohttpd
    - librsvg
    - openssl
    - pango
    - sqlite
    # For the files that pkg-config follows from those.
    - expat
    - glib
    - liblzma-devel
    - if: linux
      then: xorg-xorgproto
    - zlib
    - if: linux
      then: lua 5.1.*
  run:
    # GDAL takes a plugin in every patch release of the version that it was built for.
    - ${{ pin_compatible('libgdal-core', lower_bound='x.x', upper_bound='x.x') }}
    - font-ttf-opensans
    # PROJ takes any, and an old one would overwrite the library of libsqlite.
    - sqlite >=3.40
  ignore_run_exports:
    from_package:
      - doctest
      - expat
      - libgdal-core
      - liblzma-devel
      # The plugin has a copy of its own, so that an environment is free to have a later Lua.
      - lua

tests:
  - package_contents:
      files:
        - ${{ "Library/" if win else "" }}lib/gdalplugins/ogr_S101Plugin.*
        - if: linux
          then: share/qgis/python/plugins/s101_chart/metadata.txt
        - if: osx
          then: QGIS.app/Contents/Resources/python/plugins/s101_chart/metadata.txt
        - if: win
          then: Library/python/plugins/s101_chart/metadata.txt
  - files:
      source:
        - data/sample/
    script:
      - ogrinfo --format S101 | ${{ "findstr" if win else "grep" }} PLUGIN_VERSION=${{ version }}
      - ogr2ogr chart.gpkg data/sample/101AA00SAMPLE.000
      - ogrinfo -ro -so chart.gpkg LateralBuoy
      - gdal_translate data/sample/101AA00SAMPLE.000 chart.png
      - s101-map tiles data/sample chart.mbtiles

about:
  license: MIT
  license_file:
    - LICENSE
    - LICENSE.leaflet
    - LICENSE.lua
  summary: GDAL driver for IHO S-101 electronic navigational charts
  description: |
    Reads and writes S-101 cells, updates and exchange sets, and reads S-57, in programs that use GDAL.
    It draws them too. It comes with s101-map, which makes a web map or tiles, and with a QGIS plugin
    that adds a chart, styled. It is not for navigation.
