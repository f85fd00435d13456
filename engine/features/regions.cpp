#include "engine/features/regions.h"

#include <algorithm>

namespace pyrodesic {
namespace {

std::uint64_t withoutLowestRun(std::uint64_t bits) { return bits & (bits + (bits & (~bits + 1))); }

}  // namespace

Regions::Regions(const Grid& grid, std::vector<MaskedTile> tiles) : tiles_(std::move(tiles)), numbers_(grid) {
    std::size_t runs = 0;
    for (const MaskedTile& tile : tiles_) {
        for (const std::uint32_t row : tile.mask) runs += hwy::PopCount(row & ~(row << 1U));
    }
    runs_.reserve(runs);
    DisjointSets sets(runs);
    for (int tile = 0; tile < static_cast<int>(tiles_.size()); ++tile) {
        numbers_.slot(tiles_[tile].corner) = std::make_unique<int>(tile);
        addRuns(tile, sets);
    }
    for (int i = 0; i < static_cast<int>(runs); ++i) {
        const Run& run = runs_[i];
        if (run.row == 0 || run.column == 0 || run.column + run.cells == kTileSide) joinAcrossTiles(i, sets);
    }

    // A root is the first run of its set, so it is numbered before the others ask.
    for (int i = 0; i < static_cast<int>(runs); ++i) {
        const int root = sets.find(i);
        runs_[i].region = root == i ? count() : runs_[root].region;
        if (root == i) firstRuns_.push_back(-1);
    }
    nextRuns_.resize(runs);
    for (int i = static_cast<int>(runs) - 1; i >= 0; --i) {
        nextRuns_[i] = firstRuns_[runs_[i].region];
        firstRuns_[runs_[i].region] = i;
    }
}

void Regions::addRuns(int tile, DisjointSets& sets) {
    std::uint64_t belowStarts = 0;
    std::uint64_t belowBits = 0;
    int belowFirst = 0;
    for (int row = 0; row < kTileSide; ++row) {
        const std::uint64_t bits = tiles_[tile].mask[row];
        rowStarts_.push_back(static_cast<int>(runs_.size()));
        for (std::uint64_t left = bits; left != 0; left = withoutLowestRun(left)) {
            const std::uint64_t own = left ^ withoutLowestRun(left);
            const int column = lowestBit(own);
            const int number = static_cast<int>(runs_.size());
            runs_.push_back({tile, 0, static_cast<std::uint8_t>(row), static_cast<std::uint8_t>(column),
                             static_cast<std::uint8_t>(lowestBit(~(own >> column)))});
            std::uint64_t touched = belowBits & (own | own << 1U | own >> 1U);
            if (touched == 0) continue;
            int other =
                belowFirst - 1 + static_cast<int>(hwy::PopCount(belowStarts & (touched ^ (touched - 1))));
            for (; touched != 0; touched = withoutLowestRun(touched)) sets.join(other++, number);
        }
        belowBits = bits;
        belowStarts = bits & ~(bits << 1U);
        belowFirst = rowStarts_.back();
    }
}

void Regions::joinAcrossTiles(int run, DisjointSets& sets) const {
    const Cell first = firstCell(runs_[run]);
    const int cells = runs_[run].cells;
    const auto join = [&](Cell step) {
        if (const int other = runAt(first + step); other >= 0) sets.join(other, run);
    };
    if (runs_[run].column == 0) join({-1, 0});
    join({-1, -1});
    join({cells, -1});
    for (int i = 0; i < cells && runs_[run].row == 0; ++i) join({i, -1});
}

int Regions::tileAt(Cell cell) const {
    const int* number = numbers_.find(cell);
    return number != nullptr ? *number : -1;
}

int Regions::runAt(Cell cell) const {
    // The last tiles of the grid may have cells beyond it.
    const int tile = tileAt({cell.column & -kTileSide, cell.row & -kTileSide});
    if (tile < 0) return -1;
    const int row = cell.row & (kTileSide - 1);
    const int column = cell.column & (kTileSide - 1);
    const std::uint32_t bits = tiles_[tile].mask[row];
    if ((bits >> column & 1U) == 0) return -1;
    const std::uint32_t startsSoFar = (bits & ~(bits << 1U)) << (kTileSide - 1 - column);
    return rowStarts_[tile * kTileSide + row] + static_cast<int>(hwy::PopCount(startsSoFar)) - 1;
}

int Regions::regionAt(Cell cell) const {
    const int run = runAt(cell);
    return run >= 0 ? runs_[run].region : -1;
}

}  // namespace pyrodesic
