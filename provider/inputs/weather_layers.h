#pragma once

#include <functional>
#include <string>
#include <vector>

#include "engine/weather/formats/forecast_band.h"
#include "provider/inputs/weather_band_loader.h"

namespace pyrodesic {

/// One quantity at one time, on a grid of its own. Its values are read only if the run needs them.
struct WeatherLayer {
    /// For messages: "the weather file 'hrrr.grib2'".
    std::string name;
    ForecastBand about;
    std::function<RasterBand()> open;
};

/// The bands of a GRIB, NetCDF or GeoTIFF file that hold weather near the ground. The loader must outlive
/// them.
std::vector<WeatherLayer> layersOfForecast(const std::string& path, const std::string& name,
                                           BandLoader& loader);

/// All bands of a raster that the user chose, with what they say of themselves.
std::vector<WeatherLayer> layersOfRaster(RasterPtr raster);

}  // namespace pyrodesic
