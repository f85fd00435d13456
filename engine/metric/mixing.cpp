#include "engine/metric/mixing.h"

#include <algorithm>
#include <cmath>

#include "engine/metric/ground_frame.h"

namespace pyrodesic {
namespace {

double minorAxis(const Ellipse& ellipse) {
    const double e = ellipse.eccentricity;
    return ellipse.a * ellipse.breadth * std::sqrt(1 - e * e);
}

Oval ovalOf(const Ellipse& ellipse, const GroundFrame& frame) {
    const Vec2f major = ellipse.a * narrow(frame.along);
    return {major, narrow(minorAxis(ellipse) * frame.across), ellipse.eccentricity * major};
}

Ellipse blendEllipses(const std::array<const Spread*, 4>& spreads, const std::array<float, 4>& weights,
                      Ellipse Spread::*part) {
    Ellipse blend{0, 0, 0, {}};
    float present = 0;
    for (std::size_t i = 0; i < spreads.size(); ++i) {
        const Ellipse& ellipse = spreads[i]->*part;
        if (ellipse.a <= 0) continue;
        present += weights[i];
        blend.a += weights[i] * ellipse.a;
        blend.eccentricity += weights[i] * ellipse.eccentricity;
        blend.breadth += weights[i] * (ellipse.breadth - 1);
        blend.heading = blend.heading + weights[i] * ellipse.eccentricity * ellipse.heading;
    }
    if (present <= 0) return {};
    // Coherence is 1 less the square of a small spread of headings; this factor is 1 less its fourth power.
    const float coherence = blend.eccentricity > 0 ? length(blend.heading) / blend.eccentricity : 0;
    return {blend.a, blend.eccentricity / present * coherence * (2 - coherence), 1 + blend.breadth / present,
            unit(blend.heading)};
}

Ellipse meanEllipse(const std::vector<Spell>& spells, double minutes, Ellipse (*part)(const Spread&)) {
    Vec2 centre;
    for (const Spell& spell : spells) {
        const Ellipse ellipse = part(*spell.spread);
        centre = centre + spell.minutes * ellipse.a * ellipse.eccentricity * widen(ellipse.heading);
    }
    const Vec2 heading = unit(centre);
    double along = 0;
    double across = 0;
    for (const Spell& spell : spells) {
        const Ellipse ellipse = part(*spell.spread);
        const Vec2 turn{dot(heading, widen(ellipse.heading)), cross(heading, widen(ellipse.heading))};
        const double minor = minorAxis(ellipse);
        along += spell.minutes * length(Vec2{ellipse.a * turn.x, minor * turn.y});
        across += spell.minutes * length(Vec2{ellipse.a * turn.y, minor * turn.x});
    }
    if (along <= 0) return {};
    const double e = std::min(length(centre) / along, 0.9999);
    return {static_cast<float>(along / minutes), static_cast<float>(e),
            static_cast<float>(across / (along * std::sqrt(1 - e * e))), narrow(heading)};
}

}  // namespace

Spread blendInSpace(const std::array<const Spread*, 4>& spreads, const std::array<float, 4>& weights) {
    Spread blend;
    for (std::size_t i = 0; i < spreads.size(); ++i) {
        blend.slope = blend.slope + weights[i] * spreads[i]->slope;
        blend.h += weights[i] * spreads[i]->h;
        blend.hSlope += weights[i] * spreads[i]->hSlope;
    }
    blend.floorShare = spreads[0]->floorShare;
    blend.wind = blendEllipses(spreads, weights, &Spread::wind);
    blend.crown = blendEllipses(spreads, weights, &Spread::crown);
    return blend;
}

Spread meanOverTime(const std::vector<Spell>& spells) {
    Spread mean = *spells.front().spread;
    if (spells.size() == 1) return mean;
    double minutes = 0;
    double h = 0;
    double hSlope = 0;
    bool crowns = false;
    for (const Spell& spell : spells) {
        minutes += spell.minutes;
        h += spell.minutes * spell.spread->h;
        hSlope += spell.minutes * spell.spread->hSlope;
        crowns = crowns || spell.spread->crown.a > 0;
    }
    mean.h = static_cast<float>(h / minutes);
    mean.hSlope = static_cast<float>(hSlope / minutes);
    mean.wind = meanEllipse(spells, minutes, [](const Spread& spread) { return spread.wind; });
    if (crowns) {
        mean.crown = meanEllipse(spells, minutes, [](const Spread& spread) {
            return spread.crown.a > 0 ? spread.crown : spread.wind;
        });
    }
    return mean;
}

RoughShape roughShapeOf(const Spread& spread) {
    const Vec2 slope = widen(spread.slope);
    const GroundFrame frame(slope, widen(spread.wind.heading));
    RoughShape shape{ovalOf(spread.wind, frame), {}, {}};
    if (spread.crown.a > 0)
        shape.crown = ovalOf(spread.crown, GroundFrame(slope, widen(spread.crown.heading)));
    // h + h′ cos δ is close to a circle of radius h plus one that reaches from the origin straight uphill.
    const Vec2 uphill = spread.hSlope / 2.0 * frame.covector(slope);
    const double radius = spread.h + length(uphill);
    shape.flame = {narrow(radius * frame.along), narrow(radius * frame.across), narrow(frame.toMap(uphill))};
    return shape;
}

}  // namespace pyrodesic
