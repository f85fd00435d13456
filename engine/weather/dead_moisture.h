#pragma once

#include "engine/weather/curve.h"

namespace pyrodesic {

/// The air at the fire. Temperature and humidity are never empty.
struct AirCurves {
    TimeCurve temperatureC;
    TimeCurve humidity;
    /// The total so far. Empty means none.
    TimeCurve rainMm;
    /// At 10 m. Empty means calm.
    TimeCurve windMps;

    [[nodiscard]] double rainBetween(double from, double to) const {
        return rainMm.empty() ? 0 : rainMm.at(to) - rainMm.at(from);
    }
};

/// The moisture, in percent, that wood takes on in steady air (Simard 1968).
double equilibriumMoisture(double temperatureC, double humidity);

/// The moisture of dead fuel with a time lag of `lagHours`, from `startPercent` at the air's first time (or
/// at minute 0, if that is earlier) to `durationMinutes`.
///
///     dM/dt = (E − M) / lag
///
/// E is the equilibrium moisture, at least 1%, which rain raises toward 35%: all the way from 1 mm/h, in
/// proportion below. Sun, shade and elevation are not considered.
TimeCurve deadFuelMoisture(const AirCurves& air, double lagHours, double startPercent,
                           double durationMinutes);

}  // namespace pyrodesic
