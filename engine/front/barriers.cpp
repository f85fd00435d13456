#include "engine/front/barriers.h"

#include <algorithm>
#include <cmath>

#include "engine/front/shape_cells.h"

namespace pyrodesic {
namespace {

bool alwaysHolds(const Barrier& barrier) {
    return std::isinf(barrier.fromMinutes) && barrier.fromMinutes < 0 && std::isinf(barrier.breachFlameM);
}

/// Calls `visit(line, before)` for each line of centres, from `first` up to `end`, that a segment crosses.
/// The lines lie at whole values of y, the centres at whole values of x, and `before` is the last centre
/// before the crossing.
template <typename Visit>
void forEachLink(Vec2 from, Vec2 to, int first, int end, Visit visit) {
    const double stop = std::min<double>(end, std::max(from.y, to.y));
    const double start = std::clamp<double>(std::ceil(std::min(from.y, to.y)), first, end);
    for (auto line = static_cast<int>(start); line < stop; ++line) {
        const double x = from.x + (line - from.y) / (to.y - from.y) * (to.x - from.x);
        if (std::abs(x) < 1e9) visit(line, static_cast<int>(std::floor(x)));
    }
}

}  // namespace

Barriers::Barriers(const Grid& grid, const std::vector<Barrier>& barriers) : grid_(grid), stretches_(grid) {
    // Barriers drawn on a grid often run exactly through centres. This puts each of those on one side.
    const Vec2 nudge{1.41421e-6 * grid.cellWidthM, 0.57721e-6 * grid.cellHeightM};
    for (const Barrier& barrier : barriers) {
        forEachSegment(barrier.shape, [&](Vec2 from, Vec2 to) {
            file({from + nudge, to + nudge, &barrier});
        });
        if (barrier.shape.kind == Shape::Kind::Polygon) {
            areas_.push_back({windowAround(grid, barrier.shape), &barrier});
        }
    }
}

void Barriers::file(const Stretch& stretch) {
    const Grid tiles{(grid_.columns + kTileSide - 1) / kTileSide, (grid_.rows + kTileSide - 1) / kTileSide,
                     grid_.cellWidthM * kTileSide, grid_.cellHeightM * kTileSide};
    forEachPiece(tiles, stretch.from, stretch.to, [&](Cell tile, Vec2 from, Vec2 to) {
        const Window near = windowAround(grid_, {Shape::Kind::Lines, {{from, to}}}).grown(2);
        for (int i = 0; i < 9; ++i) {
            const Cell corner{(tile.column + i % 3 - 1) * kTileSide, (tile.row + i / 3 - 1) * kTileSide};
            if (!grid_.contains(corner) || overlapOf(tileWindow(corner), near).size() == 0) continue;
            std::unique_ptr<std::vector<Stretch>>& list = stretches_.slot(corner);
            if (!list) list = std::make_unique<std::vector<Stretch>>();
            const bool filed = !list->empty() && list->back().from == stretch.from &&
                               list->back().to == stretch.to && list->back().barrier == stretch.barrier;
            if (!filed) list->push_back(stretch);
        }
    });
}

std::vector<Wall> Barriers::wallsIn(const Window& tile) const {
    std::vector<Wall> walls;
    const auto add = [&](Cell cell, Side side, const Barrier* barrier) {
        const Cell beyond = cell + kSideSteps[side];
        if (tile.contains(cell)) walls.push_back({indexInTile(cell), side, barrier});
        if (tile.contains(beyond)) walls.push_back({indexInTile(beyond), opposite(side), barrier});
    };
    if (const std::vector<Stretch>* stretches = stretches_.find({tile.column, tile.row})) {
        const auto inCentres = [&](Vec2 point) {
            return Vec2{point.x / grid_.cellWidthM - 0.5, point.y / grid_.cellHeightM - 0.5};
        };
        for (const Stretch& stretch : *stretches) {
            const Vec2 from = inCentres(stretch.from);
            const Vec2 to = inCentres(stretch.to);
            forEachLink(from, to, tile.row, tile.row + tile.rows, [&](int row, int column) {
                add({column, row}, kEast, stretch.barrier);
            });
            forEachLink({from.y, from.x}, {to.y, to.x}, tile.column, tile.column + tile.columns,
                        [&](int column, int row) {
                            add({column, row}, kNorth, stretch.barrier);
                        });
        }
    }
    // Fire may get into these polygons, and must then be stopped wherever it is when they take hold.
    for (const Area& area : areas_) {
        const Window shared = overlapOf(area.window, tile.grown(1));
        if (alwaysHolds(*area.barrier) || shared.size() == 0) continue;
        forEachCellInside(grid_, shared, area.barrier->shape, [&](Cell cell) {
            for (const Side side : {kSouth, kEast, kNorth, kWest}) add(cell, side, area.barrier);
        });
    }
    std::sort(walls.begin(), walls.end(), [](const Wall& a, const Wall& b) { return a.index < b.index; });
    return walls;
}

std::bitset<kTileCells> Barriers::closedIn(const Window& tile) const {
    std::bitset<kTileCells> closed;
    for (const Area& area : areas_) {
        const Window shared = overlapOf(area.window, tile);
        if (!alwaysHolds(*area.barrier) || shared.size() == 0) continue;
        forEachCellInside(grid_, shared, area.barrier->shape,
                          [&](Cell cell) { closed.set(indexInTile(cell)); });
    }
    return closed;
}

bool Barriers::hides(Cell cell, Vec2 point, double minutes) const {
    const std::vector<Stretch>* stretches = stretches_.find(cell);
    if (stretches == nullptr) return false;
    const Vec2 centre = grid_.centre(cell);
    return std::any_of(stretches->begin(), stretches->end(), [&](const Stretch& stretch) {
        const Vec2 along = stretch.to - stretch.from;
        return minutes >= stretch.barrier->fromMinutes &&
               (cross(along, point - stretch.from) > 0) != (cross(along, centre - stretch.from) > 0) &&
               (cross(centre - point, stretch.from - point) > 0) !=
                   (cross(centre - point, stretch.to - point) > 0);
    });
}

}  // namespace pyrodesic
