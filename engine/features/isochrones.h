#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "engine/features/fire.h"
#include "engine/features/outline.h"
#include "engine/features/workers.h"

namespace pyrodesic {

constexpr int kMaxIsochrones = 10'000;

/// Every multiple of the interval before the duration, then the duration. Throws InputError for an interval
/// that is not positive or gives more than `kMaxIsochrones`.
std::vector<double> isochroneMinutes(double durationMinutes, double intervalMinutes);

/// Hands the fire's outline at each of the sorted times to `take`, in order and on the calling thread. One
/// pass over the grid serves all times, and only a few outlines are held at once. False if it was cancelled.
bool traceOutlines(const Fire& fire, const std::vector<double>& minutes, const Workers& workers,
                   const std::function<void(const Outline&)>& take);

}  // namespace pyrodesic
