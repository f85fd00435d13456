# Defines the targets Qgis::core and Qgis::gui, and the variable QGIS_VERSION. QGIS ships no CMake package of its own.
find_package(Qt5 REQUIRED COMPONENTS Core Gui Widgets Xml Network Svg PrintSupport Concurrent Sql)
find_path(QGIS_INCLUDE_DIR qgsconfig.h PATH_SUFFIXES qgis REQUIRED)
find_library(QGIS_CORE_LIBRARY qgis_core REQUIRED)
find_library(QGIS_GUI_LIBRARY qgis_gui REQUIRED)

file(STRINGS ${QGIS_INCLUDE_DIR}/qgsconfig.h version_line REGEX "^#define _QGIS_VERSION ")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" QGIS_VERSION "${version_line}")
message(STATUS "Found QGIS ${QGIS_VERSION}")

add_library(Qgis::core UNKNOWN IMPORTED)
set_target_properties(Qgis::core PROPERTIES IMPORTED_LOCATION ${QGIS_CORE_LIBRARY})
target_include_directories(Qgis::core INTERFACE ${QGIS_INCLUDE_DIR})
target_link_libraries(Qgis::core INTERFACE
  Qt5::Core Qt5::Gui Qt5::Widgets Qt5::Xml Qt5::Network Qt5::Svg Qt5::PrintSupport Qt5::Concurrent Qt5::Sql)

# QGIS 3.22 includes these from a folder that it does not install.
foreach(header IN ITEMS qgsscalebarsettings.h qgsscalebarrenderer.h)
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/qgis/scalebar/${header} CONTENT "#include <${header}>\n")
endforeach()
target_include_directories(Qgis::core INTERFACE ${PROJECT_BINARY_DIR}/qgis)

add_library(Qgis::gui UNKNOWN IMPORTED)
set_target_properties(Qgis::gui PROPERTIES IMPORTED_LOCATION ${QGIS_GUI_LIBRARY})
target_link_libraries(Qgis::gui INTERFACE Qgis::core)

# QGIS looks for plugins only under its own prefix, so that is where `cmake --install` goes by default.
if(CMAKE_INSTALL_PREFIX_INITIALIZED_TO_DEFAULT)
  get_filename_component(qgis_prefix ${QGIS_INCLUDE_DIR}/../.. ABSOLUTE)
  set_property(CACHE CMAKE_INSTALL_PREFIX PROPERTY VALUE ${qgis_prefix})
endif()
set(PYRODESIC_INSTALL_DIR share/qgis/python/plugins/pyrodesic)
