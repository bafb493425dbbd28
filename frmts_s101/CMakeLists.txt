# The format, as a static library with a folder per stage.

# Writes the tables and rules in data as C++.
function(embed_tables output)
  file(GLOB tables CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/data/*/*.tsv"
       "${PROJECT_SOURCE_DIR}/data/portrayal/*.lua")
  foreach(list arrays editions conversion portrayal validation)
    set(${list} "")
  endforeach()
  foreach(table IN LISTS tables)
    get_filename_component(name "${table}" NAME_WLE)
    string(MAKE_C_IDENTIFIER "table_${name}" symbol)
    append_as_array(arrays ${symbol} "${table}")
    if(table MATCHES "/portrayal/([^/]*)$")
      string(APPEND portrayal "{\"${CMAKE_MATCH_1}\", text(${symbol})},")
    elseif(table MATCHES "/conversion/[^/]*$")
      string(APPEND conversion "{\"${name}\", text(${symbol})},")
    elseif(table MATCHES "/validation/[^/]*$")
      string(APPEND validation "{\"${name}\", text(${symbol})},")
    elseif(NOT name STREQUAL "summary")
      string(APPEND editions "{\"${name}\", text(${symbol})},")
    endif()
  endforeach()
  configure_file(catalogue/embedded.cpp.in "${output}" @ONLY)
endfunction()
embed_tables("${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp")

file(GLOB sources CONFIGURE_DEPENDS "*/*.cpp" "*/*/*.cpp")
list(FILTER sources EXCLUDE REGEX "gdal_reader|/drawing/[^/]*$")

add_library(s101 STATIC ${sources} "${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp")
unite_by_folder(s101 ${sources})
target_include_directories(s101 PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(s101 PUBLIC GDAL::GDAL LibArchive::LibArchive OpenSSL::Crypto
                                  Threads::Threads ZLIB::ZLIB ${CMAKE_DL_LIBS})

# Lua is loaded by name when it is first needed; see portrayal/lua_library.h.
if(S101_PRIVATE_LUA)
  get_filename_component(lua_name "${S101_PRIVATE_LUA}" NAME)
  set(lua_name "s101/${lua_name}")
  configure_file("${S101_PRIVATE_LUA}" "${PROJECT_BINARY_DIR}/${lua_name}" COPYONLY)
elseif(APPLE)
  set(lua_name "${LUA_LIBRARY}") # which lies in no folder that is searched
else()
  get_filename_component(lua_name "${LUA_LIBRARY}" REALPATH)
  get_filename_component(lua_name "${lua_name}" NAME)
  string(REGEX REPLACE "(\\.so\\.[0-9]+).*" "\\1" lua_name "${lua_name}")
  string(REGEX REPLACE "\\.(lib|dll\\.a)$" ".dll" lua_name "${lua_name}")
endif()
target_include_directories(s101 SYSTEM PRIVATE "${LUA_INCLUDE_DIR}")
set_property(SOURCE portrayal/lua_library.cpp PROPERTY COMPILE_DEFINITIONS
             S101_LUA_LIBRARY="${lua_name}")

# So is the drawing module; see drawing/graphics.h.
add_subdirectory(drawing)
set_property(SOURCE picture/graphics_library.cpp PROPERTY COMPILE_DEFINITIONS
             S101_DRAWING_MODULE="s101/s101_drawing${CMAKE_SHARED_MODULE_SUFFIX}"
             S101_VERSION="${PROJECT_VERSION}")
file(RELATIVE_PATH plugins_from_programs "${CMAKE_INSTALL_FULL_BINDIR}" "${plugin_dir}")
set_property(SOURCE platform/shared_library.cpp PROPERTY COMPILE_DEFINITIONS
             S101_PLUGINS_FROM_PROGRAMS="${plugins_from_programs}")
if(S101_SANITIZE)
  set_property(SOURCE platform/shared_library.cpp APPEND PROPERTY COMPILE_DEFINITIONS S101_SANITIZED)
endif()

if(S101_ISO8211_DIR)
  include(CheckCXXSourceCompiles)
  set(CMAKE_REQUIRED_INCLUDES "${S101_ISO8211_DIR}")
  set(CMAKE_REQUIRED_LIBRARIES GDAL::GDAL)
  unset(S101_HAVE_DDFMODULE CACHE)
  check_cxx_source_compiles([[
    #include "iso8211.h"
    int main() {
      DDFModule module;
      return module.Open("", 1) && module.ReadRecord()->GetFields().empty();
    }]] S101_HAVE_DDFMODULE)
  if(S101_HAVE_DDFMODULE)
    target_sources(s101 PRIVATE iso8211/gdal_reader.cpp)
    target_include_directories(s101 SYSTEM PRIVATE "${S101_ISO8211_DIR}")
    target_compile_definitions(s101 PRIVATE S101_HAVE_DDFMODULE)
  else()
    message(WARNING "GDAL ${GDAL_VERSION} does not export the DDFModule of "
                    "${S101_ISO8211_DIR}/iso8211.h, so the plugin's own ISO 8211 reader is used.")
  endif()
endif()
