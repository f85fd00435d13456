#include "engine/front/handover.h"

#include <algorithm>
#include <cmath>

#include "engine/metric/metric.h"

namespace pyrodesic {
namespace {

Vec2 stepAcross(const Grid& grid, Side side) {
    return {kSideSteps[side].column * grid.cellWidthM, kSideSteps[side].row * grid.cellHeightM};
}

/// Arrival time has kinks only where fronts meet, and those are concave. So between two centres it rises by
/// no more than the steeper of their gradients says.
bool leavesBehind(const Arrival& from, const Arrival& to, Vec2f step) {
    constexpr float kSlackCells = 0.05F;
    const float excess =
        to.minutes - from.minutes - std::max(dot(from.slowness, step), dot(to.slowness, step));
    return excess > 0 &&
           excess * excess > kSlackCells * kSlackCells * dot(step, step) * dot(from.slowness, from.slowness);
}

/// How far along the front from a centre the trajectory through a point near it passes.
double asideOf(const Arrival& arrival, Vec2 offset) {
    const Vec2 slowness = widen(arrival.slowness);
    return cross(unit(slowness), offset - dot(slowness, offset) * widen(arrival.velocity));
}

/// The front's curvature at a centre, from its neighbours' normals. It errs on the convex side, which makes
/// the times round the centre late rather than early.
double curvatureAt(const ArrivalGrid& arrivals, Cell cell) {
    const Arrival& own = arrivals.at(cell);
    double curvature = 0;
    for (const Side side : {kSouth, kEast, kNorth, kWest}) {
        const Vec2f other = arrivals.at(cell + kSideSteps[side]).slowness;
        const Vec2 step = stepAcross(arrivals.grid(), side);
        const double aside = asideOf(own, step);
        if (dot(own.slowness, other) <= 0 || std::abs(aside) < 0.6 * length(step)) continue;
        curvature = std::max(curvature, cross(unit(own.slowness), unit(other)) / aside);
    }
    return curvature;
}

/// When a front that passed a centre at one time is so far ahead of it; behind it, if that is negative.
double minutesAfter(const Epochs& epochs, SmoothGround& ground, Cell cell, const Arrival& arrival,
                    double distanceM) {
    const Vec2 normal = unit(widen(arrival.slowness));
    const bool ahead = distanceM > 0;
    double minutes = arrival.minutes;
    for (double left = std::abs(distanceM); left > 0;) {
        const Epoch epoch = epochs.at(ahead ? minutes : std::nextafter(minutes, -kFarOffMinutes));
        const double speed = dot(normal, rayVelocity(ground.spreadAt(cell, epoch.sample), normal));
        const double span = ahead ? epoch.end - minutes : minutes - epoch.begin;
        if (speed > 0 && left <= speed * span) return minutes + std::copysign(left / speed, distanceM);
        if (std::isinf(span)) return ahead ? kFarOffMinutes : arrival.minutes;
        left -= speed * span;
        minutes = ahead ? epoch.end : epoch.begin;
    }
    return minutes;
}

Handover handoverAt(const Setting& setting, SmoothGround& ground, const ArrivalGrid& arrivals, Cell cell,
                    Side side) {
    const Arrival& own = arrivals.at(cell);
    const Vec2 slowness = widen(own.slowness);
    const double curvature = curvatureAt(arrivals, cell);
    Handover handover{cell + kSideSteps[side], opposite(side), {}};
    const Vec2 middle = stepAcross(setting.grid, side) / 2.0;
    const Vec2 along = stepAcross(setting.grid, static_cast<Side>((side + 3) % 4));
    for (int i = 0; i <= kSideParts; ++i) {
        const Vec2 to = middle + (double(i) / kSideParts - 0.5) * along;
        const double aside = asideOf(own, to);
        const double aheadM = dot(unit(slowness), to) + curvature * aside * aside / 2;
        handover.times[i] = static_cast<float>(setting.epochs.steady()
                                                   ? own.minutes + aheadM * length(slowness)
                                                   : minutesAfter(setting.epochs, ground, cell, own, aheadM));
    }
    return handover;
}

}  // namespace

std::vector<Handover> findHandovers(const Setting& setting, SmoothGround& ground, const ArrivalGrid& arrivals,
                                    const ArrivalTile& tile) {
    std::vector<Handover> handovers;
    const auto duration = static_cast<float>(setting.epochs.durationMinutes());
    std::array<Vec2f, 4> steps;
    for (const Side side : {kSouth, kEast, kNorth, kWest})
        steps[side] = narrow(stepAcross(setting.grid, side));
    for (int index = 0; index < kTileCells; ++index) {
        const Arrival& own = tile.cells[index];
        // The inside of an ignition spreads from its outline, not from the sides of its cells.
        if (own.minutes > duration || own.slowness == Vec2f{}) continue;
        const Cell local{index % kTileSide, index / kTileSide};
        const Cell cell = local + Cell{tile.window.column, tile.window.row};
        for (const Side side : {kSouth, kEast, kNorth, kWest}) {
            const Cell beyond = local + kSideSteps[side];
            const bool inside = ((beyond.column | beyond.row) & ~(kTileSide - 1)) == 0;
            const Arrival& other =
                inside ? tile.cells[indexInTile(beyond)] : arrivals.at(cell + kSideSteps[side]);
            if (leavesBehind(own, other, steps[side]) && setting.grid.contains(cell + kSideSteps[side])) {
                handovers.push_back(handoverAt(setting, ground, arrivals, cell, side));
            }
        }
    }
    return handovers;
}

}  // namespace pyrodesic
