#pragma once

#include <cstddef>
#include <functional>

#include "engine/core/progress.h"

namespace pyrodesic {

/// How a long job runs. Its result does not depend on the number of threads.
struct Workers {
    /// 0 for all cores.
    int threads = 0;
    Progress progress;

    /// The same threads, for the part of the job between two shares of it.
    [[nodiscard]] Workers part(double from, double to) const;

    /// Calls `work` with each index below `count`, several at once, and asks whether to go on after each
    /// `batch` of them. False if it was cancelled.
    [[nodiscard]] bool forEach(std::size_t count, std::size_t batch,
                               const std::function<void(std::size_t)>& work) const;
};

/// A batch of tiles that takes well under a second.
constexpr std::size_t kTileBatch = 1024;

}  // namespace pyrodesic
