#include "engine/features/workers.h"

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <optional>

namespace pyrodesic {

Workers Workers::part(double from, double to) const {
    return {threads, [whole = progress, from, to](double share) {
                return carryOn(whole, from + share * (to - from));
            }};
}

bool Workers::forEach(std::size_t count, std::size_t batch,
                      const std::function<void(std::size_t)>& work) const {
    std::optional<tbb::task_arena> arena;
    if (threads != 1 && count > 1) {
        const int cores = tbb::info::default_concurrency();
        arena.emplace(threads > 0 ? std::min(threads, cores) : cores);
    }
    for (std::size_t first = 0; first < count; first += batch) {
        if (!carryOn(progress, static_cast<double>(first) / static_cast<double>(count))) return false;
        const std::size_t end = std::min(count, first + batch);
        if (arena) {
            arena->execute([&] { tbb::parallel_for(first, end, work); });
        } else {
            for (std::size_t i = first; i < end; ++i) work(i);
        }
    }
    return carryOn(progress, 1);
}

}  // namespace pyrodesic
