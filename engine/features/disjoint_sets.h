#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <vector>

namespace pyrodesic {

/// Union–find over the numbers from 0.
class DisjointSets {
public:
    explicit DisjointSets(std::size_t count) : parents_(count) {
        std::iota(parents_.begin(), parents_.end(), 0);
    }

    int find(int item) {
        while (parents_[item] != item) item = parents_[item] = parents_[parents_[item]];
        return item;
    }

    /// A set's root is its least number. False if they were one set already.
    bool join(int a, int b) {
        a = find(a);
        b = find(b);
        parents_[std::max(a, b)] = std::min(a, b);
        return a != b;
    }

private:
    std::vector<int> parents_;
};

}  // namespace pyrodesic
