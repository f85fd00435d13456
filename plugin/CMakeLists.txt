# The target `plugin` lays out the folder that QGIS loads: <build>/plugins/pyrodesic.
set(folder ${PROJECT_BINARY_DIR}/plugins/pyrodesic)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(pyrodesic_desktop OBJECT ${sources})
target_link_libraries(pyrodesic_desktop PRIVATE pyrodesic_libraries Qgis::gui)
target_compile_definitions(pyrodesic_desktop PRIVATE $<TARGET_PROPERTY:pyrodesic_qgis,COMPILE_DEFINITIONS>)
target_compile_options(pyrodesic_desktop PRIVATE $<TARGET_PROPERTY:pyrodesic_qgis,COMPILE_OPTIONS>)
target_precompile_headers(pyrodesic_desktop REUSE_FROM pyrodesic_qgis)

qt5_add_resources(icons ${PROJECT_SOURCE_DIR}/icons/icons.qrc)
# The linker keeps the first copy of an inline function, so the optimised objects come first.
add_library(pyrodesic MODULE $<TARGET_OBJECTS:pyrodesic_engine> $<TARGET_OBJECTS:pyrodesic_gdal>
  $<TARGET_OBJECTS:pyrodesic_qgis> $<TARGET_OBJECTS:pyrodesic_desktop> ${icons})
target_link_libraries(pyrodesic PRIVATE pyrodesic_libraries Qgis::gui)
# The generator expression keeps Visual Studio and Xcode from adding a folder for the configuration.
set_target_properties(pyrodesic PROPERTIES LIBRARY_OUTPUT_DIRECTORY $<1:${folder}/lib/${QGIS_VERSION}>)
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  target_link_options(pyrodesic PRIVATE LINKER:--no-undefined,--gc-sections)
endif()
install(TARGETS pyrodesic LIBRARY DESTINATION ${PYRODESIC_INSTALL_DIR}/lib/${QGIS_VERSION} COMPONENT plugin)

function(ship subfolder)
  foreach(file IN LISTS ARGN)
    cmake_path(GET file FILENAME name)
    configure_file(${file} ${folder}/${subfolder}/${name} COPYONLY)
  endforeach()
  install(FILES ${ARGN} DESTINATION ${PYRODESIC_INSTALL_DIR}/${subfolder} COMPONENT plugin)
endfunction()

file(GLOB loader CONFIGURE_DEPENDS *.py)
ship("" ${loader} ../metadata.txt ../LICENSE ../icons/pyrodesic.svg)
file(GLOB models CONFIGURE_DEPENDS models/*.model3)
ship(models ${models})

find_package(Qt5 REQUIRED COMPONENTS LinguistTools)
file(GLOB languages CONFIGURE_DEPENDS i18n/*.ts)
if(languages)
  set_source_files_properties(${languages} PROPERTIES OUTPUT_LOCATION ${folder}/i18n)
  qt5_add_translation(translations ${languages} OPTIONS -silent -nounfinished)
  install(FILES ${translations} DESTINATION ${PYRODESIC_INSTALL_DIR}/i18n COMPONENT plugin)
endif()

add_custom_target(plugin ALL DEPENDS pyrodesic ${translations})
