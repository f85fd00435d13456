#pragma once

#include "engine/features/outline.h"
#include "engine/features/pockets.h"

namespace pyrodesic {

/// The pocket as it is when it closes.
Outline pocketOutline(const Fire& fire, const Pocket& pocket);

struct Burnout {
    Vec2 point;
    double minutes = 0;
};

/// Where and when a trap that does not outlast the run vanishes, between the cell centres.
Burnout burnoutOf(const Fire& fire, const Pocket& pocket);

}  // namespace pyrodesic
