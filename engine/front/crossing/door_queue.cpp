#include "engine/front/crossing/door_queue.h"

// Highway compiles the part below once for each instruction set, and picks one when the program runs.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/front/crossing/door_queue.cpp"
#include <hwy/foreach_target.h>  // Must come first.
#include <hwy/highway.h>

#include "engine/front/crossing/node_lanes.h"

HWY_BEFORE_NAMESPACE();
namespace pyrodesic::HWY_NAMESPACE {

/// Of up to 64 times, returns as bits those up to a limit, and lowers `earliest` to the least of the others.
std::uint64_t findDueHere(const float* minutes, std::size_t count, float limit, float& earliest) {
    const Tag tag;
    Floats least = all(earliest);
    std::uint64_t due = 0;
    for (std::size_t i = 0; i < count; i += hn::Lanes(tag)) {
        const Floats times = hn::LoadU(tag, minutes + i);
        const auto isDue = hn::Le(times, all(limit));
        least = hn::Min(least, hn::IfThenElse(isDue, all(kNever), times));
        std::array<std::uint8_t, 8> bits{};
        hn::StoreMaskBits(tag, isDue, bits.data());
        due |= static_cast<std::uint64_t>(bits[0] | bits[1] << 8) << i;
    }
    earliest = hn::GetLane(hn::MinOfLanes(tag, least));
    return due;
}

}  // namespace pyrodesic::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace pyrodesic {

HWY_EXPORT(findDueHere);

void DoorQueue::grow(std::size_t size) {
    minutes_.resize(size, kNever);
    doors_.resize(size);
}

void DoorQueue::push(const Door* doors, const float* minutes, std::size_t count) {
    makeRoom(count);
    std::size_t end = count_;
    std::array<float, 2> earliest{earliestMinutes_, kNever};
    for (std::size_t i = 0; i < count; ++i) {
        const float time = minutes[i];
        doors_[end] = doors[i];
        minutes_[end] = time;
        end += time < kNever ? 1 : 0;
        earliest = {earliest[1], std::min(earliest[0], time)};
    }
    count_ = end;
    earliestMinutes_ = std::min(earliest[0], earliest[1]);
}

void DoorQueue::takeUntil(float minutes, std::vector<Door>& due) {
    constexpr std::size_t kWordBits = 64;
    due.clear();
    earliestMinutes_ = kNever;
    // From the end, so that the door which fills a gap has been seen.
    for (std::size_t end = count_; end > 0;) {
        const std::size_t first = (end - 1) / kWordBits * kWordBits;
        std::uint64_t bits =
            HWY_DYNAMIC_DISPATCH(findDueHere)(&minutes_[first], end - first, minutes, earliestMinutes_);
        while (bits != 0) {
            const std::size_t bit = kWordBits - 1 - hwy::Num0BitsAboveMS1Bit_Nonzero64(bits);
            bits ^= std::uint64_t{1} << bit;
            due.push_back(doors_[first + bit]);
            --count_;
            doors_[first + bit] = doors_[count_];
            minutes_[first + bit] = minutes_[count_];
            minutes_[count_] = kNever;
        }
        end = first;
    }
}

}  // namespace pyrodesic
#endif
