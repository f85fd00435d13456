#pragma once

#include <array>
#include <functional>
#include <queue>
#include <utility>
#include <vector>

#include "engine/front/arrival_grid.h"
#include "engine/medium/medium.h"
#include "engine/metric/coefficients.h"

namespace pyrodesic::scenes {

/// Dijkstra's shortest paths through many points on each cell side of a steady medium, straight within each
/// cell. They are real paths, so the truth is no later. It shares only the metric with the solver.
class ShortestPaths {
public:
    ShortestPaths(const Medium& medium, Vec2 start, int perSide, double untilMinutes = kNever)
        : grid_(medium.grid()),
          patch_(medium.patch(grid_.window())),
          perSide_(perSide),
          stride_(grid_.columns + 1),
          sides_(2 * static_cast<std::size_t>(stride_) * (grid_.rows + 1)),
          centres_(grid_.window().size(), kNever) {
        spreadFrom(grid_.cellAt(start), start, 0);
        while (!queue_.empty() && queue_.top().first <= untilMinutes) {
            const auto [now, point] = queue_.top();
            queue_.pop();
            const auto [side, part] = point;
            if (now > sides_[side][part]) continue;
            spreadFrom(cellOf(side), placeOf(side, part), now);
            spreadFrom(cellOf(side) + (side % 2 == 0 ? Cell{0, -1} : Cell{-1, 0}), placeOf(side, part), now);
        }
    }

    /// The time at the centre of the cell that holds a point.
    double operator()(Vec2 point) const { return centres_[grid_.window().indexOf(grid_.cellAt(point))]; }

    [[nodiscard]] const std::vector<double>& centres() const { return centres_; }

private:
    /// Even sides lie to the south of their cell, odd ones to the west.
    [[nodiscard]] Cell cellOf(int side) const { return {side / 2 % stride_, side / 2 / stride_}; }

    /// The points are the middles of a side's parts, so that none is a corner.
    [[nodiscard]] Vec2 placeOf(int side, int part) const {
        const Cell cell = cellOf(side);
        const double share = (part + 0.5) / perSide_;
        return {(cell.column + (side % 2 == 0 ? share : 0)) * grid_.cellWidthM,
                (cell.row + (side % 2 == 0 ? 0 : share)) * grid_.cellHeightM};
    }

    void spreadFrom(Cell cell, Vec2 point, double now) {
        const int index = grid_.window().indexOf(cell);
        if (!grid_.contains(cell) || patch_->covers()[index] == kUnburnable) return;
        const Coefficients<double> metric = coefficientsOf<double>(patch_->spread(index, 0));
        centres_[index] = std::min(centres_[index], now + travelMinutes(metric, grid_.centre(cell) - point));
        const int south = 2 * (cell.row * stride_ + cell.column);
        for (const int side : {south, south + 1, south + 3, south + 2 * stride_}) {
            sides_[side].resize(perSide_, kNever);
            const Vec2 first = placeOf(side, 0) - point;
            const Vec2 step = placeOf(side, 1) - placeOf(side, 0);
            for (int part = 0; part < perSide_; ++part) {
                float& known = sides_[side][part];
                if (known <= now) continue;
                const auto then = static_cast<float>(now + travelMinutes(metric, first + 1.0 * part * step));
                if (then < known) queue_.push({known = then, {side, part}});
            }
        }
    }

    using Entry = std::pair<float, std::array<int, 2>>;

    Grid grid_;
    std::unique_ptr<Patch> patch_;
    int perSide_;
    int stride_;
    std::vector<std::vector<float>> sides_;
    std::vector<double> centres_;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
};

}  // namespace pyrodesic::scenes
