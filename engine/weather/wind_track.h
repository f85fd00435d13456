#pragma once

#include <cstdint>
#include <functional>

#include "engine/weather/curve.h"
#include "engine/weather/formats/weather_file.h"
#include "engine/weather/time/weather_clock.h"
#include "engine/weather/weather.h"

namespace pyrodesic {

/// More wind times within one run are refused. It is a week of one a minute.
constexpr std::size_t kMostWindTimes = 10'100;

/// The components of the wind, as in `Weather`.
struct WindFields {
    FieldPtr x;
    FieldPtr y;
};

/// The wind of any input, before it is cut to the run.
struct WindTrack {
    /// For messages: "the weather file 'july.csv'".
    std::string name;
    WindConvention convention;
    /// For the log: "true north".
    std::string north;
    /// Never decreasing.
    std::vector<double> minutes{0};
    /// Makes fields whose bands are `count` of the times, from `first` on. No other time is ever read.
    std::function<WindFields(std::size_t first, std::size_t count, bool hold)> load;
};

/// In the order of the WIND_BETWEEN key.
enum class WindBetween : std::uint8_t { AsTheFormat, Blend, Hold };

/// Where and for how long a run needs weather.
struct WeatherScope {
    Grid grid;
    /// Where temperature, humidity and rain are taken: the middle of the ignitions, or of the grid.
    Vec2 anchor;
    /// Points that must have wind. It may be empty.
    std::vector<Vec2> ignitions;
    double durationMinutes = 0;
};

/// What the user says about wind whose input does not.
struct WindDefaults {
    Unit unit = kKilometresPerHour;
    WindHeight height = WindHeight::TenMetres;
    WindBetween between = WindBetween::AsTheFormat;
};

/// Sets the wind of `weather` to the part of the track that the run needs, without times at which nothing
/// changes, and tells what it is. Throws an InputError if it misses the run's time or its ignitions. Returns
/// the speed at the fire through time, in m/s.
TimeCurve applyWind(const WindTrack& track, const WindDefaults& defaults, const WeatherScope& scope,
                    const WeatherClock& clock, Weather& weather, WeatherNotes& notes);

/// Turns a vector whose y is some north onto the engine's axes, where that north is the unit vector `north`.
constexpr Vec2 turnedTo(Vec2 north, Vec2 wind) { return wind.y * north - wind.x * leftOf(north); }

/// Wind that is the same everywhere, with a band for each vector.
WindFields uniformWind(const std::vector<Vec2>& winds);

}  // namespace pyrodesic
