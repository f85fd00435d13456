#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "engine/features/fire.h"
#include "engine/features/outline.h"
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

/// An enclosed area of more cells than this is not reported.
constexpr std::int64_t kMaxPocketCells = 25'000'000;

/// The cells of a tile from which a pocket may be found: peaks of T, and unburned cells with burned ground
/// all along the south and west.
std::vector<Cell> findPocketSeeds(const Fire& fire, const ArrivalTile& tile);

/// All pockets that hold a block of 2 × 2 cells; thinner ones are only the tips of creases, which the grid
/// breaks up. Nothing if it was cancelled.
///
/// Time runs backward: pockets grow from their seeds, latest cell first, until they touch ground that is
/// unburned and in no pocket. So the cost follows the pockets, not the fire.
std::optional<std::vector<Pocket>> findPockets(const Fire& fire, const std::vector<Cell>& seeds,
                                               const Progress& progress);

/// The pocket as it is when it closes.
Outline pocketOutline(const Fire& fire, const Pocket& pocket);

struct Burnout {
    Vec2 point;
    double minutes = 0;
};

/// Where and when a trap that does not outlast the run vanishes, between the cell centres.
Burnout burnoutOf(const Fire& fire, const Pocket& pocket);

}  // namespace pyrodesic
