# The GDAL face of the library.

file(GLOB sources CONFIGURE_DEPENDS "*.cpp" "*/*.cpp")
add_library(s101_driver OBJECT ${sources})
target_link_libraries(s101_driver PUBLIC s101)
target_include_directories(s101_driver PRIVATE "${CMAKE_CURRENT_SOURCE_DIR}")
target_compile_definitions(s101_driver PRIVATE S101_VERSION="${PROJECT_VERSION}")

# GDAL tries to load every library in a plugin folder, so this one has a folder to itself.
add_library(ogr_S101 MODULE)
target_link_libraries(ogr_S101 PRIVATE s101_driver)
set_target_properties(ogr_S101 PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
if(APPLE)
  target_link_options(ogr_S101 PRIVATE "LINKER:-exported_symbol,_RegisterOGRS101")
elseif(UNIX)
  # Bound at first use, so that another GDAL gets as far as the version check.
  target_link_options(ogr_S101 PRIVATE "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map"
                                       "LINKER:-z,lazy")
endif()

include(packaging/packages.cmake)
