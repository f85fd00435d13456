#pragma once

#include "engine/weather/time/weather_clock.h"
#include "provider/core/algorithm.h"

namespace pyrodesic {

/// START, TIME_ZONE and DATE_ORDER. `startHelp` replaces what a run says of START.
void addStartParameters(Algorithm& algorithm, const QString& startHelp = {});

DateOrder readDateOrder(const Call& call);

/// The run's clock. Without START, minute 0 is the earliest time of the first of `inputs` that has dates. It
/// logs the start and its zone.
WeatherClock readClock(const Call& call, const std::vector<StampedInput>& inputs);

/// Moves the notes into the log.
void logNotes(const Call& call, WeatherNotes& notes);

}  // namespace pyrodesic
