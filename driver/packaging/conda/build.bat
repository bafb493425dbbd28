@echo on

pushd lua\src
del lua.c luac.c print.c
cl /nologo /O2 /MD /LD /DLUA_BUILD_AS_DLL *.c /Fe:lua5.1.dll || exit /b 1
copy ..\etc\lua.hpp . || exit /b 1
popd
copy lua\COPYRIGHT LICENSE.lua || exit /b 1

call npm pack leaflet@1.9.4 || exit /b 1
cmake -E tar xf leaflet-1.9.4.tgz || exit /b 1
copy package\LICENSE LICENSE.leaflet || exit /b 1

set "LUA=%SRC_DIR:\=/%/lua/src"
cmake -S . -B build -G Ninja %CMAKE_ARGS% -DCMAKE_BUILD_TYPE=Release ^
    "-DCMAKE_INSTALL_PREFIX=%LIBRARY_PREFIX%" "-DCMAKE_PREFIX_PATH=%LIBRARY_PREFIX%" ^
    "-DS101_PLUGIN_DIR=%LIBRARY_LIB%\gdalplugins" "-DS101_PRIVATE_LUA=%LUA%/lua5.1.dll" ^
    "-DS101_LEAFLET_DIR=%SRC_DIR:\=/%/package/dist" ^
    "-DLUA_INCLUDE_DIR=%LUA%" "-DLUA_LIBRARY=%LUA%/lua5.1.lib" || exit /b 1
cmake --build build --parallel %CPU_COUNT% --target all s101_platform_test || exit /b 1
build\autotest\ports\s101_platform_test.exe || exit /b 1

cmake --install build || exit /b 1
cmake --install build --component qgis || exit /b 1
cmake --install build --component manual || exit /b 1
