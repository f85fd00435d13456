#include "engine/calibration/simplex.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace pyrodesic {
namespace {

class Simplex {
public:
    Simplex(const std::function<double(const std::vector<double>&)>& cost, const Trial& start,
            const SimplexOptions& options)
        : cost_(cost), options_(options), best_(start), corners_{start} {
        for (const std::vector<double>& edge : options.edges) {
            std::vector<double> point = start.point;
            for (std::size_t axis = 0; axis < point.size(); ++axis) point[axis] += edge[axis];
            corners_.push_back(attempt(std::move(point)));
        }
        sort();
    }

    [[nodiscard]] const Trial& best() const { return best_; }

    [[nodiscard]] double costRange() const { return corners_.back().cost - corners_[0].cost; }

    [[nodiscard]] double size() const {
        double size = 0;
        for (const Trial& corner : corners_) {
            for (std::size_t axis = 0; axis < corner.point.size(); ++axis)
                size = std::max(size, std::abs(corner.point[axis] - corners_[0].point[axis]));
        }
        return size;
    }

    void step() {
        Trial& worst = corners_.back();
        const std::vector<double> middle = middleOfBetter();
        const Trial mirrored = between(middle, worst.point, -1);
        if (mirrored.cost < corners_[0].cost) {
            const Trial farther = between(middle, worst.point, -2);
            worst = farther.cost < mirrored.cost ? farther : mirrored;
        } else if (mirrored.cost < corners_[corners_.size() - 2].cost) {
            worst = mirrored;
        } else if (const Trial nearer = between(middle, worst.point, mirrored.cost < worst.cost ? -0.5 : 0.5);
                   nearer.cost < std::min(mirrored.cost, worst.cost)) {
            worst = nearer;
        } else {
            for (std::size_t i = 1; i < corners_.size(); ++i)
                corners_[i] = between(corners_[0].point, corners_[i].point, 0.5);
        }
        sort();
    }

private:
    /// A corner may lie beyond a limit, at a price: moved back to it, the simplex would go flat and stay
    /// there.
    Trial attempt(std::vector<double> point) {
        constexpr double kPriceBeyondLimit = 0.05;
        Trial within{point};
        double excess = 0;
        for (std::size_t axis = 0; axis < point.size(); ++axis) {
            within.point[axis] = std::clamp(point[axis], -options_.limits[axis], options_.limits[axis]);
            excess += std::abs(point[axis] - within.point[axis]);
        }
        within.cost = cost_(within.point);
        if (within.cost < best_.cost) best_ = within;
        return {std::move(point), within.cost + kPriceBeyondLimit * excess};
    }

    Trial between(std::vector<double> from, const std::vector<double>& to, double share) {
        for (std::size_t axis = 0; axis < from.size(); ++axis) from[axis] += share * (to[axis] - from[axis]);
        return attempt(std::move(from));
    }

    [[nodiscard]] std::vector<double> middleOfBetter() const {
        const std::size_t count = corners_.size() - 1;
        std::vector<double> middle(count);
        for (std::size_t i = 0; i < count; ++i) {
            for (std::size_t axis = 0; axis < count; ++axis)
                middle[axis] += corners_[i].point[axis] / static_cast<double>(count);
        }
        return middle;
    }

    void sort() {
        std::stable_sort(corners_.begin(), corners_.end(),
                         [](const Trial& a, const Trial& b) { return a.cost < b.cost; });
    }

    const std::function<double(const std::vector<double>&)>& cost_;
    const SimplexOptions& options_;
    Trial best_;
    /// The best first.
    std::vector<Trial> corners_;
};

}  // namespace

Trial descend(const std::function<double(const std::vector<double>&)>& cost, const Trial& start,
              const SimplexOptions& options) {
    if (!options.goOn()) return start;
    Simplex simplex(cost, start, options);
    while (simplex.size() > options.tolerance && simplex.costRange() > options.costTolerance &&
           options.goOn())
        simplex.step();
    return simplex.best();
}

}  // namespace pyrodesic
