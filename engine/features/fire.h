#pragma once

#include <vector>

#include "engine/front/solve.h"
#include "engine/medium/medium.h"

namespace pyrodesic {

/// The limit to compare floats with, in place of a double.
inline float floatAtMost(double limit) {
    const auto nearest = static_cast<float>(limit);
    return nearest > limit ? std::nextafter(nearest, -kNever) : nearest;
}

/// A solved fire: what the outputs are made from. It owns nothing.
struct Fire {
    const ArrivalGrid& arrivals;
    double durationMinutes = 0;
    /// Without the two below, whatever needs them is left out: fires too small for the grid, the flames'
    /// share in severity, and the last step of a trajectory to its ignition.
    const Medium* medium = nullptr;
    const std::vector<Ignition>* ignitions = nullptr;

    [[nodiscard]] const Grid& grid() const { return arrivals.grid(); }
    /// The shorter side of a cell.
    [[nodiscard]] double cellM() const { return std::fmin(grid().cellWidthM, grid().cellHeightM); }
    [[nodiscard]] bool burned(const Arrival& arrival) const { return arrival.minutes <= durationMinutes; }

    /// The latest time of a cell that counts as burned.
    [[nodiscard]] float lastMinutes() const { return floatAtMost(durationMinutes); }

    /// The tile that holds any cell; a blank one where there is none.
    [[nodiscard]] const ArrivalTile& tileAt(Cell cell) const;

    /// T at a point, from the centre of its cell; kNever where the fire did not come.
    [[nodiscard]] double minutesAt(Vec2 point) const {
        const Cell cell = grid().cellAt(point);
        const Arrival& arrival = arrivals.at(cell);
        return arrival.minutes + dot(widen(arrival.slowness), point - grid().centre(cell));
    }
};

/// The farthest point of a straight way that is reached without passing a barrier or entering ground that
/// cannot burn.
Vec2 lastOpenPoint(const ArrivalGrid& arrivals, Vec2 from, Vec2 to);

/// The smallest window that holds every burned centre; empty if there is none.
Window burnedWindow(const Fire& fire);

}  // namespace pyrodesic
