# One libFuzzer program for each *_fuzz.cpp; scripts/fuzz builds and runs them. Other builds only compile the
# targets, so that they keep up with the parsers.
file(GLOB targets CONFIGURE_DEPENDS *_fuzz.cpp)
if(NOT PYRODESIC_FUZZ)
  add_library(fuzz_targets OBJECT entry.cpp ${targets})
  set_target_properties(fuzz_targets PROPERTIES UNITY_BUILD OFF)
  target_link_libraries(fuzz_targets PRIVATE pyrodesic_engine)
  if(NOT MSVC)
    target_compile_options(fuzz_targets PRIVATE -O0)
  endif()
  add_dependencies(engine_tests fuzz_targets)
  return()
endif()

# Only the parsers and what they need are instrumented, which keeps the build to a minute or two.
set(engine ${PROJECT_SOURCE_DIR}/engine)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${engine}/text/*.cpp ${engine}/weather/*.cpp ${engine}/fuel/*.cpp)
list(FILTER sources EXCLUDE REGEX "/(acceleration|fastest_ray|fuel_(census|fire|medium|patch)|head_maps|spotting.*)\\.cpp$")
foreach(name IN ITEMS medium/field medium/series ensemble/chance_maps ensemble/scenario_table ensemble/shard_file
                      ensemble/tally ensemble/time_tally)
  list(APPEND sources ${engine}/${name}.cpp)
endforeach()
add_library(parsers STATIC ${sources})
target_include_directories(parsers PUBLIC ${PROJECT_SOURCE_DIR})
target_compile_options(parsers PUBLIC -fsanitize=fuzzer-no-link)
target_link_options(parsers PUBLIC -fsanitize=fuzzer)

add_custom_target(fuzzers)
foreach(source IN LISTS targets)
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} entry.cpp ${source})
  target_link_libraries(${name} PRIVATE parsers)
  add_dependencies(fuzzers ${name})
endforeach()
