#pragma once

#include <array>
#include <optional>

#include "engine/front/arrival_grid.h"
#include "engine/front/crossing/huygens.h"

namespace pyrodesic {

/// The very head of a sharp fire. It is followed from cell to cell as a ray of its own, because it passes
/// between the nodes, and interpolation would blunt it at every side.
struct Tip {
    /// From the cell's south-west corner.
    Vec2f place;
    float minutes = kNever;
};

/// A tip's straight run across a cell, along the heading.
struct TipRun {
    Tip from;
    /// How far its start lags behind a straight front at the head's rate. The least is the best.
    float lagMinutes;
    /// Gains smaller than this are not worth following.
    float toleranceMinutes;
    Vec2f way;
    /// Where it leaves: the side, and the place as the next cell sees it.
    Side side;
    Vec2f placeBeyond;
    /// What the nodes say of the time there, interpolated linearly.
    float nodeMinutes;
};

/// The run from the best of a cell's outline nodes and the tip that entered it; none if the head is still.
std::optional<TipRun> aimTip(const Coefficients<float>& metric, const std::array<Source, 4>& sides,
                             const NodeValues& nodes, const Tip& entered);

}  // namespace pyrodesic
