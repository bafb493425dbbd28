# The program s101-map. It has the plugin's code within it, and so needs no driver to be found.

pkg_check_modules(HTTP REQUIRED IMPORTED_TARGET libmicrohttpd>=0.9.71)

# Its page and Leaflet are compiled in.
function(embed_page output)
  file(GLOB files CONFIGURE_DEPENDS "page/*")
  foreach(name leaflet.js leaflet.css)
    if(NOT EXISTS "${S101_LEAFLET_DIR}/${name}")
      message(FATAL_ERROR "${S101_LEAFLET_DIR} has no ${name}. Install Leaflet (Debian: libjs-leaflet), "
                          "or name its folder in S101_LEAFLET_DIR.")
    endif()
    list(APPEND files "${S101_LEAFLET_DIR}/${name}")
  endforeach()
  set(arrays "")
  set(entries "")
  foreach(file IN LISTS files)
    get_filename_component(name "${file}" NAME)
    string(MAKE_C_IDENTIFIER "${name}" symbol)
    append_as_array(arrays ${symbol} "${file}")
    string(APPEND entries "{\"${name}\", {reinterpret_cast<const char *>(${symbol}), sizeof ${symbol}}},")
  endforeach()
  configure_file(page_files.cpp.in "${output}" @ONLY)
endfunction()
embed_page("${CMAKE_CURRENT_BINARY_DIR}/page_files.cpp")

file(GLOB sources CONFIGURE_DEPENDS "*.cpp")
add_library(s101_commands OBJECT ${sources} "${CMAKE_CURRENT_BINARY_DIR}/page_files.cpp")
unite_by_folder(s101_commands ${sources})
target_link_libraries(s101_commands PUBLIC s101_options PkgConfig::HTTP SQLite::SQLite3
                                           $<$<BOOL:${WIN32}>:ws2_32>)

add_executable(s101_map)
target_link_libraries(s101_map PRIVATE s101_commands)
add_dependencies(s101_map s101_drawing)
set_target_properties(s101_map PROPERTIES OUTPUT_NAME s101-map
                      RUNTIME_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}>")
