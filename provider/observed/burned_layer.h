#pragma once

#include <vector>

#include "engine/weather/time/weather_clock.h"
#include "provider/core/algorithm.h"
#include "provider/inputs/feature_times.h"

namespace pyrodesic {

/// OBSERVED and OBSERVED_TIME. `withoutTime` ends the help of the second.
void addObservedParameters(Algorithm& algorithm, const QString& withoutTime);

/// Polygons of burned ground.
struct BurnedLayer {
    /// Only the features that have an area.
    MapFeatures layer;
    /// Empty, or a time for every feature.
    FeatureTimes times;

    /// For each feature; `untimed` if there are no times.
    [[nodiscard]] std::vector<double> minutesOn(const WeatherClock& clock, double untimed) const;
};

/// Refuses a layer without polygons, and a polygon without a time. The times are in the field that the
/// parameter `timeKey` names, or else in the first of `usualFields` that the layer has.
BurnedLayer readBurnedLayer(const Call& call, const QString& key, const QString& timeKey = {},
                            const QStringList& usualFields = {});

}  // namespace pyrodesic
