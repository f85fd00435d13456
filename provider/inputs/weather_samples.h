#pragma once

#include "engine/weather/formats/weather_file.h"
#include "engine/weather/time/weather_clock.h"
#include "provider/inputs/weather_layers.h"

namespace pyrodesic {

/// A forecast's temperature, humidity and rain at the grid's anchor, and its wind speed if `withWind`, as if
/// a station stood there: from up to 30 days before the run to its end.
WeatherFile sampleForecast(const std::string& name, const std::vector<WeatherLayer>& layers, bool withWind,
                           const WorkingGrid& grid, const WeatherClock& clock, double durationMinutes,
                           WeatherNotes& notes);

}  // namespace pyrodesic
