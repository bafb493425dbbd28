# Programs by which builds for other systems and compilers are tested; see ../tests/ports.

# The first two need nothing of GDAL's library, and so can be linked for Windows without one, if the
# files that call it are compiled apart from their folders.
if(MINGW)
  set(calling_gdal base/dates.cpp base/file.cpp base/xml.cpp catalogue/catalogue_xml.cpp geometry/shapes.cpp)
  list(TRANSFORM calling_gdal PREPEND "${PROJECT_SOURCE_DIR}/frmts_s101/")
  set_property(SOURCE ${calling_gdal} TARGET_DIRECTORY s101 PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)
endif()
add_executable(s101_dump_cells EXCLUDE_FROM_ALL dump_cells.cpp)
target_link_libraries(s101_dump_cells PRIVATE s101)

find_path(DOCTEST_INCLUDE_DIR doctest/doctest.h)
if(DOCTEST_INCLUDE_DIR)
  add_library(s101_loaded MODULE EXCLUDE_FROM_ALL loaded.cpp)
  target_include_directories(s101_loaded PRIVATE "${PROJECT_SOURCE_DIR}/frmts_s101")
  set_target_properties(s101_loaded PROPERTIES PREFIX "" SUFFIX ".module"
                        LIBRARY_OUTPUT_DIRECTORY "$<1:${CMAKE_CURRENT_BINARY_DIR}/modules>")

  add_executable(s101_platform_test EXCLUDE_FROM_ALL platform_test.cpp)
  target_include_directories(s101_platform_test SYSTEM PRIVATE "${DOCTEST_INCLUDE_DIR}")
  target_link_libraries(s101_platform_test PRIVATE s101)
  add_dependencies(s101_platform_test s101_loaded)
endif()

add_executable(s101_dump_portfolio EXCLUDE_FROM_ALL dump_portfolio.cpp)
target_link_libraries(s101_dump_portfolio PRIVATE s101)
