#pragma once

#include <QStringList>
#include <map>
#include <optional>
#include <vector>

#include "engine/weather/time/weather_clock.h"
#include "engine/weather/weather.h"
#include "provider/core/call.h"
#include "provider/inputs/working_grid.h"

namespace pyrodesic {

/// The wind at one point through a run, in the unit of WIND_UNIT and from true north.
struct WindRecord {
    struct Sample {
        double minutes = 0;
        double speed = 0;
        double fromDeg = 0;
    };
    /// At the start, at the end, and wherever the input has a time. Empty for a run without wind.
    std::vector<Sample> samples;
    QString unit;
    QString height;
};

/// `point` is in the engine's plane.
WindRecord recordWind(const Call& call, const Weather& weather, const WorkingGrid& grid, Vec2 point,
                      double durationMinutes);

/// The metadata item under which outputs carry their run's summary.
constexpr const char* kSummaryItem = "PYRODESIC_SUMMARY";

/// What a map must say of a run, and cannot read from the layers' features.
struct RunSummary {
    double startUnixSeconds = 0;
    /// The run's clock: seconds ahead of UTC from each minute on. Empty if the zone is unknown.
    std::map<double, int> offsets;
    /// Empty for a run without wind.
    QString wind;
    /// The direction of the mean wind, unless it is calm.
    std::optional<double> windFromDeg;
    /// "Label: value" for each input that is not at its default.
    QStringList inputs;
    QStringList warnings;

    /// "2026-07-14 12:00" on the run's clock.
    [[nodiscard]] QString timeAt(double minutes) const;
    /// The start, the end and their zone.
    [[nodiscard]] QString span(double durationMinutes) const;

    [[nodiscard]] QString toJson() const;
    /// Nothing for text of another format or version.
    static std::optional<RunSummary> fromJson(const QString& json);
};

RunSummary summarise(const Call& call, const WeatherClock& clock, double durationMinutes,
                     const WindRecord& wind);

}  // namespace pyrodesic
