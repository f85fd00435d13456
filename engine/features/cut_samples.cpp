#include "engine/features/cut_samples.h"

#include <algorithm>
#include <cmath>

#include "engine/features/kinks.h"
#include "engine/features/severity.h"

namespace pyrodesic {
namespace {

float turnDeg(const Arrival& a, const Arrival& b) {
    const float cosine =
        dot(a.slowness, b.slowness) / std::sqrt(dot(a.slowness, a.slowness) * dot(b.slowness, b.slowness));
    return static_cast<float>(degrees(1)) * std::acos(std::clamp(cosine, -1.0F, 1.0F));
}

/// The turn between the next two centres, if it may be part of one bend with a turn in this sense. Where the
/// rate changes gently even a smooth bend does not converge; where it jumps, a turn is only refraction.
float bendDeg(const Arrival& a, const Arrival& b, Vec2f toward, float sense) {
    constexpr float kGentleRatio = 1.3F;
    const float sizeA = dot(a.slowness, a.slowness);
    const float sizeB = dot(b.slowness, b.slowness);
    const bool gentle = std::max(sizeA, sizeB) < kGentleRatio * kGentleRatio * std::min(sizeA, sizeB);
    return converge(a, b, toward) || (gentle && sense * cross(a.slowness, b.slowness) > 0) ? turnDeg(a, b)
                                                                                           : 0;
}

}  // namespace

std::optional<CutSample> cutSampleAt(const Fire& fire, Cell cell, Side side) {
    // Within this share of the turns before and after it, a turn belongs to a smooth bend.
    constexpr float kSmoothShare = 0.8F;
    const ArrivalGrid& arrivals = fire.arrivals;
    const Cell step = kSideSteps[side];
    const Arrival& a = arrivals.at(cell);
    const Arrival& b = arrivals.at(cell + step);
    if (std::max(a.minutes, b.minutes) == kNever || arrivals.hasWall(cell, side)) return std::nullopt;
    const Vec2f toward{static_cast<float>(step.column), static_cast<float>(step.row)};
    const Arrival& before = arrivals.at(cell + kSideSteps[opposite(side)]);
    const Arrival& after = arrivals.at(cell + step + step);
    const float angle = turnDeg(a, b);
    const float sense = cross(a.slowness, b.slowness);
    const float around = bendDeg(before, a, toward, sense) + bendDeg(b, after, toward, sense);
    if (!(angle >= kSmoothShare * around)) return std::nullopt;

    const Vec2 from = fire.grid().centre(cell);
    const Vec2 way = fire.grid().centre(cell + step) - from;
    const Vec2 jump = widen(a.slowness - b.slowness);
    const auto planeA = [&](double share) { return a.minutes + share * dot(widen(a.slowness), way); };
    const auto planeB = [&](double share) { return b.minutes + (share - 1) * dot(widen(b.slowness), way); };
    const double share = std::clamp((planeB(0) - planeA(0)) / dot(jump, way), 0.0, 1.0);
    // The planes meet far away: one side burned long after the other, as when the fire has waited.
    if (std::abs(planeA(share) - planeB(share)) > length(jump) * length(way)) return std::nullopt;

    CutSample sample;
    sample.point = from + share * way;
    sample.cell = cell;
    sample.minutes = static_cast<float>(
        std::max<double>(std::min(planeA(share), planeB(share)), std::min(a.minutes, b.minutes)));
    sample.angleDeg = angle;
    sample.kinkDeg = angle - around / 2;
    sample.across = narrow(unit(jump));
    sample.closingMMin = dot(a.velocity - b.velocity, sample.across);
    sample.loadPerMetre = loadPerMetre(fire, sample);
    return sample;
}

}  // namespace pyrodesic
