#pragma once

#include <vector>

#include "engine/front/crossing/door.h"

namespace pyrodesic {

/// The doors of a tile at which fire waits, each with a time. A door may be there more than once.
///
/// They are in no order. There are few, and a pass over all in SIMD costs less than the mispredicted branches
/// of a heap.
class DoorQueue {
public:
    /// Leaves out those whose time is `kNever`.
    void push(const Door* doors, const float* minutes, std::size_t count);

    /// Moves the doors of a time and of earlier ones to `due`.
    void takeUntil(float minutes, std::vector<Door>& due);

    [[nodiscard]] int size() const { return static_cast<int>(count_); }
    /// `kNever` if it is empty.
    [[nodiscard]] float earliestMinutes() const { return earliestMinutes_; }

private:
    /// The times are read in whole vectors, so this many after the last are `kNever`.
    static constexpr std::size_t kSpare = 16;

    void makeRoom(std::size_t entries) {
        if (count_ + entries + kSpare > doors_.size()) grow(2 * (count_ + entries + kSpare));
    }
    void grow(std::size_t size);

    std::vector<float> minutes_;
    std::vector<Door> doors_;
    std::size_t count_ = 0;
    float earliestMinutes_ = kNever;
};

}  // namespace pyrodesic
