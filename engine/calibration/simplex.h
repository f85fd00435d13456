#pragma once

#include <functional>
#include <vector>

namespace pyrodesic {

struct Trial {
    std::vector<double> point;
    double cost = 0;
};

struct SimplexOptions {
    /// The first simplex reaches this far from the start along each axis.
    std::vector<double> steps;
    /// Each coordinate stays within plus or minus its limit.
    std::vector<double> limits;
    /// The search ends when the simplex is smaller than this along every axis.
    double tolerance = 1e-3;
    /// Asked before each step, which takes at most two more trials than there are axes.
    std::function<bool()> goOn;
};

/// A local minimum by the simplex method of Nelder and Mead (1965), which needs no gradient and so bears
/// costs with kinks. It is never worse than the start.
Trial descend(const std::function<double(const std::vector<double>&)>& cost, const Trial& start,
              const SimplexOptions& options);

}  // namespace pyrodesic
