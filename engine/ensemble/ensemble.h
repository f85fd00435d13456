#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "engine/ensemble/draws.h"
#include "engine/ensemble/ignition_places.h"
#include "engine/ensemble/tally.h"
#include "engine/features/crossovers.h"
#include "engine/fuel/fuel_fire.h"

namespace pyrodesic {

/// One of the weathers that a run may have, with the landscape under it.
struct WeatherScenario {
    /// How messages name it; empty for an ensemble's only weather.
    std::string name;
    FuelInputs fuel;
    double weight = 1;
};

/// In the order of the IGNITION_MODE key.
enum class IgnitionMode : std::uint8_t { AllFeatures, OneFeature, OnePoint };

/// Many fires from one set of inputs (docs/ensembles.md).
struct Ensemble {
    Grid grid;
    /// Neither list is empty, and each has a weight above 0.
    std::vector<WeatherScenario> weathers;
    std::vector<IgnitionFeature> ignitions;
    IgnitionMode ignitionMode = IgnitionMode::AllFeatures;
    /// Each run has its own ignitions and threads instead of this one's.
    Scenario scenario;
    Growth growth;
    CrossoverOptions crossovers;
    Variation variation;
    std::uint64_t seed = 1;
    /// From 1 to `kMaxRuns`.
    std::uint32_t runs = 100;
};

/// A part of an ensemble: the runs whose number, from 0, leaves `index` when divided by `count`.
struct Shard {
    std::uint32_t index = 0;
    std::uint32_t count = 1;

    [[nodiscard]] std::uint32_t runsOf(std::uint32_t runs) const {
        return (runs + count - 1 - index) / count;
    }
};

/// Solves the shard's runs, one on each thread, and adds them to the tally. False if it was cancelled. Throws
/// an InputError that names the run if one is refused. In both cases the tally is incomplete.
bool runEnsemble(const Ensemble& ensemble, Shard shard, const Workers& workers, Tally& tally);

}  // namespace pyrodesic
