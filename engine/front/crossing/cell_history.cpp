#include "engine/front/crossing/cell_history.h"

#include <algorithm>
#include <cmath>

#include "engine/metric/metric.h"

namespace pyrodesic {
namespace {

double paceOf(const Spread& spread) { return std::max(spread.wind.a + spread.h, spread.crown.a); }

}  // namespace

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
    return (runs.travelMinutes[kCentreNode] * leftOf(source.third) - slopeAlong(times, along) * leftOf(way)) /
           span;
}

const CellHistory::Leg& CellHistory::leg(std::size_t number) {
    while (legs_.size() <= number) {
        const double begin = legs_.empty() ? start_ : legs_.back().end;
        const double metres =
            legs_.empty() ? 0 : legs_.back().metres + legs_.back().pace * (begin - legs_.back().begin);
        const Epoch epoch = epochs_.at(begin, begin - start_);
        const Spread spread = patch_->spread(index_, epoch.sample);
        legs_.push_back({begin, epoch.end, spread, RoughSupport(spread), paceOf(spread), metres});
    }
    return legs_[number];
}

std::size_t CellHistory::legAt(double minutes) {
    std::size_t number = 0;
    while (leg(number).end <= minutes) ++number;
    return number;
}

double CellHistory::metresAt(double minutes) {
    const Leg& now = leg(legAt(minutes));
    return now.metres + now.pace * (minutes - now.begin);
}

double CellHistory::advance(double startMetres, Vec2 normal, double distanceM, double limitMinutes) {
    for (std::size_t number = 0;; ++number) {
        const Leg& now = leg(number);
        const double begin =
            now.pace > 0 ? now.begin + std::max(0.0, startMetres - now.metres) / now.pace : now.end;
        if (begin < now.end) {
            const double speed = now.support(normal);
            if (speed > 0 && begin + distanceM / speed <= now.end) {
                return std::min(begin + distanceM / speed, limitMinutes);
            }
            distanceM -= speed * (now.end - begin);
        }
        if (now.end >= limitMinutes) return limitMinutes;
    }
}

void CellHistory::cross(Patch& patch, int index, const Source& source, const SegmentTimes& times,
                        const NodeValues& known, Runs& runs) {
    patch_ = &patch;
    index_ = index;
    start_ = *std::min_element(times.begin(), times.end());
    legs_.clear();

    // The mean spread is taken from the earliest time on the source until the fire has had time to cross.
    const double enough = metresAt(std::min(times[1], times[2])) + cellSizeM_;
    spells_.clear();
    std::size_t count = 1;
    while (std::isfinite(leg(count - 1).end) && metresAt(leg(count - 1).end) < enough) ++count;
    for (std::size_t number = 0; number < count; ++number) {
        const Leg& now = legs_[number];
        if (now.pace <= 0) continue;
        spells_.push_back({&now.spread, std::min(now.end - now.begin, (enough - now.metres) / now.pace)});
    }
    if (spells_.empty()) {
        runs.arrivalMinutes = known;
        for (float& minutes : runs.arrivalMinutes) minutes = std::min<float>(minutes, kFarOffMinutes);
        return;
    }
    const Spread mean = meanOverTime(spells_);
    const Coefficients<float> metric = coefficientsOf<float>(mean);
    const RoughSupport support(mean);
    const double pace = paceOf(mean);

    SegmentTimes clock;
    for (std::size_t i = 0; i < times.size(); ++i) clock[i] = static_cast<float>(metresAt(times[i]) / pace);
    findRuns(metric, source, clock, runs);
    for (int node = 0; node < kNodes; ++node) {
        const Vec2f way = source.way(node, runs.along[node]);
        const double travel = runs.travelMinutes[node];
        const double limit = std::min<double>(known[node], kFarOffMinutes);
        float& minutes = runs.arrivalMinutes[node];
        if (dot(way, way) < 1e-8 * cellSizeM_ * cellSizeM_) {
            minutes = times[std::lround(runs.along[node])];
        } else if (travel >= kFarOffMinutes) {
            minutes = static_cast<float>(limit);
        } else if (node != kCentreNode && count == 1 && start_ + minutes <= legs_[0].end &&
                   legs_[0].pace > 0) {
            minutes = static_cast<float>(start_ + minutes);
        } else {
            const Vec2 normal = widen(node == kCentreNode ? centreSlowness(metric, source, clock, runs)
                                                          : slownessAlong(metric, way));
            if (node == kCentreNode) centreNormal_ = normal;
            minutes = static_cast<float>(
                advance((minutes - travel) * pace, normal, travel * support(normal), limit));
        }
    }
    std::fill(runs.arrivalMinutes.begin() + kNodes, runs.arrivalMinutes.end(), kNever);
}

Arrival CellHistory::centre(float minutes) {
    // Rounding may put the time just outside the leg in which the fire moved.
    std::size_t number = legAt(std::max<double>(start_, minutes));
    while (number > 0 && legs_[number].pace <= 0) --number;
    const Vec2 velocity = rayVelocity(legs_[number].spread, centreNormal_);
    const double speed = dot(centreNormal_, velocity);
    if (!(speed > 0)) return {minutes, {}, {}};
    return {minutes, narrow(centreNormal_ / speed), narrow(velocity)};
}

}  // namespace pyrodesic
