# The benchmark's timer; see ../benchmark.py.
add_executable(s101_read EXCLUDE_FROM_ALL read.cpp)
target_link_libraries(s101_read PRIVATE GDAL::GDAL)
