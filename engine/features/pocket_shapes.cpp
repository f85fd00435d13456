#include "engine/features/pocket_shapes.h"

#include <algorithm>
#include <bitset>

#include "engine/features/contour.h"

namespace pyrodesic {
namespace {

/// A set of cells of the grid.
class CellSet {
public:
    explicit CellSet(const Grid& grid) : tiles_(grid) {}

    /// False if it was there already.
    bool add(Cell cell) {
        auto& tile = tiles_.slot(cell);
        if (!tile) tile = std::make_unique<std::bitset<kTileCells>>();
        if ((*tile)[indexInTile(cell)]) return false;
        (*tile)[indexInTile(cell)] = true;
        return true;
    }

private:
    Tiles<std::bitset<kTileCells>> tiles_;
};

/// The squares between centres that a pocket's outline passes through when it closes.
std::vector<Cell> rimSquares(const Fire& fire, const Pocket& pocket) {
    const auto inside = [&](Cell cell) { return fire.arrivals.at(cell).minutes > pocket.closedMinutes; };
    // Each cell of the pocket is a corner of four squares, and those that it shares lead to its neighbours.
    std::vector<Cell> waiting{pocket.last};
    CellSet seen(fire.grid());
    seen.add(pocket.last);
    std::vector<Cell> rim;
    while (!waiting.empty()) {
        const Cell square = waiting.back();
        waiting.pop_back();
        const std::array<bool, 4> corners{inside(square), inside(square + Cell{1, 0}),
                                          inside(square + Cell{1, 1}), inside(square + Cell{0, 1})};
        if (std::count(corners.begin(), corners.end(), false) > 0) rim.push_back(square);
        for (int side = 0; side < 4; ++side) {
            const Cell next = square + kSideSteps[side];
            if ((corners[side] || corners[(side + 1) % 4]) && seen.add(next)) waiting.push_back(next);
        }
    }
    return rim;
}

}  // namespace

Outline pocketOutline(const Fire& fire, const Pocket& pocket) {
    std::vector<Ring> rings =
        traceRings(fire.arrivals, rimSquares(fire, pocket), pocket.closedMinutes, BesideBarriers::Burned);
    for (Ring& ring : rings) {
        std::reverse(ring.points.begin(), ring.points.end());
        std::reverse(ring.live.begin(), ring.live.end());
    }
    return assembleOutline(std::move(rings), pocket.closedMinutes, kOutlineToleranceCells * fire.cellM());
}

Burnout burnoutOf(const Fire& fire, const Pocket& pocket) {
    // T is the least of the planes through the four centres around a point, and peaks where they meet.
    constexpr int kSteps = 8;
    const Grid& grid = fire.grid();
    const Vec2 centre = grid.centre(pocket.last);
    Burnout best{centre, pocket.lastMinutes};
    for (int row = -kSteps; row <= kSteps; ++row) {
        for (int column = -kSteps; column <= kSteps; ++column) {
            const Vec2 point = centre + Vec2{column * grid.cellWidthM, row * grid.cellHeightM} / kSteps;
            const Cell southWest = pocket.last + Cell{column < 0 ? -1 : 0, row < 0 ? -1 : 0};
            double minutes = fire.durationMinutes;
            for (const Cell step : {Cell{0, 0}, Cell{1, 0}, Cell{0, 1}, Cell{1, 1}}) {
                const Arrival& arrival = fire.arrivals.at(southWest + step);
                minutes = std::min(minutes, arrival.minutes + dot(widen(arrival.slowness),
                                                                  point - grid.centre(southWest + step)));
            }
            if (minutes > best.minutes && lastOpenPoint(fire.arrivals, centre, point) == point)
                best = {point, minutes};
        }
    }
    return best;
}

}  // namespace pyrodesic
