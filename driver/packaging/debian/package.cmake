# The Debian package, which the target `package` makes.

if(NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
  return()
endif()

# Debian asks for an address, and the project has none.
set(CPACK_PACKAGE_CONTACT "The ogr_S101 contributors <nobody@ogr-s101.invalid>")
if(DEFINED ENV{DEBFULLNAME} AND DEFINED ENV{DEBEMAIL})
  set(CPACK_PACKAGE_CONTACT "$ENV{DEBFULLNAME} <$ENV{DEBEMAIL}>")
endif()

set(debian_files "${CMAKE_CURRENT_BINARY_DIR}/debian")
string(TIMESTAMP now "%a, %d %b %Y %H:%M:%S +0000" UTC)
configure_file("${CMAKE_CURRENT_LIST_DIR}/changelog.in" "${debian_files}/changelog" @ONLY)
set(as_debian COMPONENT debian EXCLUDE_FROM_ALL)
install(CODE "execute_process(COMMAND gzip -9nfk [[${debian_files}/changelog]] COMMAND_ERROR_IS_FATAL ANY)"
        ${as_debian})
install(FILES "${debian_files}/changelog.gz" DESTINATION "${manual_dir}" ${as_debian})
# s101-map has Leaflet within it.
file(READ "${PROJECT_SOURCE_DIR}/LICENSE" notices)
if(EXISTS /usr/share/doc/libjs-leaflet/copyright)
  file(READ /usr/share/doc/libjs-leaflet/copyright leaflet_notice)
  string(APPEND notices "\nThe program s101-map contains Leaflet:\n\n${leaflet_notice}")
endif()
file(WRITE "${debian_files}/copyright" "${notices}")
install(FILES "${debian_files}/copyright" DESTINATION "${manual_dir}" ${as_debian})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME gdal-plugin-s101)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "\
Reads S-101 cells, updates and exchange sets, and S-57 charts, in every program
that uses GDAL, as features or as a picture. It comes with s101-map, which makes
a web map or tiles, with a QGIS plugin that adds a chart, styled, and with the
manual. It is not for navigation.")
set(CPACK_INSTALL_CMAKE_PROJECTS "")
foreach(component ALL qgis manual debian)
  list(APPEND CPACK_INSTALL_CMAKE_PROJECTS "${PROJECT_BINARY_DIR};${PROJECT_NAME};${component};/")
endforeach()
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE
                                                GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_COMPRESSION_TYPE xz)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "fonts-open-sans, liblua5.1-0") # loaded, not linked
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS gdal-bin)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "python3-gdal, python3-qgis, qgis")
set(CPACK_DEBIAN_PACKAGE_ENHANCES qgis)
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA "${CMAKE_CURRENT_LIST_DIR}/prerm")
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
include(CPack)
