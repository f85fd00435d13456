#include "engine/front/crossing/tile_sides.h"

#include <algorithm>

namespace pyrodesic {

TileSides::TileSides() { times_.fill({kNever, kNever, kNever, kNever}); }

float TileSides::latestMinutes() const {
    SegmentTimes latest{-kNever, -kNever, -kNever, -kNever};
    for (const SegmentTimes& side : times_) {
        if (side[0] == kNever) continue;
        for (std::size_t i = 0; i < side.size(); ++i) latest[i] = std::max(latest[i], side[i]);
    }
    return *std::max_element(latest.begin(), latest.end());
}

unsigned TileSides::lower(Door door, const SegmentTimes& found, float toleranceMinutes) {
    SegmentTimes& known = times(door, door.side());
    float earliest = kNever;
    unsigned fallen = 0;
    unsigned beaten = 0;
    for (std::size_t i = 0; i < known.size(); ++i) {
        const unsigned falls = found[i] + toleranceMinutes < known[i] ? 1 : 0;
        const float gained = found[i] + std::array{kNever, 0.0F}[falls];
        fallen |= falls << i;
        beaten |= (found[i] > known[i] + toleranceMinutes ? 1U : 0U) << i;
        earliest = std::min(earliest, gained);
        known[i] = std::min(known[i], gained);
    }
    markFresh(door, fallen);
    queue_.push(&door, &earliest, 1);
    return beaten;
}

void TileSides::shut(int index) { std::fill_n(&states_[Door(index, kSouth).number()], 4, kShutDoor); }

void TileSides::claim(std::vector<Door>& doors) {
    std::size_t kept = 0;
    for (const Door door : doors) {
        const bool fresh = isFresh(door);
        keepFresh(door, 0);
        doors[kept] = door;
        kept += fresh ? 1 : 0;
    }
    doors.resize(kept);
}

void TileSides::claimExits(std::vector<Door>& doors) {
    doors.clear();
    for (int i = 0; i < kTileSide; ++i) {
        for (const Door door : {Door({i, -1}, kNorth), Door({kTileSide, i}, kWest),
                                Door({i, kTileSide}, kSouth), Door({-1, i}, kEast)}) {
            if (states_[door.number()] != 0) doors.push_back(door);
        }
    }
    claim(doors);
}

}  // namespace pyrodesic
