cmake_minimum_required(VERSION 3.18)
project(ogr_S101 VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "GDAL/OGR driver for IHO S-101 electronic navigational charts")

set(S101_ISO8211_DIR "" CACHE PATH "Folder with GDAL's iso8211.h, to read through its DDFModule")
set(S101_PLUGIN_DIR "" CACHE PATH "Where to install the plugin; by default GDAL's plugin folder")
set(S101_SANITIZE "" CACHE STRING "Sanitizers to build with, as for -fsanitize")
option(S101_WERROR "Make compiler warnings errors" OFF)
option(S101_FUZZERS "Build the libFuzzer targets (needs Clang)" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

# GDAL's own package file where it installs one, else CMake's module.
set(CMAKE_FIND_PACKAGE_PREFER_CONFIG ON)
find_package(GDAL REQUIRED)
unset(CMAKE_FIND_PACKAGE_PREFER_CONFIG)
if(GDAL_VERSION VERSION_LESS 3.6)
  message(FATAL_ERROR "GDAL 3.6 or later is needed, and ${GDAL_VERSION} was found.")
endif()
message(STATUS "Building for GDAL ${GDAL_VERSION}")
find_package(OpenSSL 1.1.1 REQUIRED COMPONENTS Crypto)
find_package(LibArchive 3.4 REQUIRED)
find_package(Lua51 REQUIRED)
find_package(Threads REQUIRED)
find_package(ZLIB 1.2.9 REQUIRED)

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(CheckIPOSupported)
check_ipo_supported(RESULT CMAKE_INTERPROCEDURAL_OPTIMIZATION_RELEASE)
# With the whole plugin as one unit, GCC's allowance for inlining runs out before it has reached
# the smallest functions of the decoder's loops.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  add_compile_options($<$<CONFIG:Release>:--param=inline-unit-growth=200>)
endif()

if(NOT MSVC)
  add_compile_options(-Wall -Wextra -Wpedantic -Wno-missing-field-initializers
                      $<$<BOOL:${S101_WERROR}>:-Werror>)
endif()
if(S101_SANITIZE)
  add_compile_options(-fsanitize=${S101_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer -g)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${S101_SANITIZE})
endif()
if(S101_FUZZERS)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

add_subdirectory(frmts_s101)
add_subdirectory(driver)
add_subdirectory(autotest/benchmark)
if(S101_FUZZERS)
  add_subdirectory(autotest/fuzz)
endif()
