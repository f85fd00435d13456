#pragma once

#include <vector>

#include "engine/core/tiles.h"
#include "engine/front/solve.h"

namespace pyrodesic {

/// One side of one cell along which a barrier runs.
struct Wall {
    int index;
    Side side;
    const Barrier* barrier;
};

/// A scenario's barriers, sorted into tiles.
///
/// A barrier puts a wall between two neighbouring cells wherever it crosses the line between their centres.
/// Fire passes only through cell sides, so an unbroken barrier holds at any angle, and a gap that takes in a
/// line between two centres stays open.
class Barriers {
public:
    /// The barriers must outlive this.
    Barriers(const Grid& grid, const std::vector<Barrier>& barriers);

    /// The walls of a tile's cells, sorted by index.
    [[nodiscard]] std::vector<Wall> wallsIn(const Window& tile) const;

    /// The cells of a tile that lie inside polygons which fire never enters.
    [[nodiscard]] std::bitset<kTileCells> closedIn(const Window& tile) const;

    /// Whether a barrier that stands at this time runs between a point and the centre of its cell or of a
    /// cell next to that.
    [[nodiscard]] bool hides(Cell cell, Vec2 point, double minutes) const;

private:
    struct Stretch {
        Vec2 from;
        Vec2 to;
        const Barrier* barrier;
    };
    struct Area {
        Window window;
        const Barrier* barrier;
    };

    void file(const Stretch& stretch);

    Grid grid_;
    Tiles<std::vector<Stretch>> stretches_;
    std::vector<Area> areas_;
};

}  // namespace pyrodesic
