#pragma once

#include "engine/front/solve.h"
#include "engine/weather/time/weather_clock.h"
#include "provider/core/algorithm.h"
#include "provider/inputs/working_grid.h"

namespace pyrodesic {

/// BARRIERS, BARRIER_WIDTH, BARRIER_WIDTH_FIELD and BARRIER_TIME.
void addBarrierParameters(Algorithm& algorithm);

/// BARRIER_BREACH, for algorithms that know the length of the flames.
void addBreachParameter(Algorithm& algorithm);

std::vector<Barrier> readBarriers(const Call& call, const WorkingGrid& grid, const WeatherClock& clock,
                                  DateOrder order);

}  // namespace pyrodesic
