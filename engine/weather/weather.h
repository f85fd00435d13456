#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "engine/medium/series.h"

namespace pyrodesic {

/// In the order of the WIND_HEIGHT key.
enum class WindHeight : std::uint8_t { TenMetres, TwentyFeet, Midflame };

/// The wind at 10 m over the wind at 20 ft, as BehavePlus takes it.
constexpr double kTenMetreOverTwentyFootWind = 1.15;

/// From `startMinutes` up to, but not including, `endMinutes`.
struct Period {
    double startMinutes = 0;
    double endMinutes = 0;
};

/// The weather of one run. Copies share their fields.
struct Weather {
    /// The components of the vector TOWARD which the wind blows: m/s along the engine's x and y. Both have
    /// the same times.
    Series windX = constantSeries("the wind", 0);
    Series windY = constantSeries("the wind", 0);
    WindHeight windHeight = WindHeight::TenMetres;

    /// Dead fuel moisture in percent. Each is null unless it follows the weather, and then it replaces the
    /// fixed value. They are the same everywhere: `Field::constant` answers for each band.
    Series moisture1h;
    Series moisture10h;
    Series moisture100h;

    /// The Canadian Fine Fuel Moisture Code and Buildup Index. Each is null unless the weather gives it or
    /// lets it be computed. They too are the same everywhere.
    Series ffmc;
    Series bui;

    /// The air, in °C and percent. Each is null unless the weather gives it, and the same everywhere.
    Series temperature;
    Series humidity;

    /// The local day of the year at minute 0 (1 January is 1), if the run has a date.
    std::optional<int> dayOfYear;

    /// Sorted and apart. Fire spreads only within them; at all times when there is no list.
    /// `withBurnPeriods` applies them to any medium.
    std::optional<std::vector<Period>> burnPeriods;
};

}  // namespace pyrodesic
