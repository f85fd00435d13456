find_package(GTest REQUIRED)
include(GoogleTest)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS engine/*.cpp)
add_executable(engine_tests ${sources})
target_link_libraries(engine_tests PRIVATE pyrodesic_engine GTest::gtest_main)
gtest_discover_tests(engine_tests DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 120)
