#pragma once

#include <functional>

#include "engine/front/solve.h"
#include "engine/fuel/fuel_fire.h"
#include "engine/fuel/fuel_inputs.h"
#include "engine/weather/time/weather_clock.h"
#include "provider/core/algorithm.h"
#include "provider/inputs/ground.h"
#include "provider/inputs/weather_keys.h"

namespace pyrodesic {

/// Longer runs are refused: a year.
constexpr double kMaxDurationMinutes = 366 * 24 * 60;

/// Where and when a fire starts, what stops it and how long it runs: all but its rates.
struct FireSetup {
    Ground ground;
    WeatherClock clock;
    Scenario scenario;
    /// The feature of each of the scenario's ignitions.
    QStringList ignitionLabels;
};

/// DURATION and THREADS.
void addRunParameters(Algorithm& algorithm, const QString& durationHelp = tr("How long the fire runs."));

/// Reads the ground, the ignitions, the barriers and the keys of the run. `makeClock` is called once the grid
/// and the ignitions are known.
FireSetup readFireSetup(const Call& call,
                        const std::function<WeatherClock(const Ground&, const WeatherNeed&)>& makeClock);

/// The input keys of `pyrodesic:spread`, as one value.
struct SpreadInputs {
    FireSetup fire;
    FuelInputs fuel;
    Growth growth;
};

void addSpreadParameters(Algorithm& algorithm);
SpreadInputs readSpreadInputs(const Call& call);

/// Whether a front reached any cell, as opposed to its being lit with a polygon.
bool frontMoved(const ArrivalGrid& arrivals, double durationMinutes);

/// A fire that has run.
struct SolvedFire {
    Solution solution;
    /// Wall time, less that spent reading rasters.
    double seconds = 0;
};

/// Times `solver`, stops if it was cancelled, and reports ignitions that did not burn and limits that the
/// fire met.
SolvedFire solveFire(const Call& call, const FireSetup& fire, const std::function<Solution()>& solver);

}  // namespace pyrodesic
