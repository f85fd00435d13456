#pragma once

#include <cstddef>
#include <numeric>
#include <vector>

namespace pyrodesic {

/// Union–find over the numbers from 0.
class DisjointSets {
public:
    explicit DisjointSets(std::size_t count = 0) : parents_(count) {
        std::iota(parents_.begin(), parents_.end(), 0);
    }

    int add() { return parents_.emplace_back(static_cast<int>(parents_.size())); }

    int find(int item) {
        while (parents_[item] != item) item = parents_[item] = parents_[parents_[item]];
        return item;
    }

    /// The first's root stays the root. False if they were one set already.
    bool join(int kept, int joined) {
        kept = find(kept);
        joined = find(joined);
        parents_[joined] = kept;
        return kept != joined;
    }

private:
    std::vector<int> parents_;
};

}  // namespace pyrodesic
