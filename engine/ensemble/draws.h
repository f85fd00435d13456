#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "engine/fuel/fuel_inputs.h"

namespace pyrodesic {

/// Standard deviations between runs. What a run draws holds everywhere and for all its time.
struct Variation {
    /// Shares of the value, for log-normal factors.
    double windSpeed = 0;
    double rate = 0;
    double emberDensity = 0;
    /// For normal shifts; those of moisture are in points of percent.
    double windDirectionDeg = 0;
    double deadMoisture = 0;
    double liveMoisture = 0;
    /// Along each axis.
    double ignitionM = 0;
};

/// What sets one run apart, but for the place of its ignition.
struct Draw {
    std::size_t weather = 0;
    std::size_t ignition = 0;
    Adjustments adjustments;
    std::uint64_t emberSeed = 0;
    double emberFactor = 1;
};

/// The draws of an ensemble. That of run k depends only on the seed and k, not on the number of runs.
///
/// Weathers and ignitions are dealt, not thrown for, so that few runs already share them out fairly. Those of
/// equal weight come in turn: each pair once in every round, in an order that spreads through both lists.
/// The others follow a sequence of low discrepancy.
class Draws {
public:
    /// Neither list is empty, and each has a weight above 0.
    Draws(std::uint64_t seed, const Variation& variation, const std::vector<double>& weatherWeights,
          const std::vector<double>& ignitionWeights);

    /// The draw's adjustments come on top of `base`.
    [[nodiscard]] Draw of(std::int64_t run, const Adjustments& base) const;

private:
    struct Deck {
        explicit Deck(const std::vector<double>& weights);
        /// Empty if the weights are equal.
        std::vector<double> totals;
        /// The items that come in turn: all, or else 1.
        std::uint64_t turns;
    };

    std::uint64_t seed_;
    Variation variation_;
    Deck weathers_;
    Deck ignitions_;
    /// Coprime with the length of a round.
    std::uint64_t stride_;
};

}  // namespace pyrodesic
