#pragma once

#include "engine/weather/quantity.h"
#include "engine/weather/time/weather_clock.h"
#include "engine/weather/weather.h"
#include "provider/core/algorithm.h"
#include "provider/inputs/working_grid.h"

namespace pyrodesic {

/// The keys of wind, of weather files, and of what follows the weather. The algorithm must also call
/// `addStartParameters`.
void addWeatherParameters(Algorithm& algorithm);

/// BURN_PERIOD, for algorithms that pass their medium through `withBurnPeriods`.
void addBurnPeriodParameter(Algorithm& algorithm);

/// WIND_UNIT.
Unit windUnitOf(const Call& call);

struct WeatherNeed {
    /// 0 for the weather at the start alone.
    double durationMinutes = 0;
    /// Points of the engine's plane that must have wind.
    std::vector<Vec2> ignitions = {};
    /// Other dated inputs of the run. They set the start if neither START nor the weather does.
    std::vector<StampedInput> others = {};
};

struct RunWeather {
    Weather weather;
    WeatherClock clock;
};

/// It also reads the start, and logs what it understood.
RunWeather readWeather(const Call& call, const WorkingGrid& grid, const WeatherNeed& need);

}  // namespace pyrodesic
