#pragma once

#include <optional>
#include <vector>

#include "engine/features/fire.h"

namespace pyrodesic {

/// The shape that a fire lit at a point would have after a minute if it ran only in straight lines.
struct Indicatrix {
    Vec2 origin;
    /// A closed ring of map velocities, m/min.
    Path velocities;
    bool convex = true;
    /// The fastest direction, and the speed along the ground in it.
    Vec2 head;
    double headMMin = 0;
};

constexpr int kMaxIndicatrices = 100'000;

/// At a time, at the cell centres nearest to a square lattice over an area, wherever the ground burns. Throws
/// InputError for a lattice of more than `kMaxIndicatrices` points. Nothing if it was cancelled.
std::optional<std::vector<Indicatrix>> findIndicatrices(const Medium& medium, const Window& area,
                                                        double spacingM, double minutes,
                                                        const Progress& progress);

/// About what share of the burned cells had an indicatrix that was not convex when the fire came, from an
/// even sample of a few dozen. The fire must have its medium.
double notConvexShare(const Fire& fire);

}  // namespace pyrodesic
