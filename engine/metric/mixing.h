#pragma once

#include <array>
#include <vector>

#include "engine/metric/spread.h"

namespace pyrodesic {

/// The spread between four places, given their weights, which add up to 1. Headings blend as vectors, so
/// opposed winds give a round shape between them and never one that points sideways.
Spread blendInSpace(const std::array<const Spread*, 4>& spreads, const std::array<float, 4>& weights);

struct Spell {
    const Spread* spread;
    double minutes;
};

/// The steady spread that carries a fire as far as these spells of spread at one place do in turn, in the
/// same total time. The exact shape is the Minkowski mean of theirs; the ellipses of the result match it
/// along and across the mean heading.
Spread meanOverTime(const std::vector<Spell>& spells);

/// A closed form near the support function H, exact for ellipses. The ratio between two of them tells how a
/// front's speed changes with the weather.
class RoughSupport {
public:
    explicit RoughSupport(const Spread& spread);

    [[nodiscard]] double operator()(Vec2 normal) const;

private:
    /// The semi-axes and centre as map vectors.
    struct Oval {
        Vec2 major;
        Vec2 minor;
        Vec2 centre;

        [[nodiscard]] double reach(Vec2 normal) const;
    };

    static Oval ovalOf(const Ellipse& ellipse, Vec2 slope);

    Oval wind_;
    Oval flame_;
    Oval crown_;
};

}  // namespace pyrodesic
