#pragma once

#include "engine/medium/rates_medium.h"
#include "provider/core/algorithm.h"
#include "provider/inputs/ground.h"

namespace pyrodesic {

/// The model's coefficients as numbers or rasters: RATE_A, RATE_H, RATE_SLOPE, ECCENTRICITY and HEADING, with
/// RATE_STEP and CELLWISE.
void addRateParameters(Algorithm& algorithm);

/// A raster's values are checked as they are read.
Rates readRates(const Call& call, const Ground& ground, double durationMinutes);

}  // namespace pyrodesic
