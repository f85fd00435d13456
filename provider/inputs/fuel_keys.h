#pragma once

#include "engine/fuel/fuel_inputs.h"
#include "provider/core/algorithm.h"
#include "provider/inputs/ground.h"

namespace pyrodesic {

/// FUEL, FUEL_SYSTEM, the moistures, the canopy, SHAPE and their kin.
void addFuelParameters(Algorithm& algorithm);

/// Where on a large grid the maps are checked before the work starts.
enum class Checked : std::uint8_t { NearTheAnchor, Everywhere };

/// Checks the maps for unknown codes, and logs what it understood.
FuelInputs readFuel(const Call& call, const Ground& ground, Weather weather,
                    Checked checked = Checked::NearTheAnchor);

}  // namespace pyrodesic
