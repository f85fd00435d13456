#pragma once

#include <vector>

#include "engine/core/vec2.h"

namespace pyrodesic {

using Path = std::vector<Vec2>;

/// A geometry in the engine's plane. It may reach beyond the grid.
struct Shape {
    enum class Kind { Points, Lines, Polygon };
    Kind kind = Kind::Points;
    /// Points: every vertex is one. Polygon: closed rings that do not cross, wound either way; a point is
    /// inside when an odd number of them surround it.
    std::vector<Path> paths;
};

}  // namespace pyrodesic
