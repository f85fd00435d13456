#pragma once

#include <vector>

#include "engine/triggers/lead_times.h"
#include "provider/core/algorithm.h"
#include "provider/inputs/ground.h"

namespace pyrodesic {

/// The input keys of `pyrodesic:triggerbuffers`, as one value.
struct TriggerInputs {
    Ground ground;
    /// Sorted. The last is the scenario's duration.
    std::vector<double> leadMinutes;
    /// Its ignitions are the assets.
    Scenario scenario;
    /// The feature of each.
    QStringList assetLabels;
    std::vector<Approach> approaches;
};

void addTriggerParameters(Algorithm& algorithm);
TriggerInputs readTriggerInputs(const Call& call);

/// Warns of assets that no fire can reach, or reach on all sides, and fails if that is all of them.
void reportShelteredAssets(const Call& call, const TriggerInputs& inputs, const Solution& solution);

}  // namespace pyrodesic
