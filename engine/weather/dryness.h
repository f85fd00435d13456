#pragma once

#include <array>
#include <cstdint>

#include "engine/weather/observations.h"
#include "engine/weather/wind_track.h"

namespace pyrodesic {

/// What a run wants from temperature, humidity and rain.
struct DrynessRequest {
    /// The 1, 10 and 100-hour moistures in percent at the weather's first time, if they are to follow it.
    std::optional<std::array<double, 3>> startMoisture;
    bool ffmc = false;
    bool bui = false;
    /// Temperature and humidity themselves.
    bool air = false;
    /// The codes at the weather's first time. Those that are absent take the standard spring values.
    std::optional<double> startFfmc;
    std::optional<double> startDmc;
    std::optional<double> startDc;
    /// Of the fire. The default lies in the belt for which the codes were made.
    Vec2 lonLat{0, 46};

    [[nodiscard]] bool any() const { return startMoisture || ffmc || bui || air; }
};

/// Sets in `weather` what is wanted of the moistures and codes, from the places nearest to the fire: as they
/// give them, or else computed from their temperature, humidity and rain. What they cannot give stays null.
/// `windMps` is used where they have no wind.
void applyDryness(const std::vector<Observations>& places, const TimeCurve& windMps,
                  const DrynessRequest& request, const WeatherScope& scope, const WeatherClock& clock,
                  Weather& weather, WeatherNotes& notes);

}  // namespace pyrodesic
