#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <vector>

#include "engine/core/progress.h"
#include "engine/core/shape.h"
#include "engine/front/arrival_grid.h"
#include "engine/medium/medium.h"

namespace pyrodesic {

/// A polygon is burned as a whole at its time, and spreads from its outline.
struct Ignition {
    Shape shape;
    double minutes = 0;
};

/// Lines, or a polygon, that fire does not cross. They follow the nearest cell sides, so every cell centre
/// stays on its own side of them.
struct Barrier {
    Shape shape;
    /// Fire that comes before this time crosses it.
    double fromMinutes = -std::numeric_limits<double>::infinity();
    /// Flames at least this long cross it.
    double breachFlameM = std::numeric_limits<double>::infinity();
};

/// Given cells that have just burned, each once and in an order that does not depend on the number of
/// threads, returns the new fires that they start. None may be earlier than the cell that started it.
using Spotter = std::function<std::vector<Ignition>(const ArrivalGrid&, const std::vector<Cell>& burned)>;

/// A fire that burns more cells than this is refused: they would need about 4 GB.
constexpr std::int64_t kMaxBurnedCells = 100'000'000;

/// Throws an InputError for more cells than that.
void checkFireSize(std::int64_t cells);

struct Scenario {
    std::vector<Ignition> ignitions;
    std::vector<Barrier> barriers;
    double durationMinutes = 360;
    /// Empty for no spotting.
    Spotter spotter;
    /// 0 for all cores. The result does not depend on it.
    int threads = 0;
    /// False leaves the whole fire to cell crossing, so that the two methods can be compared.
    bool rays = true;
};

struct Solution {
    ArrivalGrid arrivals;
    /// The run was cancelled, and the rest is incomplete.
    bool cancelled = false;
    /// Cells whose centre burned within the duration.
    std::int64_t burnedCells = 0;
    /// When the fire first reached a cell on the grid's edge, if it did within the duration.
    std::optional<double> edgeMinutes;
    /// Indices of the ignitions that touch no burnable cell of the grid.
    std::vector<std::size_t> unlitIgnitions;
};

/// First-arrival times through a medium (docs/solver.md). Throws InputError for what the medium refuses and
/// for a fire beyond `kMaxBurnedCells`.
Solution solve(const Medium& medium, const Scenario& scenario, const Progress& progress = {});

}  // namespace pyrodesic
