#pragma once

#include <string>
#include <vector>

#include "engine/weather/formats/forecast_band.h"
#include "provider/inputs/raster.h"
#include "provider/inputs/working_grid.h"

// What GDAL's raster view of a NetCDF file leaves out.

namespace pyrodesic {

/// The file that holds a dataset or subdataset.
std::string fileOfDataset(GDALDataset& dataset);

/// Whether the dataset is the output of the WRF model, which keeps its projection in attributes of its own.
bool isWrfOutput(const BandMetadata& items);

/// The place of a WRF grid, or the CRS of a grid whose axes are in degrees; else nothing to override.
RasterOverrides netcdfPlacement(GDALDataset& dataset, const BandMetadata& items, const std::string& name);

/// The file's times where they are no axis of its bands: WRF's `Times`, or a variable `valid_time` or `time`.
std::vector<Stamp> netcdfTimes(const std::string& path);

/// For a grid that is placed only by the longitude and latitude of each cell: a function that gives a band
/// over the working grid. Empty for other datasets.
std::function<RasterPtr(const Raster&, int band)> resamplerByCoordinates(GDALDataset& dataset,
                                                                         const WorkingGrid& grid);

}  // namespace pyrodesic
