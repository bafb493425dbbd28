# The libFuzzer targets, one for each parser that the project wrote. run.sh builds and runs them.
add_executable(s101_fuzz targets.cpp writing.cpp)
target_compile_definitions(s101_fuzz PRIVATE S101_FUZZ_FIXED="${CMAKE_BINARY_DIR}/corpus/fixed")
target_link_libraries(s101_fuzz PRIVATE s101_driver)
target_link_options(s101_fuzz PRIVATE -fsanitize=fuzzer)
# Where it looks for the drawing module.
file(CREATE_LINK "${PROJECT_BINARY_DIR}/s101" "${CMAKE_CURRENT_BINARY_DIR}/s101" SYMBOLIC)
