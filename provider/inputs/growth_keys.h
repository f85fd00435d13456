#pragma once

#include "engine/fuel/fuel_fire.h"
#include "provider/core/algorithm.h"

namespace pyrodesic {

/// SPOT_SPECIES and SPOT_DIAMETER. STAND_HEIGHT is among the fuel parameters.
void addStandParameters(Algorithm& algorithm);
Stand readStand(const Call& call);

/// ACCELERATION, SPOTTING and its settings, the stand's among them, and SEED.
void addGrowthParameters(Algorithm& algorithm);
Growth readGrowth(const Call& call);

}  // namespace pyrodesic
