#pragma once

#include "engine/front/crossing/crossing.h"
#include "engine/front/fan/smooth_ground.h"

namespace pyrodesic {

/// Has cell crossing take over from the rays in one tile: at each side of a cell that they burned
/// beyond which they left no time, or one that is too late to follow from this cell's.
void handOver(const Setting& setting, SmoothGround& ground, const ArrivalGrid& arrivals,
              const ArrivalTile& tile, Crossing& crossing);

}  // namespace pyrodesic
