#pragma once

#include <QDateTime>

#include "engine/features/outline.h"
#include "engine/weather/time/weather_clock.h"
#include "provider/inputs/ground.h"
#include "provider/outputs/feature_table.h"

namespace pyrodesic {

/// Turns the engine's results into the tables of the vector outputs (docs/outputs.md).
class FireTables {
public:
    /// Both must outlive it.
    FireTables(const Ground& ground, const WeatherClock& clock);

    /// An empty ISOCHRONES or PERIMETERS table, and the row of an outline in it.
    [[nodiscard]] static FeatureTable outlines(GeometryKind geometry);
    [[nodiscard]] FeatureTable::Row outlineRow(const Outline& outline, GeometryKind geometry) const;

private:
    [[nodiscard]] QDateTime timeAt(double minutes) const;

    const Ground& ground_;
    const WeatherClock& clock_;
};

}  // namespace pyrodesic
