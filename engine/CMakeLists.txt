find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(hwy REQUIRED)
find_package(TBB REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(pyrodesic_engine STATIC ${sources})
# Highway has these files include themselves once for each instruction set.
set_source_files_properties(front/crossing/door_batch.cpp front/crossing/door_queue.cpp
                            front/crossing/huygens.cpp front/crossing/retime.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(pyrodesic_engine PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(pyrodesic_engine PUBLIC Eigen3::Eigen PRIVATE hwy::hwy TBB::tbb)
# Vectors of unknown length cannot be members of a struct, so ARM uses NEON. SSSE3 would gain little over plain code.
target_compile_definitions(pyrodesic_engine PRIVATE
  "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
if(NOT MSVC)
  # Nothing reads errno after a square root, and setting it keeps the root from being inlined.
  target_compile_options(pyrodesic_engine PRIVATE -fno-math-errno)
endif()
