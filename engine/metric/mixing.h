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

/// An ellipse of map velocities. Its support function is n·centre + √((n·major)² + (n·minor)²).
struct Oval {
    Vec2f major;
    Vec2f minor;
    Vec2f centre;
};

/// A shape close to a spread's whose support function has a closed form: the larger of the crown's and the
/// sum of the other two. It is exact for ellipses. A part that is missing is all zeros.
struct RoughShape {
    Oval wind;
    Oval flame;
    Oval crown;
};

RoughShape roughShapeOf(const Spread& spread);

}  // namespace pyrodesic
