#pragma once

#include "engine/weather/formats/weather_file.h"
#include "provider/inputs/wind_grids.h"

namespace pyrodesic {

/// All that the files and folders of a run's weather hold.
struct WeatherFiles {
    /// Tables and other files of stations.
    std::vector<WeatherFile> tables;
    /// The layers of GRIB and NetCDF files, and how messages name those files together.
    std::vector<WeatherLayer> forecast;
    std::string forecastName;
    /// From WindNinja's grids or from the forecast.
    std::optional<WindGrids> grids;
    /// How messages name the first file.
    std::string name;
};

/// Tells each file's format by its content, and follows the files that it names. The loader and the notes
/// must outlive the result.
WeatherFiles readWeatherFiles(const std::vector<std::string>& paths, const WeatherReading& reading,
                              const WindGridDefaults& defaults, BandLoader& loader, WeatherNotes& notes);

}  // namespace pyrodesic
