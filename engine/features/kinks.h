#pragma once

#include <vector>

#include "engine/features/fire.h"
#include "engine/features/regions.h"

namespace pyrodesic {

/// Where the cut locus may pass between the centres of one tile and their neighbours. On a fuel map that is
/// beside one cell in five, so all here is rough and quick.
struct TileKinks {
    CellMask east{};
    CellMask north{};
    /// For each cell in either mask, in order, about what it adds to a line's load (severity.h).
    std::vector<float> roughLoadsM;
};

/// Whether both trajectories run into the line where the two planes of T meet, `b` lying toward `step`.
///
/// At a fuel edge ∇T jumps too, but there the trajectory of one side runs in and that of the other runs out.
inline bool converge(const Arrival& a, const Arrival& b, Vec2f step) {
    const Vec2f jump = a.slowness - b.slowness;
    // Without branches, so that it can test a row at once.
    return (static_cast<int>(dot(jump, step) > 0) & static_cast<int>(dot(a.velocity, jump) > 0) &
            static_cast<int>(dot(b.velocity, jump) < 0)) != 0;
}

/// The neighbours that converge, and whose fronts differ by this angle or more, which is at most 90°.
TileKinks findKinks(const Fire& fire, const ArrivalTile& tile, double leastAngleDeg);

}  // namespace pyrodesic
