#pragma once

#include <memory>
#include <string_view>

#include "engine/medium/medium.h"
#include "engine/weather/time/weather_clock.h"
#include "engine/weather/weather.h"

namespace pyrodesic {

/// The periods of a run for daily hours such as "10:00-20:00" or "0900-1200, 2200-0200", on its clock. They
/// are sorted and apart. Throws an InputError if the text is not such hours, or if none falls within the run.
std::vector<Period> dailyBurnPeriods(std::string_view hours, const WeatherClock& clock,
                                     double durationMinutes);

/// A medium that is still outside the periods. It is `medium` itself if there is no list.
std::shared_ptr<const Medium> withBurnPeriods(std::shared_ptr<const Medium> medium,
                                              const std::optional<std::vector<Period>>& periods);

}  // namespace pyrodesic
