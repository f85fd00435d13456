#pragma once

#include "engine/front/solve.h"
#include "engine/weather/time/weather_clock.h"
#include "provider/core/algorithm.h"
#include "provider/inputs/feature_times.h"

namespace pyrodesic {

/// IGNITION and IGNITION_TIME.
void addIgnitionParameters(Algorithm& algorithm);

/// The features of IGNITION. They place the grid and may date the run, so they are read before either exists.
struct IgnitionLayer {
    MapFeatures layer;
    /// Empty when all start at minute 0.
    FeatureTimes times;
};

IgnitionLayer readIgnitionLayer(const Call& call, DateOrder order);

/// What is known of the ignitions once they lie on the grid.
struct Ignitions {
    QString layerName;
    /// For each feature, its shapes on the grid, and its label.
    std::vector<std::vector<Shape>> shapes;
    QStringList labels;
    FeatureTimes times;

    /// The dates of the features on the grid, for the run's clock.
    [[nodiscard]] StampedInput dates() const { return {layerName.toStdString(), datedTimes(times)}; }
};

/// Leaves out the features that lie off the grid, with a warning.
Ignitions placeIgnitions(const Call& call, const IgnitionLayer& input, const WorkingGrid& grid);

/// The ignitions that start within the run. `labels` gets the feature of each.
std::vector<Ignition> timeIgnitions(const Call& call, const Ignitions& ignitions, const WeatherClock& clock,
                                    double durationMinutes, QStringList& labels);

/// Warns of the features that could not burn, and fails if none could.
void reportUnlit(const Call& call, const QStringList& labels, const Solution& solution);

}  // namespace pyrodesic
