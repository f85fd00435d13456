find_package(GTest REQUIRED)
include(GoogleTest)

# One program for each folder of tests/engine, such as fuel_tests. The target engine_tests builds them all.
add_custom_target(engine_tests)
file(GLOB entries CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/engine engine/*)
foreach(folder IN LISTS entries)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS engine/${folder}/*.cpp)
  if(sources)
    add_executable(${folder}_tests ${sources})
    target_link_libraries(${folder}_tests PRIVATE pyrodesic_engine GTest::gmock GTest::gtest_main)
    if(NOT MSVC)
      # GoogleTest's macros take three times as long to compile at -O3.
      target_compile_options(${folder}_tests PRIVATE -Og)
    endif()
    gtest_discover_tests(${folder}_tests DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 120)
    add_dependencies(engine_tests ${folder}_tests)
  endif()
endforeach()

if(PYRODESIC_PLUGIN)
  find_package(benchmark REQUIRED)
  find_package(GDAL REQUIRED)
  file(GLOB sources CONFIGURE_DEPENDS benchmarks/*.cpp)
  add_executable(benchmarks EXCLUDE_FROM_ALL ${sources})
  target_link_libraries(benchmarks PRIVATE pyrodesic_engine benchmark::benchmark_main GDAL::GDAL)
endif()

add_subdirectory(fuzz)
