#pragma once

#include <functional>

namespace pyrodesic {

/// Told the share of a job that is done, from 0 to 1, on the thread that started the job.
/// It returns false to cancel. It may be empty.
using Progress = std::function<bool(double share)>;

inline bool carryOn(const Progress& progress, double share) { return !progress || progress(share); }

}  // namespace pyrodesic
