#pragma once

#include <array>
#include <cstdint>

#include "engine/front/arrival_grid.h"

namespace pyrodesic {

/// The way into a cell through one of its sides. The cell is in a tile or next to it.
class Door {
public:
    /// The tile with a ring of cells round it.
    static constexpr int kStride = kTileSide + 2;
    static constexpr int kCount = 4 * kStride * kStride;

    Door() = default;
    /// The cell counts from the tile's first.
    Door(Cell cell, Side side) : Door(4 * ((cell.row + 1) * kStride + cell.column + 1) + side) {}
    Door(int index, Side side) : Door(Cell{index % kTileSide, index / kTileSide}, side) {}

    [[nodiscard]] std::int32_t number() const { return number_; }
    [[nodiscard]] Side side() const { return static_cast<Side>(number_ & 3); }
    [[nodiscard]] Cell cell() const { return {number_ / 4 % kStride - 1, number_ / 4 / kStride - 1}; }
    /// The cell's index in the tile; negative outside it.
    [[nodiscard]] int index() const { return kIndices[number_ >> 2]; }
    [[nodiscard]] bool inTile() const { return index() >= 0; }

    /// Another door of the same cell.
    [[nodiscard]] Door at(Side side) const { return Door((number_ & ~3) + side); }
    /// The way out through one of the same cell's sides.
    [[nodiscard]] Door out(Side side) const {
        constexpr std::array<int, 4> kSteps{-kStride, 1, kStride, -1};
        return Door((number_ & ~3) + 4 * kSteps[side] + opposite(side));
    }
    /// Where the times of one of the same cell's sides are kept: each cell has its south and west sides.
    [[nodiscard]] int slot(Side side) const {
        static constexpr std::array<int, 4> kSteps{0, 3, 2 * kStride, 1};
        return (number_ >> 2) * 2 + kSteps[side];
    }

private:
    explicit Door(std::int32_t number) : number_(number) {}

    static constexpr std::array<std::int16_t, kCount / 4> kIndices = [] {
        std::array<std::int16_t, kCount / 4> indices{};
        for (int i = 0; i < kCount / 4; ++i) {
            const Cell cell{i % kStride - 1, i / kStride - 1};
            const bool inside = ((cell.column | cell.row) & -kTileSide) == 0;
            indices[i] = static_cast<std::int16_t>(inside ? cell.row * kTileSide + cell.column : -1);
        }
        return indices;
    }();

    std::int32_t number_ = 0;
};

}  // namespace pyrodesic
