#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/weather/formats/weather_file.h"

namespace pyrodesic {

/// WindNinja's list of station files.
std::optional<WeatherFile> parseStationList(const TextFile& file, const std::string& extension,
                                            const WeatherReading& reading);

/// For a path that ends like "_vel.asc" or "_ang.asc": the paths of its pair, and the local time in its name
/// ("dem_08-10-2015_1200_217m_vel.asc", month first). The time is the start of the run if the name has none.
std::optional<WindGridPair> windNinjaPairOf(const std::string& path);

}  // namespace pyrodesic
