#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "engine/front/crossing/door_queue.h"
#include "engine/front/crossing/huygens.h"

namespace pyrodesic {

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

    /// Fire never enters this cell.
    void shut(int index);

    /// It may hold doors that are no longer fresh.
    DoorQueue& queue() { return queue_; }

    /// Keeps one copy of each fresh door, which is then no longer fresh.
    void claim(std::vector<Door>& doors);
    /// The same, from all the doors that lead out of the tile.
    void claimExits(std::vector<Door>& doors);

private:
    static constexpr std::uint8_t kShutDoor = 16;

    alignas(64) std::array<SegmentTimes, Door::kCount / 2> times_;
    std::array<std::uint8_t, Door::kCount> states_{};
    DoorQueue queue_;
};

/// Between anticlockwise round a cell, and east or north.
inline SegmentTimes turnedFor(Side side, const SegmentTimes& times) {
    return side == kSouth || side == kEast ? times : SegmentTimes{times[3], times[2], times[1], times[0]};
}

}  // namespace pyrodesic
