#pragma once

#include <QDateTime>

#include "engine/features/cached_field.h"
#include "engine/features/crossovers.h"
#include "engine/features/trajectories.h"
#include "engine/weather/time/weather_clock.h"
#include "provider/inputs/ground.h"
#include "provider/outputs/feature_table.h"

namespace pyrodesic {

/// On the run's clock. It has Qt's local time if the zone is unknown.
QDateTime timeOnClock(const WeatherClock& clock, double minutes);

/// Turns the engine's results into the tables of the vector outputs (docs/outputs.md).
class FireTables {
public:
    /// Both must outlive it.
    FireTables(const Ground& ground, const WeatherClock& clock);

    /// An empty ISOCHRONES or PERIMETERS table, and the row of an outline in it.
    [[nodiscard]] static FeatureTable outlines(GeometryKind geometry);
    [[nodiscard]] FeatureTable::Row outlineRow(const Outline& outline, GeometryKind geometry) const;

    [[nodiscard]] FeatureTable crossovers(const std::vector<CrossoverPoint>& points) const;
    [[nodiscard]] FeatureTable crossoverLines(const std::vector<ListedLine>& lines) const;
    /// Nothing if it was cancelled.
    [[nodiscard]] std::optional<FeatureTable> pockets(const Fire& fire,
                                                      const std::vector<ListedPocket>& pockets,
                                                      const Workers& workers) const;
    [[nodiscard]] FeatureTable trajectories(const std::vector<Trajectory>& trajectories) const;

    [[nodiscard]] QDateTime timeAt(double minutes) const { return timeOnClock(clock_, minutes); }
    [[nodiscard]] DrapedPath draped(const TimedPath& path) const;

private:
    const Ground& ground_;
    const WeatherClock& clock_;
    CachedField heights_;
};

}  // namespace pyrodesic
