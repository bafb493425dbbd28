# The GDAL face of the library.

file(GLOB sources CONFIGURE_DEPENDS "*.cpp" "*/*.cpp")
list(FILTER sources EXCLUDE REGEX "/commands/[^/]*$")

# The options and messages, which s101-map has too.
set(common messages.cpp option_reader.cpp options.cpp picture_options.cpp)
list(TRANSFORM common PREPEND "${CMAKE_CURRENT_SOURCE_DIR}/")
list(REMOVE_ITEM sources ${common})
add_library(s101_options STATIC ${common})
unite_by_folder(s101_options ${common})
target_link_libraries(s101_options PUBLIC s101)
target_include_directories(s101_options PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_compile_definitions(s101_options PUBLIC S101_VERSION="${PROJECT_VERSION}")

add_library(s101_driver OBJECT ${sources})
unite_by_folder(s101_driver ${sources})
target_link_libraries(s101_driver PUBLIC s101_options)

# GDAL tries to load every library in a plugin folder, so this one has a folder to itself.
add_library(ogr_S101 MODULE)
target_link_libraries(ogr_S101 PRIVATE s101_driver)
add_dependencies(ogr_S101 s101_drawing)
# The file is not named ogr_S101, as GDAL's own driver is when it is built as a plugin. The generator
# expression keeps Visual Studio from adding a folder for the configuration.
set_target_properties(ogr_S101 PROPERTIES PREFIX "" OUTPUT_NAME ogr_S101Plugin
                      LIBRARY_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}>")

# Scripts, and GDALRegisterPlugin("S101"), find it in the build folder as ogr_S101 too, unless GDAL
# would take that file for its own.
set(second_name "${PROJECT_BINARY_DIR}/ogr_S101${CMAKE_SHARED_MODULE_SUFFIX}")
file(GLOB gdals_own "${gdal_plugin_dir}/ogr_S101.*")
if(gdals_own AND GDAL_VERSION VERSION_GREATER_EQUAL 3.14)
  file(REMOVE "${second_name}")
elseif(UNIX)
  add_custom_command(TARGET ogr_S101 POST_BUILD BYPRODUCTS "${second_name}"
    COMMAND "${CMAKE_COMMAND}" -E create_hardlink "$<TARGET_FILE:ogr_S101>" "${second_name}" ||
            "${CMAKE_COMMAND}" -E copy "$<TARGET_FILE:ogr_S101>" "${second_name}")
endif()
if(APPLE)
  target_link_options(ogr_S101 PRIVATE "LINKER:-exported_symbol,_RegisterOGRS101*")
elseif(UNIX)
  # Bound at first use, so that another GDAL gets as far as the version check.
  target_link_options(ogr_S101 PRIVATE "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map"
                                       "LINKER:-z,lazy")
endif()

add_subdirectory(commands)
include(packaging/install.cmake)
include(packaging/debian/package.cmake)
