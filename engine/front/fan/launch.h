#pragma once

#include <vector>

#include "engine/core/grid.h"
#include "engine/front/fan/ray.h"
#include "engine/front/solve.h"

namespace pyrodesic {

/// The rays that leave an ignition: along the normals of both sides of its lines and rings, and fanning out
/// round its points and corners. A ray's velocity is F-orthogonal to the outline once it is steered. The
/// strands end at concave corners, and those that point into a polygon are late from the start.
std::vector<Strand> launchRays(const Grid& grid, const Ignition& ignition);

}  // namespace pyrodesic
