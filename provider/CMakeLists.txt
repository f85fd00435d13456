find_package(GDAL REQUIRED)
find_package(TBB REQUIRED)
find_path(GEOS_INCLUDE_DIR geos_c.h REQUIRED)
find_library(GEOS_LIBRARY geos_c REQUIRED)

add_library(pyrodesic_libraries INTERFACE)
target_include_directories(pyrodesic_libraries SYSTEM INTERFACE ${GEOS_INCLUDE_DIR})
target_link_libraries(pyrodesic_libraries INTERFACE pyrodesic_engine Qgis::core GDAL::GDAL TBB::tbb ${GEOS_LIBRARY})

# Sources that include QGIS only wire things together, and are compiled for a short build. The others hold
# the loops over cells, and are optimised. A source is of the first kind if it or its own header includes a
# header of QGIS or of provider/core.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS sources)
  string(REGEX REPLACE "cpp$" "h" header ${source})
  set(kind gdal)
  foreach(file IN ITEMS ${source} ${header})
    if(EXISTS ${file})
      file(STRINGS ${file} includes REGEX "^#include (<qgs|\"provider/(core|algorithms)/)")
      if(includes)
        set(kind qgis)
      endif()
    endif()
  endforeach()
  list(APPEND ${kind}_sources ${source})
endforeach()

foreach(kind IN ITEMS gdal qgis)
  add_library(pyrodesic_${kind} OBJECT ${${kind}_sources})
  target_link_libraries(pyrodesic_${kind} PRIVATE pyrodesic_libraries)
endforeach()

target_compile_definitions(pyrodesic_qgis PRIVATE PYRODESIC_VERSION="${PROJECT_VERSION}")
target_precompile_headers(pyrodesic_qgis PRIVATE
  <qgsprocessingalgorithm.h> <qgsprocessingcontext.h> <qgsprocessingfeedback.h> <qgsprocessingparameters.h>
  <qgsrasterlayer.h> <qgsvectorlayer.h> <optional> <any>)
if(NOT MSVC)
  target_compile_options(pyrodesic_qgis PRIVATE -Og)
endif()
