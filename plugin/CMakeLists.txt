# The target `plugin` lays out the folder that QGIS loads: <build>/plugins/pyrodesic.
set(folder ${PROJECT_BINARY_DIR}/plugins/pyrodesic)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
qt5_add_resources(sources ${PROJECT_SOURCE_DIR}/icons/icons.qrc)
# The linker keeps the first copy of an inline function, so the optimised objects come first.
add_library(pyrodesic MODULE
  $<TARGET_OBJECTS:pyrodesic_engine> $<TARGET_OBJECTS:pyrodesic_gdal> $<TARGET_OBJECTS:pyrodesic_qgis> ${sources})
target_link_libraries(pyrodesic PRIVATE pyrodesic_libraries)
set_target_properties(pyrodesic PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${folder}/lib/${QGIS_VERSION})
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  target_link_options(pyrodesic PRIVATE LINKER:--no-undefined,--gc-sections)
endif()

file(GLOB files CONFIGURE_DEPENDS *.py)
foreach(file IN LISTS files ITEMS ../metadata.txt ../LICENSE ../icons/pyrodesic.svg)
  cmake_path(GET file FILENAME name)
  configure_file(${file} ${folder}/${name} COPYONLY)
endforeach()

add_custom_target(plugin DEPENDS pyrodesic)
