#include "engine/features/fire.h"

#include <algorithm>
#include <limits>

namespace pyrodesic {

const ArrivalTile& Fire::tileAt(Cell cell) const {
    static const ArrivalTile kBlank{};
    const ArrivalTile* tile = arrivals.findTile(cell);
    return tile != nullptr ? *tile : kBlank;
}

Vec2 lastOpenPoint(const ArrivalGrid& arrivals, Vec2 from, Vec2 to) {
    constexpr double kShortOfTheSide = 1 - 1e-6;
    const Grid& grid = arrivals.grid();
    const Vec2 way = to - from;
    const Cell end = grid.cellAt(to);
    for (Cell cell = grid.cellAt(from); cell != end;) {
        const double x = (cell.column + (way.x > 0 ? 1 : 0)) * grid.cellWidthM;
        const double y = (cell.row + (way.y > 0 ? 1 : 0)) * grid.cellHeightM;
        const double shareX = cell.column != end.column ? (x - from.x) / way.x : 2;
        const double shareY = cell.row != end.row ? (y - from.y) / way.y : 2;
        const Side side = shareX < shareY ? (way.x > 0 ? kEast : kWest) : (way.y > 0 ? kNorth : kSouth);
        const Cell next = cell + kSideSteps[side];
        if (arrivals.hasWall(cell, side) || arrivals.unburnable(next)) {
            return from + kShortOfTheSide * std::min(shareX, shareY) * way;
        }
        cell = next;
    }
    return to;
}

Window burnedWindow(const Fire& fire) {
    Cell low{std::numeric_limits<int>::max(), std::numeric_limits<int>::max()};
    Cell high{-1, -1};
    for (const ArrivalTile* tile : fire.arrivals.tiles()) {
        const Window& window = tile->window;
        if (window.column >= low.column && window.row >= low.row &&
            window.column + kTileSide <= high.column && window.row + kTileSide <= high.row) {
            continue;
        }
        for (int i = 0; i < kTileCells; ++i) {
            if (!fire.burned(tile->cells[i])) continue;
            const Cell cell{window.column + i % kTileSide, window.row + i / kTileSide};
            low = {std::min(low.column, cell.column), std::min(low.row, cell.row)};
            high = {std::max(high.column, cell.column), std::max(high.row, cell.row)};
        }
    }
    if (high.column < 0) return {};
    return {low.column, low.row, high.column - low.column + 1, high.row - low.row + 1};
}

}  // namespace pyrodesic
