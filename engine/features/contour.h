#pragma once

#include <vector>

#include "engine/features/outline.h"
#include "engine/front/arrival_grid.h"

namespace pyrodesic {

/// Outlines stay within this share of a cell of the contour.
constexpr double kOutlineToleranceCells = 0.02;

/// What a contour makes of the ground between a burned centre and the barrier beside it.
enum class BesideBarriers {
    /// It burns when the cell's front gets there.
    Extrapolate,
    /// It has burned with the centre, so that every ring goes round an unburned centre.
    Burned,
};

/// The contour T = minutes, by marching squares between cell centres. A square is named by its south-west
/// cell; rings that leave the given squares are dropped.
///
/// Between two centres T follows both values and both gradients: a parabola where the front is smooth, two
/// tangents where it kinks, as at a fuel edge. Toward ground that never burned and toward a barrier it
/// follows the cell's own gradient up to the cell's side, and stops there. The rings neither cross nor touch,
/// and those of a later time contain those of an earlier one.
std::vector<Ring> traceRings(const ArrivalGrid& arrivals, const std::vector<Cell>& squares, double minutes,
                             BesideBarriers beside = BesideBarriers::Extrapolate);

}  // namespace pyrodesic
