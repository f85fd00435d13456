#pragma once

#include <hwy/base.h>

#include <array>
#include <cstdint>
#include <vector>

#include "engine/core/tiles.h"
#include "engine/features/disjoint_sets.h"

namespace pyrodesic {

/// Some cells of a tile: bit c of row r for each.
using CellMask = std::array<std::uint32_t, kTileSide>;

/// The number of the lowest bit that is set; there must be one.
inline int lowestBit(std::uint64_t bits) {
    return static_cast<int>(hwy::Num0BitsBelowLS1Bit_Nonzero64(bits));
}

struct MaskedTile {
    /// Its south-west cell.
    Cell corner;
    CellMask mask{};
};

/// The connected parts of a set of cells. Cells that touch at a corner are connected.
class Regions {
public:
    /// Cells next to each other in one row of one tile.
    struct Run {
        int tile = 0;
        int region = 0;
        /// Within the tile.
        std::uint8_t row = 0;
        std::uint8_t column = 0;
        std::uint8_t cells = 0;
    };

    Regions(const Grid& grid, std::vector<MaskedTile> tiles);

    [[nodiscard]] int count() const { return static_cast<int>(firstRuns_.size()); }
    /// In the order of the tiles, their rows and their columns.
    [[nodiscard]] const std::vector<Run>& runs() const { return runs_; }
    [[nodiscard]] Cell firstCell(const Run& run) const {
        return tiles_[run.tile].corner + Cell{run.column, run.row};
    }

    /// The region of any cell, or −1.
    [[nodiscard]] int regionAt(Cell cell) const;
    /// The number of the tile that holds any cell, or −1.
    [[nodiscard]] int tileAt(Cell cell) const;

    template <typename Visit>
    void forEachRun(int region, Visit visit) const {
        for (int run = firstRuns_[region]; run >= 0; run = nextRuns_[run]) visit(runs_[run]);
    }

private:
    void addRuns(int tile, DisjointSets& sets);
    void joinAcrossTiles(int run, DisjointSets& sets) const;
    [[nodiscard]] int runAt(Cell cell) const;

    std::vector<MaskedTile> tiles_;
    Tiles<int> numbers_;
    /// The first run of each row of each tile.
    std::vector<int> rowStarts_;
    std::vector<Run> runs_;
    /// Each region's runs as a linked list.
    std::vector<int> firstRuns_;
    std::vector<int> nextRuns_;
};

}  // namespace pyrodesic
