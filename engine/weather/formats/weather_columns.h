#pragma once

#include <optional>
#include <string>

#include "engine/text/table.h"
#include "engine/weather/quantity.h"

namespace pyrodesic {

/// What the title of a table's column says.
struct WeatherColumn {
    Quantity quantity = Quantity::WindSpeed;
    /// Of two columns with one quantity, the one of lower rank has the plainer name.
    int rank = 0;
    std::optional<Unit> unit;
    /// What stands in brackets and is not understood.
    std::string strangeUnit;
    std::optional<double> heightM;
    bool midflame = false;
};

/// Understands titles such as "WS", "wind_speed_10m (km/h)", "20-ft wind [mph]" and "Temp °F".
std::optional<WeatherColumn> weatherColumnOf(const Column& column);

}  // namespace pyrodesic
