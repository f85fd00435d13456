#include "engine/front/handover.h"

#include <algorithm>
#include <cmath>
#include <limits>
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

/// The change of ∇T a metre along one axis, from the neighbour that best continues the cell's own front.
std::optional<Vec2> slownessChange(const ArrivalGrid& arrivals, Cell cell, Side forward) {
    const Arrival& own = arrivals.at(cell);
    std::optional<Vec2> change;
    double leastMisfit = std::numeric_limits<double>::infinity();
    for (const Side side : {forward, opposite(forward)}) {
        const Arrival& other = arrivals.at(cell + kSideSteps[side]);
        const Vec2 step = stepAcross(arrivals.grid(), side);
        const Vec2 difference = widen(other.slowness - own.slowness);
        const double misfit =
            std::abs(other.minutes - own.minutes - dot(widen(own.slowness) + difference / 2.0, step));
        if (misfit < leastMisfit && length(difference) < 0.3 * length(own.slowness)) {
            leastMisfit = misfit;
            change = difference / (step.x + step.y);
        }
    }
    return change;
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
    const std::optional<Vec2> perX = slownessChange(arrivals, cell, kEast);
    const std::optional<Vec2> perY = slownessChange(arrivals, cell, kNorth);
    const double xx = perX ? perX->x : 0;
    const double yy = perY ? perY->y : 0;
    const double xy = perX && perY ? (perX->y + perY->x) / 2 : 0;

    Handover handover{cell + kSideSteps[side], opposite(side), {}};
    const Vec2 middle = stepAcross(setting.grid, side) / 2.0;
    const Vec2 along = stepAcross(setting.grid, static_cast<Side>((side + 3) % 4));
    for (int i = 0; i <= kSideParts; ++i) {
        const Vec2 to = middle + (double(i) / kSideParts - 0.5) * along;
        const double later = dot(slowness, to) + (xx * to.x * to.x + yy * to.y * to.y) / 2 + xy * to.x * to.y;
        handover.times[i] =
            static_cast<float>(setting.epochs.steady() ? own.minutes + later
                                                       : minutesAfter(setting.epochs, ground, cell, own,
                                                                      later / length(slowness)));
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
