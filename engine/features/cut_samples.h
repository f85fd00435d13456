#pragma once

#include <vector>

#include "engine/features/fire.h"

namespace pyrodesic {

/// A point of the cut locus, where it passes between two neighbouring cell centres.
struct CutSample {
    Vec2 point;
    /// The western or southern of the two cells.
    Cell cell;
    float minutes = 0;
    /// Between the two fronts' outward normals.
    float angleDeg = 0;
    /// What a metre of the locus here adds to its line's severity (severity.h).
    float loadPerMetre = 0;
    /// How fast the two trajectories approach each other across the locus.
    float closingMMin = 0;
    /// The locus's unit normal.
    Vec2f across;
};

/// The samples of one tile at which the fronts meet at this angle or more, in the order of their cells.
///
/// On either side of the locus T is a plane, T_a + ∇T_a·(x − a), and the locus is where the two are equal. It
/// lies between two centres when the trajectories of both run into it. At a fuel edge ∇T jumps too, but there
/// the trajectory of one side runs in and that of the other runs out. A front that is merely concave turns as
/// much between the next centres as between these.
std::vector<CutSample> findCutSamples(const Fire& fire, const ArrivalTile& tile, double leastAngleDeg);

}  // namespace pyrodesic
