#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "engine/core/grid.h"

namespace pyrodesic {

/// Everything that grows with the fire is kept in square tiles, made where the fire goes.
constexpr int kTileShift = 5;
constexpr int kTileSide = 1 << kTileShift;
constexpr int kTileCells = kTileSide * kTileSide;

/// The tile that holds a cell, whether or not the cell is on the grid.
inline Window tileWindow(Cell cell) {
    return {cell.column & -kTileSide, cell.row & -kTileSide, kTileSide, kTileSide};
}

inline int indexInTile(Cell cell) {
    return (cell.row & (kTileSide - 1)) * kTileSide + (cell.column & (kTileSide - 1));
}

/// A sparse table of one `Tile` for each tile of a grid. Two levels keep it small on a vast grid.
template <typename Tile>
class Tiles {
public:
    explicit Tiles(const Grid& grid)
        : window_(grid.window()),
          pageColumns_((grid.columns >> kPageCellShift) + 1),
          pages_(static_cast<std::size_t>(pageColumns_) * ((grid.rows >> kPageCellShift) + 1)) {}

    /// The tile that holds a cell; null off the grid or where none was made.
    [[nodiscard]] Tile* find(Cell cell) const {
        if (!window_.contains(cell)) return nullptr;
        const Page& page = pages_[pageOf(cell)];
        return page.empty() ? nullptr : page[slotOf(cell)].get();
    }

    /// The owner of the tile that holds a cell of the grid.
    std::unique_ptr<Tile>& slot(Cell cell) {
        Page& page = pages_[pageOf(cell)];
        if (page.empty()) page.resize(std::size_t{kPageSide} * kPageSide);
        return page[slotOf(cell)];
    }

private:
    using Page = std::vector<std::unique_ptr<Tile>>;
    static constexpr int kPageShift = 5;
    static constexpr int kPageSide = 1 << kPageShift;
    static constexpr int kPageCellShift = kPageShift + kTileShift;

    [[nodiscard]] std::size_t pageOf(Cell cell) const {
        return static_cast<std::size_t>(cell.row >> kPageCellShift) * pageColumns_ +
               (cell.column >> kPageCellShift);
    }
    static int slotOf(Cell cell) {
        return ((cell.row >> kTileShift) & (kPageSide - 1)) * kPageSide +
               ((cell.column >> kTileShift) & (kPageSide - 1));
    }

    Window window_;
    int pageColumns_;
    std::vector<Page> pages_;
};

}  // namespace pyrodesic
