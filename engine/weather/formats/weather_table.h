#pragma once

#include "engine/weather/formats/weather_file.h"

namespace pyrodesic {

/// The `HeaderTest` of weather tables.
bool isWeatherHeader(const std::vector<Column>& columns);

/// Reads a table with a row for each time, and for each station if it has their coordinates: the plain table,
/// and those of Prometheus, Cell2Fire and WindNinja's stations.
WeatherFile weatherFromTable(const Table& table, const WeatherReading& reading);

std::optional<WeatherFile> parseWeatherTable(const TextFile& file, const std::string& extension,
                                             const WeatherReading& reading);

}  // namespace pyrodesic
