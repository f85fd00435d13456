#pragma once

#include <vector>

#include "engine/front/solve.h"
#include "engine/weather/time/weather_clock.h"
#include "provider/inputs/ground.h"
#include "provider/outputs/output_set.h"
#include "provider/outputs/place_outputs.h"

namespace pyrodesic {

class FuelMedium;

/// Declares INTERVAL and every output of a spread algorithm, with the keys that steer them. `withFuel` adds
/// the outputs that need a FuelMedium.
void addOutputParameters(Algorithm& algorithm, bool withFuel);

/// The outputs of a spread algorithm.
class SpreadOutputs {
public:
    /// Make it before solving: it refuses what could not be written. The call and the ground must outlive it.
    SpreadOutputs(const Call& call, const Ground& ground, double durationMinutes);

    /// For outputs that are declared elsewhere. Write them before `write`.
    OutputSet& set() { return set_; }

    /// Writes all that is wanted, and returns the algorithm's results. The time spent finding crossovers is
    /// added to `solveSeconds`. `fuel` is needed if the outputs were declared with it.
    QVariantMap write(const Medium& medium, const Scenario& scenario, const Solution& solution,
                      const WeatherClock& clock, double solveSeconds, const Progress& progress,
                      const FuelMedium* fuel = nullptr);

private:
    /// Writes the crossovers, the pockets and the trajectories, and returns the seconds spent finding the
    /// first two.
    double writeCrossovers(const Fire& fire, const Outline& last, const FireTables& tables,
                           const Workers& workers);

    const Call& call_;
    const Ground& ground_;
    std::vector<double> isochroneMinutes_;
    OutputSet set_;
    PlaceOutputs places_;
};

}  // namespace pyrodesic
