#pragma once

#include "provider/core/algorithm.h"
#include "provider/inputs/wind_grids.h"

namespace pyrodesic {

/// WIND_MESH.
void addWindMeshParameter(Algorithm& algorithm);

/// The file of the mesh layer, if it is a GRIB or NetCDF forecast whose wind can be read as rasters. That is
/// better, since a mesh does not tell whether U and V follow its grid.
std::optional<std::string> forecastBehindMesh(const Call& call, BandLoader& loader);

/// The mesh layer's group of wind vectors. WIND_MESH must be given.
WindGrids readMeshWind(const Call& call, const WorkingGrid& grid, const WindGridDefaults& defaults,
                       WeatherNotes& notes);

}  // namespace pyrodesic
