#pragma once

#include <functional>
#include <vector>

namespace pyrodesic {

struct Trial {
    std::vector<double> point;
    double cost = 0;
};

struct SimplexOptions {
    /// From the start to the other corners of the first simplex: one for each axis, and independent. One that
    /// runs along a narrow valley of the cost spares the search finding that.
    std::vector<std::vector<double>> edges;
    /// The cost is asked only within plus or minus these, and the result lies there.
    std::vector<double> limits;
    /// The search ends when the simplex is smaller than this along every axis, or when its costs differ by
    /// less than that.
    double tolerance = 1e-3;
    double costTolerance = 0;
    /// Asked before each step, which takes at most two more trials than there are axes.
    std::function<bool()> goOn;
};

/// A local minimum by the simplex method of Nelder and Mead (1965), which needs no gradient and so bears
/// costs with kinks. It is never worse than the start.
Trial descend(const std::function<double(const std::vector<double>&)>& cost, const Trial& start,
              const SimplexOptions& options);

}  // namespace pyrodesic
