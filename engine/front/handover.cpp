#include "engine/front/handover.h"

#include <algorithm>
#include <cmath>
#include <optional>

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

/// How the front bends at a centre: a point that is `asideOf` it by s lies curvature · s² / 2 further ahead
/// of the front than of its tangent. It errs on the convex side, which makes times late rather than early.
/// There is none unless rays reached a neighbour behind and one aside, nor where they fan out too fast for
/// those to tell, as next to an ignition.
std::optional<double> curvatureAt(const Epochs& epochs, SmoothGround& ground, const ArrivalGrid& arrivals,
                                  Cell cell) {
    constexpr float kWidestSquaredTurn = 0.3F;
    const Arrival& own = arrivals.at(cell);
    const Vec2 normal = unit(widen(own.slowness));
    double curvature = 0;
    bool knownBehind = false;
    bool knownAside = false;
    for (const Side side : {kSouth, kEast, kNorth, kWest}) {
        const Arrival& other = arrivals.at(cell + kSideSteps[side]);
        if (other.slowness == Vec2f{}) continue;
        const Vec2 step = stepAcross(arrivals.grid(), side);
        const Vec2 otherNormal = unit(widen(other.slowness));
        const double aside = asideOf(own, step);
        const bool isAside = std::abs(aside) >= 0.6 * length(step);
        knownBehind = knownBehind || other.minutes < own.minutes;
        knownAside = knownAside || isAside;
        if (dot(otherNormal - normal, step) <= 0) continue;
        const float ours = dot(own.slowness, other.velocity);
        if (ours <= 0 || ours * dot(other.slowness, own.velocity) < 1 - kWidestSquaredTurn)
            return std::nullopt;
        if (!isAside) continue;
        // It is T that is quadratic across a narrow head, so the turn is weighted by the fronts' speeds.
        double slower = length(other.slowness) / length(own.slowness);
        if (!epochs.steady()) {
            const Spread& spread = ground.spreadAt(cell, epochs.justBefore(own.minutes));
            slower =
                dot(normal, rayVelocity(spread, normal)) / dot(otherNormal, rayVelocity(spread, otherNormal));
        }
        curvature = std::max(curvature, slower * cross(normal, otherNormal) / aside);
    }
    return knownBehind && knownAside ? std::optional(curvature) : std::nullopt;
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

Handover handoverAt(const Setting& setting, SmoothGround& ground, const Arrival& own, double curvature,
                    Cell cell, Side side) {
    const Vec2 slowness = widen(own.slowness);
    Handover handover{cell + kSideSteps[side], opposite(side), {}, {}};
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

void handOver(const Setting& setting, SmoothGround& ground, const ArrivalGrid& arrivals,
              const ArrivalTile& tile, Crossing& crossing) {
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
            if (!leavesBehind(own, other, steps[side]) || !setting.grid.contains(cell + kSideSteps[side]))
                continue;
            if (const std::optional<double> curvature = curvatureAt(setting.epochs, ground, arrivals, cell)) {
                crossing.post(handoverAt(setting, ground, own, *curvature, cell, side));
            } else {
                crossing.post(Spark{cell, setting.grid.centre(cell), setting.grid.centre(cell), own.minutes});
                break;
            }
        }
    }
}

}  // namespace pyrodesic
