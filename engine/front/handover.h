#pragma once

#include <vector>

#include "engine/front/crossing/crossing_tile.h"
#include "engine/front/fan/smooth_ground.h"

namespace pyrodesic {

/// Where cell crossing must take over from the rays in one tile: at each side of a cell that they burned
/// beyond which they left no time, or one that is too late to follow from this cell's.
std::vector<Handover> findHandovers(const Setting& setting, SmoothGround& ground, const ArrivalGrid& arrivals,
                                    const ArrivalTile& tile);

}  // namespace pyrodesic
