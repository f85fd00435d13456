cmake_minimum_required(VERSION 3.22)
project(Pyrodesic VERSION 0.1.0 LANGUAGES C CXX)

option(PYRODESIC_TESTS "Build the tests and benchmarks" ON)

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT MSVC)
  add_compile_options(-Wall -Wextra -Wshadow)
endif()

add_subdirectory(engine)
if(PYRODESIC_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
