#pragma once

#include "engine/fuel/fuel_inputs.h"
#include "provider/core/algorithm.h"
#include "provider/inputs/ground.h"

namespace pyrodesic {

/// FUEL, FUEL_SYSTEM, the moistures, the canopy, SHAPE and their kin.
void addFuelParameters(Algorithm& algorithm);

/// Checks the maps near the grid's anchor for unknown codes, and logs what it understood.
FuelInputs readFuel(const Call& call, const Ground& ground, Weather weather);

}  // namespace pyrodesic
