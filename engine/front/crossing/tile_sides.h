#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "engine/front/arrival_grid.h"
#include "engine/front/crossing/huygens.h"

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

    [[nodiscard]] int number() const { return number_; }
    [[nodiscard]] Side side() const { return static_cast<Side>(number_ & 3); }
    [[nodiscard]] Cell cell() const { return {number_ / 4 % kStride - 1, number_ / 4 / kStride - 1}; }
    [[nodiscard]] bool inTile() const { return ((cell().column | cell().row) & -kTileSide) == 0; }
    [[nodiscard]] int index() const { return cell().row * kTileSide + cell().column; }

    /// Another door of the same cell.
    [[nodiscard]] Door at(Side side) const { return Door((number_ & ~3) + side); }
    /// The way out through the same cell's side.
    [[nodiscard]] Door out(Side side) const {
        constexpr std::array<int, 4> kSteps{-kStride, 1, kStride, -1};
        return Door((number_ & ~3) + 4 * kSteps[side] + opposite(side));
    }
    /// Where the times of one of the same cell's sides are kept: each cell has its south and west sides.
    [[nodiscard]] int slot(Side side) const {
        constexpr std::array<int, 4> kSteps{0, 3, 2 * kStride, 1};
        return number_ / 4 * 2 + kSteps[side];
    }

private:
    explicit Door(int number) : number_(static_cast<std::uint16_t>(number)) {}

    std::uint16_t number_ = 0;
};

/// The times on all cell sides of a tile, and the doors at which fire waits.
///
/// Two cells share their side's times, which run east or north. Each side has corners of its own, so fire
/// gets round a corner only through a cell that burns. A wall's times may be of either face.
class TileSides {
public:
    TileSides();

    [[nodiscard]] const SegmentTimes& times(Door door) const { return times_[door.slot(door.side())]; }
    SegmentTimes& times(Door door, Side side) { return times_[door.slot(side)]; }
    /// The latest finite time.
    [[nodiscard]] float latestMinutes() const;

    /// Lowers the times at a door where they gain more than the tolerance, and queues it if any did.
    /// Returns as bits the nodes at which they are later by more than that.
    unsigned lower(Door door, const SegmentTimes& found, float toleranceMinutes);

    /// A node is fresh at a door from when it falls until the cell beyond is crossed from it, or reaches it
    /// as early from within. These take nodes as bits.
    void markFresh(Door door, unsigned nodes) { states_[door.number()] |= nodes; }
    void keepFresh(Door door, unsigned nodes) { states_[door.number()] &= nodes | kShutDoor; }
    [[nodiscard]] bool isFresh(Door door) const { return states_[door.number()] - 1U < kShutDoor - 1U; }

    /// For the cells of some doors, queues the way out through each side that has a finite time.
    void queueExitsOf(const Door* doors, const std::array<float, 4>* minutes, int count);

    /// Fire never enters this cell.
    void shut(int index);

    [[nodiscard]] int waitingCount() const { return static_cast<int>(count_); }
    /// `kNever` if no fire waits.
    [[nodiscard]] float earliestMinutes() const;

    /// Takes the doors that were queued for a time or an earlier one.
    void takeUntil(float minutes, std::vector<Door>& doors);
    /// Takes the doors that lead out of the tile.
    void takeExits(std::vector<Door>& doors);
    /// Keeps one copy of each fresh door, which is then no longer fresh.
    void claim(std::vector<Door>& doors);

private:
    static constexpr std::uint8_t kShutDoor = 16;

    struct Entry {
        float minutes;
        Door door;
    };

    void makeRoom(std::size_t entries);

    alignas(64) std::array<SegmentTimes, Door::kCount / 2> times_;
    std::array<std::uint8_t, Door::kCount> states_{};
    /// The first `count_` are in use. They are in no order, and a door may be there more than once. The loops
    /// over them have no branches, since none could be predicted.
    std::vector<Entry> queue_;
    std::size_t count_ = 0;
};

/// Between anticlockwise round a cell, and east or north.
inline SegmentTimes turnedFor(Side side, const SegmentTimes& times) {
    return side == kSouth || side == kEast ? times : SegmentTimes{times[3], times[2], times[1], times[0]};
}

}  // namespace pyrodesic
