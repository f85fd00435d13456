#pragma once

#include <vector>

#include "engine/fuel/spotting.h"
#include "provider/outputs/fire_tables.h"
#include "provider/outputs/output_set.h"

namespace pyrodesic {

void addSpotFireOutput(Algorithm& algorithm);

/// Writes SPOT_FIRES if it is wanted, and logs how many there were if SPOTTING is on.
void writeSpotFires(const Call& call, const std::vector<SpotFire>& fires, const FireTables& tables,
                    OutputSet& set);

}  // namespace pyrodesic
