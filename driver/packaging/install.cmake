# Installation, and the QGIS plugin's zip. A plain installation is the driver and s101-map; the packages add
# the components `qgis` and `manual`.

install(TARGETS ogr_S101 LIBRARY DESTINATION "${plugin_dir}")
install(TARGETS s101_drawing LIBRARY DESTINATION "${plugin_dir}/s101")
install(TARGETS s101_map)
if(S101_PRIVATE_LUA)
  get_filename_component(lua_name "${S101_PRIVATE_LUA}" NAME)
  install(FILES "${PROJECT_BINARY_DIR}/s101/${lua_name}" DESTINATION "${plugin_dir}/s101")
endif()

set(qgis_source "${CMAKE_CURRENT_SOURCE_DIR}/qgis/s101_chart")
set(qgis_staging "${CMAKE_CURRENT_BINARY_DIR}/s101_chart")
file(GLOB qgis_files CONFIGURE_DEPENDS "${qgis_source}/*.py")
configure_file("${qgis_source}/metadata.txt.in" "${CMAKE_CURRENT_BINARY_DIR}/metadata.txt" @ONLY)
list(APPEND qgis_files "${CMAKE_CURRENT_BINARY_DIR}/metadata.txt")
add_custom_command(
  OUTPUT "${PROJECT_BINARY_DIR}/s101_chart.zip"
  COMMAND "${CMAKE_COMMAND}" -E rm -rf "${qgis_staging}"
  COMMAND "${CMAKE_COMMAND}" -E make_directory "${qgis_staging}"
  COMMAND "${CMAKE_COMMAND}" -E copy ${qgis_files} "${PROJECT_SOURCE_DIR}/LICENSE" "${qgis_staging}"
  COMMAND "${CMAKE_COMMAND}" -E tar cf "${PROJECT_BINARY_DIR}/s101_chart.zip" --format=zip s101_chart
  DEPENDS ${qgis_files})
add_custom_target(qgis_plugin ALL DEPENDS "${PROJECT_BINARY_DIR}/s101_chart.zip")

# Where the QGIS of conda-forge, and on Linux Debian's, keeps the plugins that come with it.
if(WIN32)
  set(qgis_dir python/plugins/s101_chart)
elseif(APPLE) # where a folder share/qgis would also mislead QGIS's activation script
  set(qgis_dir QGIS.app/Contents/Resources/python/plugins/s101_chart)
else()
  set(qgis_dir share/qgis/python/plugins/s101_chart)
endif()
install(FILES ${qgis_files} DESTINATION "${qgis_dir}" COMPONENT qgis EXCLUDE_FROM_ALL)

# The manual keeps its layout, for its links and for the commands that read the sample.
set(manual_dir share/doc/gdal-plugin-s101)
set(as_manual COMPONENT manual EXCLUDE_FROM_ALL)
install(FILES "${PROJECT_SOURCE_DIR}/README.md" "${PROJECT_SOURCE_DIR}/LICENSE"
        DESTINATION "${manual_dir}" ${as_manual})
install(DIRECTORY "${PROJECT_SOURCE_DIR}/docs" DESTINATION "${manual_dir}" ${as_manual})
install(DIRECTORY "${PROJECT_SOURCE_DIR}/data/sample" DESTINATION "${manual_dir}/data" ${as_manual})
