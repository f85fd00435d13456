#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include "engine/core/vec2.h"

namespace pyrodesic {

/// Each use of chance has a stream of its own, so that varying one more input leaves the other draws as they
/// were. The numbers are part of what a seed means: append, and never reorder.
enum class Stream : std::uint8_t {
    Order,
    WindSpeed,
    WindDirection,
    DeadMoisture,
    LiveMoisture,
    Rate,
    Embers,
    EmberDensity,
    Place,
};

/// The random numbers of one stream of one run, by SplitMix64 (Steele et al. 2014). The standard library's
/// distributions differ between compilers.
class Dice {
public:
    Dice(std::uint64_t seed, std::int64_t run, Stream stream) : state_(seed) {
        state_ = bits() ^ static_cast<std::uint64_t>(run);
        state_ = bits() ^ static_cast<std::uint64_t>(stream);
        state_ = bits();
    }

    std::uint64_t bits() {
        std::uint64_t z = state_ += 0x9E3779B97F4A7C15ULL;
        z = (z ^ z >> 30U) * 0xBF58476D1CE4E5B9ULL;
        z = (z ^ z >> 27U) * 0x94D049BB133111EBULL;
        return z ^ z >> 31U;
    }

    /// In [0, 1).
    double uniform() { return static_cast<double>(bits() >> 11U) * 0x1p-53; }

    /// Two independent standard normal numbers (Box and Muller 1958).
    Vec2 normalPair() {
        const double radius = std::sqrt(-2 * std::log(1 - uniform()));
        return radius * towardAzimuth(360 * uniform());
    }

    double normal() { return normalPair().x; }

    /// Log-normal, so never negative, with mean 1 and this standard deviation. Exactly 1 for none.
    double factor(double deviation) {
        const double variance = std::log1p(deviation * deviation);
        return std::exp(std::sqrt(variance) * normal() - variance / 2);
    }

private:
    std::uint64_t state_;
};

/// The item at a share, in [0, 1), of the way through the running totals of their weights. The last total
/// must be more than 0. An item without weight is never chosen.
inline std::size_t itemAtShare(const std::vector<double>& totals, double share) {
    const double mark = std::min(share * totals.back(), std::nextafter(totals.back(), 0.0));
    return std::upper_bound(totals.begin(), totals.end(), mark) - totals.begin();
}

}  // namespace pyrodesic
