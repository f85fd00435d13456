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

void TileSides::makeRoom(std::size_t entries) {
    if (queue_.size() < count_ + entries) queue_.resize(2 * (count_ + entries));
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
    makeRoom(1);
    queue_[count_] = {earliest, door};
    count_ += fallen != 0 && isFresh(door) ? 1 : 0;
    return beaten;
}

void TileSides::queueExitsOf(const Door* doors, const std::array<float, 4>* minutes, int count) {
    makeRoom(std::size_t{4} * count);
    Entry* next = &queue_[count_];
    for (int i = 0; i < count; ++i) {
        for (const Side side : {kSouth, kEast, kNorth, kWest}) {
            const Door exit = doors[i].out(side);
            *next = {minutes[i][side], exit};
            next += static_cast<int>(minutes[i][side] < kNever) & static_cast<int>(isFresh(exit));
        }
    }
    count_ = next - queue_.data();
}

void TileSides::shut(int index) { std::fill_n(&states_[Door(index, kSouth).number()], 4, kShutDoor); }

float TileSides::earliestMinutes() const {
    std::array<float, 2> earliest{kNever, kNever};
    for (std::size_t i = 0; i < count_; i += 2) {
        earliest[0] = std::min(earliest[0], queue_[i].minutes);
        earliest[1] = std::min(earliest[1], queue_[std::min(i + 1, count_ - 1)].minutes);
    }
    return std::min(earliest[0], earliest[1]);
}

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

void TileSides::takeUntil(float minutes, std::vector<Door>& doors) {
    doors.resize(count_);
    Door* taken = doors.data();
    Entry* kept = queue_.data();
    for (const Entry *entry = kept, *end = kept + count_; entry != end; ++entry) {
        const Entry one = *entry;
        const int due = one.minutes <= minutes ? 1 : 0;
        *taken = one.door;
        *kept = one;
        taken += due;
        kept += 1 - due;
    }
    count_ = kept - queue_.data();
    doors.resize(taken - doors.data());
}

void TileSides::takeExits(std::vector<Door>& doors) {
    doors.resize(count_);
    Door* taken = doors.data();
    Entry* kept = queue_.data();
    for (const Entry *entry = kept, *end = kept + count_; entry != end; ++entry) {
        const Entry one = *entry;
        const int inside = one.door.inTile() ? 1 : 0;
        *taken = one.door;
        *kept = one;
        taken += 1 - inside;
        kept += inside & static_cast<int>(isFresh(one.door));
    }
    count_ = kept - queue_.data();
    doors.resize(taken - doors.data());
}

}  // namespace pyrodesic
