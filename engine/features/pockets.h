#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "engine/features/fire.h"
#include "engine/features/workers.h"

namespace pyrodesic {

/// Unburned ground that burned ground surrounds, from the moment it is cut off from the outside. Ground that
/// cannot burn and barriers cut nothing off, since people can cross them. A pocket that later splits is still
/// one pocket.
struct Pocket {
    double closedMinutes = 0;
    /// The last way out.
    Vec2 closedAt;
    /// The cell that burns last, or one that does not burn.
    Cell last;
    /// Of the fuel that burns within the run: when and where the last of it does, and its mean rate of
    /// spread.
    double lastMinutes = 0;
    double rateMMin = 0;
    /// Fuel is left in it when the run ends.
    bool outlasts = false;
    /// By whole cells. Ground that the fire has no way into counts as without fuel.
    double fuelHectares = 0;
    double noFuelHectares = 0;

    /// Most of it will burn. The others are islands.
    [[nodiscard]] bool isTrap() const { return fuelHectares >= noFuelHectares; }
};

/// Whether a pocket may end in this tile: it has a peak of T, or the first cell of an enclosed area.
bool mayHoldPocket(const Fire& fire, const ArrivalTile& tile);

/// All pockets that hold a block of 2 × 2 cells; thinner ones are only the tips of creases, which the grid
/// breaks up. A pocket's cells are those that burn after their last exit (last_exits.h). Nothing if it was
/// cancelled.
std::optional<std::vector<Pocket>> findPockets(const Fire& fire, const Workers& workers);

}  // namespace pyrodesic
