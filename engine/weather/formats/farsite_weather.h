#pragma once

#include "engine/weather/formats/weather_file.h"

namespace pyrodesic {

/// FARSITE's and FlamMap's text files: weather streams (.wxs, .raws), winds (.wnd), daily weather (.wtr),
/// lists of wind grids (.atm), and the weather within an inputs file. They are known by their extension or
/// keywords.
std::optional<WeatherFile> parseFarsiteWeather(const TextFile& file, const std::string& extension,
                                               const WeatherReading& reading);

}  // namespace pyrodesic
