#include "engine/front/crossing/tip.h"

#include <algorithm>

#include "engine/front/epochs.h"

namespace pyrodesic {

std::optional<TipRun> aimTip(const Coefficients<float>& metric, const std::array<Source, 4>& sides,
                             const NodeValues& nodes, const Tip& entered) {
    const Vec2f slope{metric.slopeX, metric.slopeY};
    const Vec2f along{headOf(metric).alongX, headOf(metric).alongY};
    // A metre on the ground.
    const Vec2f heading = along - dot(slope, along) / (1 + dot(slope, slope)) * slope;
    const float minutesAMetre = travelMinutes(metric, heading);
    if (!(minutesAMetre < kFarOffMinutes)) return std::nullopt;

    const auto placeOf = [&](int node) { return sides[kSouth].way(node, 0); };
    const auto lagOf = [&](const Tip& tip) { return tip.minutes - minutesAMetre * dot(along, tip.place); };
    int best = 0;
    float leastLag = kNever;
    for (int node = 0; node < kOutlineNodes - 1; ++node) {
        const float lag = lagOf({{sides[kSouth].toNodeX[node], sides[kSouth].toNodeY[node]}, nodes[node]});
        best += (node - best) * static_cast<int>(lag < leastLag);
        leastLag = std::min(leastLag, lag);
    }
    const Tip from = leastLag < lagOf(entered) ? Tip{placeOf(best), nodes[best]} : entered;

    const Vec2f size = placeOf(kNorth * kSideParts);
    const auto room = [](float place, float step, float end) {
        return step == 0 ? kNever : ((step > 0 ? end : 0) - place) / step;
    };
    const float toColumn = room(from.place.x, heading.x, size.x);
    const float toRow = room(from.place.y, heading.y, size.y);
    const Side byColumn = heading.x > 0 ? kEast : kWest;
    const Side byRow = heading.y > 0 ? kNorth : kSouth;
    const Side side = toColumn < toRow ? byColumn : byRow;
    const Vec2f way = std::max(0.0F, std::min(toColumn, toRow)) * heading;
    const Vec2f exit = from.place + way;

    const Vec2f third = sides[side].third;
    const float thirds = dot(exit - placeOf(side * kSideParts), third) / dot(third, third);
    const int part = std::clamp(static_cast<int>(thirds), 0, kSideParts - 1);
    const float* ends = &nodes[side * kSideParts + part];
    const Vec2f step{static_cast<float>(kSideSteps[side].column), static_cast<float>(kSideSteps[side].row)};
    constexpr float kToleranceCells = 0.02F;
    return TipRun{from,
                  lagOf(from),
                  kToleranceCells * size.x * minutesAMetre,
                  way,
                  side,
                  exit - Vec2f{step.x * size.x, step.y * size.y},
                  ends[0] + (thirds - static_cast<float>(part)) * (ends[1] - ends[0])};
}

}  // namespace pyrodesic
