# A libFuzzer target for each parser that the project wrote. run.sh builds and runs them.
foreach(target cell update feature_catalogue exchange_catalogue permit instructions s57_cell
               s57_update s57_catalogue archive)
  add_executable(fuzz_${target} targets.cpp)
  target_compile_definitions(fuzz_${target} PRIVATE S101_FUZZ_TARGET="${target}"
                             S101_FUZZ_FIXED="${CMAKE_BINARY_DIR}/corpus/fixed")
  target_link_libraries(fuzz_${target} PRIVATE s101_driver)
  target_link_options(fuzz_${target} PRIVATE -fsanitize=fuzzer)
endforeach()
# Where they look for the drawing module.
file(CREATE_LINK "${PROJECT_BINARY_DIR}/s101" "${CMAKE_CURRENT_BINARY_DIR}/s101" SYMBOLIC)
