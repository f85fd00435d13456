#include "engine/front/fan/fan.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/front/fan/launch.h"
#include "engine/front/fan/spacing.h"
#include "engine/front/fan/sweep.h"

namespace pyrodesic {
namespace {

// Distances in cells.
constexpr double kStep = 1.5;
constexpr double kSpacing = 2;
constexpr double kWideStep = 32;
constexpr double kWideSpacing = 24;
/// The smooth ground that an ignition needs round it. Cell crossing cannot take over from a smaller fan
/// without losing accuracy.
constexpr double kLaunchClearance = 8;
/// How far the front goes past the end of the run, so that the last isochrone can be interpolated.
constexpr double kOverrun = 1.5;

/// Short strands let slow parts of the front take long steps.
constexpr std::size_t kMostRays = 48;
/// A step should change no velocity by more than this share through the weather alone.
constexpr double kMostChange = 0.04;

Extent extentOf(std::initializer_list<Vec2> points) {
    Extent box{*points.begin(), *points.begin()};
    for (const Vec2 point : points) box.add(point);
    return box;
}

double topSpeed(const Strand& strand) {
    double squared = 0;
    for (const Ray& ray : strand.rays)
        squared = std::max(squared, ray.alive ? dot(ray.velocity, ray.velocity) : 0);
    return std::sqrt(squared);
}

Strand partOf(const Strand& strand, std::size_t first, std::size_t last) {
    const auto begin = strand.rays.begin();
    return {{begin + static_cast<std::ptrdiff_t>(first), begin + static_cast<std::ptrdiff_t>(last) + 1},
            strand.minutes,
            strand.wide,
            strand.stepMinutes};
}

}  // namespace

Fan::Fan(const Setting& setting, SmoothGround& ground, ArrivalGrid& arrivals)
    : setting_(setting),
      ground_(ground),
      arrivals_(arrivals),
      cellSizeM_(std::min(setting.grid.cellWidthM, setting.grid.cellHeightM)) {}

void Fan::ignite(const Ignition& ignition) {
    const Vec2 clearance = kLaunchClearance * Vec2{setting_.grid.cellWidthM, setting_.grid.cellHeightM};
    for (Strand& strand : launchRays(setting_.grid, ignition)) {
        for (Ray& ray : strand.rays) {
            ray.alive = ground_.isSmooth({ray.position - clearance, ray.position + clearance});
            if (ray.alive) ground_.steer(ray, ignition.minutes);
        }
        queueLinked(strand, [&](std::size_t i) { return strand.rays[i].alive && strand.rays[i + 1].alive; });
    }
}

double Fan::widestM(const Strand& strand) const {
    return (strand.wide ? kWideSpacing : kSpacing) * cellSizeM_;
}

double Fan::stepFor(const Strand& strand, double reachM) const {
    const double duration = setting_.epochs.durationMinutes();
    if (strand.minutes >= duration) return std::min(reachM, 3 * cellSizeM_) / topSpeed(strand);
    const Epoch span = setting_.epochs.between(strand.minutes);
    double step = std::min((span.end - span.begin) / 4, reachM / topSpeed(strand));
    if (strand.stepMinutes > 0) step = std::min(step, strand.stepMinutes);
    return std::min(step, std::min(span.end, duration) - strand.minutes);
}

bool Fan::sortByGround(Strand& strand) {
    const double step = stepFor(strand, kWideStep * cellSizeM_);
    const double now = setting_.epochs.justBefore(strand.minutes + step);
    const auto onUniform = [&](std::size_t i) {
        const Ray& one = strand.rays[i];
        const Ray& other = strand.rays[i + 1];
        return ground_.isUniform(extentOf({one.position, other.position, one.position + step * one.velocity,
                                           other.position + step * other.velocity}),
                                 now);
    };
    const std::size_t links = strand.rays.size() - 1;
    if (!strand.wide) {
        std::size_t link = 0;
        while (link < links && onUniform(link)) ++link;
        strand.wide = link == links;
        return true;
    }
    std::vector<bool> uniform(links);
    for (std::size_t i = 0; i < links; ++i) uniform[i] = onUniform(i);
    if (std::find(uniform.begin(), uniform.end(), false) == uniform.end()) return true;
    queueLinked(strand, [&](std::size_t i) { return uniform[i]; });
    strand.wide = false;
    queueLinked(strand, [&](std::size_t i) { return !uniform[i]; });
    return false;
}

void Fan::advance() {
    Strand strand = std::move(strands_.begin()->second);
    strands_.erase(strands_.begin());
    const Epochs& epochs = setting_.epochs;
    if (strand.minutes >= epochs.durationMinutes() && !(topSpeed(strand) * kFarOffMinutes > cellSizeM_))
        return;
    if (!sortByGround(strand)) return;

    Strand next = strand;
    double step = stepFor(strand, (strand.wide ? kWideStep : kStep) * cellSizeM_);
    while (!stepRays(strand, step, next)) step = next.stepMinutes;
    sweepAndKeep(strand, next);
    ground_.forgetIdle();
}

bool Fan::stepRays(const Strand& strand, double minutes, Strand& next) {
    const Epochs& epochs = setting_.epochs;
    const Epoch span = epochs.between(strand.minutes);
    const double stop = std::min(span.end, epochs.durationMinutes());
    const bool overrunning = strand.minutes >= epochs.durationMinutes();
    next.minutes = strand.minutes + minutes;
    if (!overrunning && next.minutes > stop - 1e-6 * minutes) next.minutes = stop;
    const double now = epochs.justBefore(next.minutes);
    const bool changing = std::isfinite(span.end - span.begin);

    double change = 0;
    for (std::size_t i = 0; i < strand.rays.size(); ++i) {
        const Ray& from = strand.rays[i];
        Ray& to = next.rays[i] = from;
        to.position = from.position + minutes * from.velocity;
        if (overrunning) to.overrunM += minutes * from.normalSpeed();
        if (strand.wide && !changing) continue;
        to.normal = unit(from.normal + minutes * from.turnRate * leftOf(from.normal));
        ground_.steer(to, now);
        if (!to.alive) continue;
        to.position = from.position + minutes / 2 * (from.velocity + to.velocity);
        to.normal = unit(from.normal + minutes / 2 * (from.turnRate + to.turnRate) * leftOf(from.normal));
        if (changing && to.velocity != from.velocity) {
            change = std::max(change, 2 * length(to.velocity - from.velocity) /
                                          (length(to.velocity) + length(from.velocity)));
        }
    }
    const double shortest = (span.end - span.begin) / 64;
    next.stepMinutes = change > 0 ? std::max(shortest, minutes * kMostChange / change) : 0;
    return change <= 2 * kMostChange || minutes <= shortest;
}

void Fan::sweepAndKeep(const Strand& strand, const Strand& next) {
    const std::size_t links = strand.rays.size() - 1;
    const Epochs& epochs = setting_.epochs;
    const double now = epochs.justBefore(next.minutes);
    const bool certain = strand.wide && epochs.steady();
    const auto isSpent = [&](const Ray& ray) {
        return ray.overrunM > kOverrun * std::max(setting_.grid.cellWidthM, setting_.grid.cellHeightM) ||
               next.minutes > kFarOffMinutes || isLate({ray, next.minutes}, arrivals_);
    };
    std::vector<bool> linked(links);
    for (std::size_t i = 0; i < links; ++i) {
        const Ray& left = next.rays[i];
        const Ray& right = next.rays[i + 1];
        if (!left.alive || !right.alive) continue;
        const Extent box =
            extentOf({strand.rays[i].position, strand.rays[i + 1].position, left.position, right.position});
        if (!certain && !(strand.wide ? ground_.isUniform(box, now) : ground_.isSmooth(box))) continue;
        sweepTriangle({strand.rays[i], strand.minutes}, {strand.rays[i + 1], strand.minutes},
                      {right, next.minutes}, arrivals_);
        sweepTriangle({strand.rays[i], strand.minutes}, {right, next.minutes}, {left, next.minutes},
                      arrivals_);
        // Neighbours that cross at a slight angle stay linked, and one of them goes when they are respaced.
        const bool torn = crossed(left, right) && tooFarApart(left, right, cellSizeM_ / 2, 3);
        linked[i] = !torn && !(isSpent(left) && isSpent(right));
    }

    if (next.minutes >= epochs.durationMinutes() || epochs.between(next.minutes).begin != next.minutes) {
        return queueLinked(next, [&](std::size_t i) { return linked[i]; });
    }
    // The weather may step at a key time.
    Strand after = next;
    for (Ray& ray : after.rays) {
        if (ray.alive) ground_.steer(ray, after.minutes);
    }
    queueLinked(after,
                [&](std::size_t i) { return linked[i] && after.rays[i].alive && after.rays[i + 1].alive; });
}

template <typename Linked>
void Fan::queueLinked(const Strand& strand, Linked linked) {
    std::size_t first = 0;
    for (std::size_t last = 0; last < strand.rays.size(); ++last) {
        if (last + 1 < strand.rays.size() && linked(last)) continue;
        if (last > first) queue(partOf(strand, first, last));
        first = last + 1;
    }
}

void Fan::queue(Strand strand) {
    respace(strand);
    std::size_t first = 0;
    const std::size_t count = strand.rays.size();
    const std::size_t longest = count > kMostRays ? kMostRays / 2 : kMostRays;
    for (std::size_t last = 0; last < count; ++last) {
        const bool holds = last + 1 < count && strand.rays[last].alive && strand.rays[last + 1].alive;
        if (holds && last - first < longest) continue;
        if (last > first) strands_.emplace(strand.minutes, partOf(strand, first, last));
        first = holds ? last : last + 1;
    }
}

void Fan::respace(Strand& strand) {
    constexpr double kCrowded = 1.6;
    constexpr int kMostHalvings = 6;
    const std::vector<Ray> rays = std::exchange(strand.rays, {});
    strand.rays.reserve(rays.size() + 8);
    strand.rays.push_back(rays.front());
    for (std::size_t i = 1; i < rays.size(); ++i) {
        const Ray& last = strand.rays.back();
        if (i + 1 < rays.size() && !tooFarApart(last, rays[i + 1], widestM(strand), kCrowded)) {
            sweepTriangle({last, strand.minutes}, {rays[i], strand.minutes}, {rays[i + 1], strand.minutes},
                          arrivals_);
        } else {
            fillGap(strand, rays[i], kMostHalvings);
        }
    }
}

// NOLINTNEXTLINE(misc-no-recursion): `depth` bounds it.
void Fan::fillGap(Strand& strand, const Ray& next, int depth) {
    const Ray last = strand.rays.back();
    if (depth == 0 || !last.alive || !next.alive || crossed(last, next) ||
        !tooFarApart(last, next, widestM(strand))) {
        return strand.rays.push_back(next);
    }
    Ray middle = rayBetween(last, next);
    const double duration = setting_.epochs.durationMinutes();
    ground_.steer(middle, std::min(strand.minutes, setting_.epochs.justBefore(duration)));
    middle.alive =
        middle.alive && ground_.isSmooth(extentOf({last.position, middle.position, next.position}));
    if (middle.alive) {
        sweepTriangle({last, strand.minutes}, {middle, strand.minutes}, {next, strand.minutes}, arrivals_);
    }
    fillGap(strand, middle, depth - 1);
    fillGap(strand, next, depth - 1);
}

}  // namespace pyrodesic
