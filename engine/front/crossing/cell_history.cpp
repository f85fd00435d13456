#include "engine/front/crossing/cell_history.h"

#include <algorithm>
#include <cmath>

#include "engine/front/crossing/retime.h"
#include "engine/metric/metric.h"

namespace pyrodesic {

Vec2f centreSlowness(const Coefficients<float>& metric, const Source& source, const SegmentTimes& times,
                     const Runs& runs) {
    const float along = runs.along[kCentreNode];
    const Vec2f way = source.way(kCentreNode, along);
    const float span = cross(source.third, way);
    if (along <= 0 || along >= kSideParts ||
        span * span <= 1e-4F * dot(way, way) * dot(source.third, source.third)) {
        return slownessAlong(metric, way);
    }
    // Snell's law keeps the part of ∇T along the side. In a narrow ellipse that fixes the normal far better
    // than the run's direction does.
    return (runs.travelMinutes[kCentreNode] * leftOf(source.third) -
            slopeAlong(times, mostBendOf(metric, source), along) * leftOf(way)) /
           span;
}

Coefficients<float> CellHistory::cross(Patch& patch, int index, const Source& source,
                                       const SegmentTimes& times, const NodeValues& known, Runs& runs) {
    const float earliest = *std::min_element(times.begin(), times.end());
    legs_.open(patch, index, earliest);

    // The mean spread is taken from the earliest time on the source until the fire has had time to cross.
    const double from = legs_.metresAt(earliest);
    const double to = legs_.metresAt(std::min(times[1], times[2])) + cellSizeM_;
    std::size_t last = 0;
    while (legs_[last].end < kFarOffMinutes && legs_[last].metresAt(legs_[last].end) < to) ++last;
    spells_.clear();
    for (std::size_t number = 0; number <= last; ++number) {
        const Leg& leg = legs_[number];
        const double metres = std::min(to, leg.metresAt(leg.end)) - std::max(from, leg.metres);
        if (metres > 0) spells_.push_back({&leg.spread, metres / leg.pace});
    }
    if (spells_.empty()) {
        runs.arrivalMinutes.fill(kFarOffMinutes);
        return coefficientsOf<float>(Spread{});
    }
    const Spread mean = meanOverTime(spells_);
    const Coefficients<float> metric = coefficientsOf<float>(mean);
    SegmentTimes clock;
    for (std::size_t i = 0; i < times.size(); ++i) {
        clock[i] = static_cast<float>((legs_.metresAt(times[i]) - from) / paceOf(mean));
    }
    findRuns(metric, source, clock, runs);

    constexpr double kToleranceCells = 5e-4;
    NodeValues normalX;
    NodeValues normalY;
    findNormals(metric, source, runs, normalX, normalY);
    const RetimeLimits limits{known, mostBendOf(metric, source),
                              static_cast<float>(kToleranceCells * cellSizeM_)};
    retime(legs_, roughShapeOf(mean), source, times, limits, runs, normalX, normalY);
    centreNormal_ = {normalX[kCentreNode], normalY[kCentreNode]};
    return metric;
}

float CellHistory::endOfStraightRun(Patch& patch, int index, float startMinutes, Vec2f way) {
    legs_.open(patch, index, startMinutes);
    double left = 1;
    for (std::size_t number = legs_.numberAt(startMinutes);; ++number) {
        const Leg& leg = legs_[number];
        const double begin = std::max<double>(leg.begin, startMinutes);
        const double whole = travelMinutes(leg.spread, widen(way));
        if (begin + left * whole <= leg.end) return static_cast<float>(begin + left * whole);
        if (leg.end >= kFarOffMinutes) return kFarOffMinutes;
        left -= (leg.end - begin) / whole;
    }
}

Arrival CellHistory::centre(float minutes) {
    // Rounding may put the time just outside the leg in which the fire moved.
    std::size_t number = legs_.numberAt(minutes);
    while (number > 0 && legs_[number].pace <= 0) --number;
    const Vec2 velocity = rayVelocity(legs_[number].spread, centreNormal_);
    const double speed = dot(centreNormal_, velocity);
    if (!(speed > 0)) return {minutes, {}, {}};
    return {minutes, narrow(centreNormal_ / speed), narrow(velocity)};
}

}  // namespace pyrodesic
