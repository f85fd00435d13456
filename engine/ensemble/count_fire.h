#pragma once

#include "engine/ensemble/tally.h"
#include "engine/features/crossovers.h"
#include "engine/fuel/fuel_medium.h"

namespace pyrodesic {

/// Adds one solved run to the tally; several threads may do so at once. `fire` refers to the solution's
/// arrivals. False if it was cancelled, which leaves the tally incomplete.
bool countFire(const Fire& fire, const Solution& solution, const FuelMedium& fuel,
               const CrossoverOptions& options, const Workers& workers, Tally& tally);

}  // namespace pyrodesic
