# The drawing module. It lies in a folder below the plugin, where GDAL does not try to load it.

pkg_check_modules(DRAWING REQUIRED IMPORTED_TARGET cairo>=1.16 pangocairo>=1.44 librsvg-2.0>=2.46)

file(GLOB sources CONFIGURE_DEPENDS "*.cpp")
add_library(s101_drawing_code OBJECT ${sources})
unite_by_folder(s101_drawing_code ${sources})
target_include_directories(s101_drawing_code PRIVATE "${PROJECT_SOURCE_DIR}/frmts_s101")
target_compile_definitions(s101_drawing_code PRIVATE S101_VERSION="${PROJECT_VERSION}")
target_link_libraries(s101_drawing_code PUBLIC PkgConfig::DRAWING Threads::Threads)

add_library(s101_drawing MODULE)
target_link_libraries(s101_drawing PRIVATE s101_drawing_code)
set_target_properties(s101_drawing PROPERTIES PREFIX ""
                      LIBRARY_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}/s101>")
