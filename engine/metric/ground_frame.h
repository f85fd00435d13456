#pragma once

#include <cmath>

#include "engine/core/vec2.h"

namespace pyrodesic {

/// Axes that are orthonormal on the ground, as map vectors: along a heading, and to its left.
struct GroundFrame {
    Vec2 along;
    Vec2 across;

    GroundFrame(Vec2 slope, Vec2 heading) {
        const double rise = dot(slope, heading);
        along = heading / std::sqrt(dot(heading, heading) + rise * rise);
        across = leftOf(along + dot(slope, along) * slope) / std::sqrt(1 + dot(slope, slope));
    }

    [[nodiscard]] Vec2 covector(Vec2 onMap) const { return {dot(onMap, along), dot(onMap, across)}; }
    [[nodiscard]] Vec2 toMap(Vec2 v) const { return v.x * along + v.y * across; }
};

}  // namespace pyrodesic
