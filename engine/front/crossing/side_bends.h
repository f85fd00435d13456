#pragma once

#include <algorithm>
#include <array>

#include "engine/front/crossing/huygens.h"

namespace pyrodesic {

/// The second difference with which T is interpolated in each third of a side.
inline std::array<float, kSideParts> sideBends(const SegmentTimes& times) {
    const float first = times[0] - 2 * times[1] + times[2];
    const float second = times[1] - 2 * times[2] + times[3];
    const auto limited = [](float bend, float other) { return std::min(bend, 3 * std::max(other, 0.0F)); };
    const float a = limited(first, second);
    const float b = limited(second, first);
    return {a < 0 ? a : a, a > 0 ? (a + b) / 2 : (a + b) / 2, b < 0 ? b : b};
}

}  // namespace pyrodesic
