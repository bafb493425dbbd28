# Installation, the Debian package, and the QGIS plugin's zip.

set(plugin_dir "${S101_PLUGIN_DIR}")
if(NOT plugin_dir)
  get_target_property(gdal_library GDAL::GDAL LOCATION)
  get_filename_component(gdal_folder "${gdal_library}" DIRECTORY)
  string(REGEX REPLACE "/bin$" "/lib" gdal_folder "${gdal_folder}")
  set(plugin_dir "${gdal_folder}/gdalplugins")
endif()
install(TARGETS ogr_S101 LIBRARY DESTINATION "${plugin_dir}")

set(qgis_source "${CMAKE_CURRENT_SOURCE_DIR}/qgis/s101_chart")
set(qgis_staging "${CMAKE_CURRENT_BINARY_DIR}/s101_chart")
file(GLOB qgis_files CONFIGURE_DEPENDS "${qgis_source}/*.py")
configure_file("${qgis_source}/metadata.txt.in" "${qgis_staging}/metadata.txt" @ONLY)
add_custom_command(
  OUTPUT "${PROJECT_BINARY_DIR}/s101_chart.zip"
  COMMAND "${CMAKE_COMMAND}" -E copy ${qgis_files} "${PROJECT_SOURCE_DIR}/LICENSE" "${qgis_staging}"
  COMMAND "${CMAKE_COMMAND}" -E tar cf "${PROJECT_BINARY_DIR}/s101_chart.zip" --format=zip s101_chart
  DEPENDS ${qgis_files} "${qgis_staging}/metadata.txt")
add_custom_target(qgis_plugin ALL DEPENDS "${PROJECT_BINARY_DIR}/s101_chart.zip")

# The licence belongs in the package, but not in a plain installation.
install(FILES "${PROJECT_SOURCE_DIR}/LICENSE" DESTINATION share/doc/gdal-plugin-s101
        RENAME copyright COMPONENT licence EXCLUDE_FROM_ALL)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME gdal-plugin-s101)
set(CPACK_PACKAGE_CONTACT "The ogr_S101 contributors")
set(CPACK_PACKAGE_DESCRIPTION "Reads S-101 cells, updates and exchange sets. Not for navigation.")
set(CPACK_INSTALL_CMAKE_PROJECTS "${PROJECT_BINARY_DIR};${PROJECT_NAME};ALL;/"
                                 "${PROJECT_BINARY_DIR};${PROJECT_NAME};licence;/")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS liblua5.1-0) # loaded, not linked
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "gdal-bin, python3-gdal, qgis")
include(CPack)
