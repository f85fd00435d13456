#pragma once

#include "engine/front/solve.h"
#include "provider/core/algorithm.h"
#include "provider/inputs/ground.h"
#include "provider/inputs/map_features.h"

namespace pyrodesic {

/// DEM, Z_FACTOR and CELL_SIZE.
void addGroundParameters(Algorithm& algorithm);

/// Logs the grid. Its anchor is the middle of those of `around` that lie on the DEM, and none doing so is an
/// error. Without features it is the middle of the DEM.
Ground readGround(const Call& call, const MapFeatures* around = nullptr);

/// Warns where the fire met the DEM's edge or its gaps, or grew too large for its CRS.
void warnOfGroundLimits(const Call& call, const Ground& ground, const Solution& solution,
                        double durationMinutes);

/// Warns if the `lengthErrorAt` a fire is large enough to notice.
void warnOfLengthError(const Call& call, double share);

}  // namespace pyrodesic
