#include "engine/features/path_tracer.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "engine/features/kinks.h"

namespace pyrodesic {
namespace {

/// Centres whose ∇T differ by less than this share lie on one smooth piece of the front.
constexpr float kSameFrontShare = 0.35F;
/// Steps are this long on broken ground, and grow on smooth ground while the path turns little in each.
constexpr double kShortStepCells = 0.5;
constexpr double kLongestStepCells = 4;
constexpr double kMostTurnSine = 0.05;
/// From this near, a path runs straight to its ignition.
constexpr double kLastStepCells = 3;

}  // namespace

Arrival arrivalAt(const Fire& fire, Vec2 point) {
    const Grid& grid = fire.grid();
    const Vec2 place{point.x / grid.cellWidthM - 0.5, point.y / grid.cellHeightM - 0.5};
    if (!(place.x >= -0.5 && place.y >= -0.5 && place.x < grid.columns && place.y < grid.rows)) return {};
    const Cell southWest{static_cast<int>(place.x + 1) - 1, static_cast<int>(place.y + 1) - 1};
    const Vec2f share = narrow({place.x - southWest.column, place.y - southWest.row});
    const int own = (place.x - southWest.column >= 0.5 ? 1 : 0) + (place.y - southWest.row >= 0.5 ? 2 : 0);
    const auto cellOf = [&](int q) { return southWest + Cell{q % 2, q / 2}; };
    if (fire.arrivals.unburnable(cellOf(own))) return {};

    std::array<Arrival, 4> corners;
    std::array<Vec2f, 4> offsets;
    std::array<float, 4> planes{};
    const ArrivalTile* tile = fire.arrivals.findTile(cellOf(own));
    const bool walled = tile != nullptr && tile->walls[indexInTile(cellOf(own))] != 0;
    const bool inOneTile = tile != nullptr && !walled && tileWindow(southWest).contains(cellOf(3));
    for (int q = 0; q < 4; ++q) {
        const Vec2 centre = grid.centre(cellOf(q));
        if (inOneTile) {
            corners[q] = tile->cells[indexInTile(cellOf(q))];
        } else if (!walled || lastOpenPoint(fire.arrivals, point, centre) == centre) {
            corners[q] = fire.arrivals.at(cellOf(q));
        }
        offsets[q] = narrow(point - centre);
        planes[q] = corners[q].minutes + dot(corners[q].slowness, offsets[q]);
    }
    // The point may lie across a crossover from its cell's centre: the front of a neighbour gets there first.
    int lead = own;
    for (int q = 0; q < 4; ++q) {
        const bool across = converge(corners[lead], corners[q], offsets[lead] - offsets[q]);
        if ((across || corners[lead].minutes == kNever) && planes[q] < planes[lead]) lead = q;
    }
    const Vec2f slowness = corners[lead].slowness;
    if (corners[lead].minutes == kNever || slowness == Vec2f{}) return corners[lead];

    std::array<float, 4> weights{};
    for (int q = 0; q < 4; ++q) {
        const Vec2f jump = corners[q].slowness - slowness;
        const bool same = dot(jump, jump) <= kSameFrontShare * kSameFrontShare * dot(slowness, slowness);
        weights[q] = static_cast<float>(same) *
                     (1e-6F + (q % 2 == 1 ? share.x : 1 - share.x) * (q >= 2 ? share.y : 1 - share.y));
    }
    const float perTotal = 1 / (weights[0] + weights[1] + weights[2] + weights[3]);
    Arrival blend{0, {}, {}};
    Vec2f offset;
    for (int q = 0; q < 4; ++q) {
        const float weight = perTotal * weights[q];
        blend.slowness = blend.slowness + weight * corners[q].slowness;
        blend.velocity = blend.velocity + weight * corners[q].velocity;
        offset = offset + weight * offsets[q];
        // From each centre T rises by the mean of the gradients there and here.
        blend.minutes += weight * std::min((corners[q].minutes + planes[q]) / 2 - planes[lead],
                                           std::numeric_limits<float>::max());
    }
    blend.minutes += planes[lead] + dot(blend.slowness, offset) / 2;
    return blend;
}

PathTracer::PathTracer(const Fire& fire) : fire_(fire) {
    if (fire.ignitions == nullptr) return;
    const Vec2 margin{fire.cellM(), fire.cellM()};
    for (const Ignition& ignition : *fire.ignitions) {
        Bounds box;
        for (const Path& path : ignition.shape.paths) {
            for (const Vec2 point : path) box.add(point);
        }
        sources_.push_back({&ignition, {box.low - margin, box.high + margin}});
    }
    std::stable_sort(sources_.begin(), sources_.end(), [](const Source& a, const Source& b) {
        return a.ignition->minutes < b.ignition->minutes;
    });
}

std::optional<TimedPoint> PathTracer::ignitionBehind(const Position& here) const {
    const Vec2 velocity = widen(here.arrival.velocity);
    const double reachMinutes = kLastStepCells * fire_.cellM() / length(velocity);
    auto source = std::partition_point(sources_.begin(), sources_.end(), [&](const Source& other) {
        return other.ignition->minutes < here.arrival.minutes - reachMinutes;
    });
    std::optional<TimedPoint> best;
    double leastMiss = fire_.cellM();
    for (; source != sources_.end() && source->ignition->minutes < here.arrival.minutes + reachMinutes / 4;
         ++source) {
        const Ignition& ignition = *source->ignition;
        const Vec2 foot = here.point - (here.arrival.minutes - ignition.minutes) * velocity;
        if (!source->box.contains(foot)) continue;
        const Vec2 start = nearestOnShape(ignition.shape, foot);
        if (length(start - foot) < leastMiss && lastOpenPoint(fire_.arrivals, here.point, start) == start) {
            leastMiss = length(start - foot);
            best = TimedPoint{start, ignition.minutes};
        }
    }
    return best;
}

std::optional<PathTracer::Position> PathTracer::earlierAt(const Position& here, Vec2 point) const {
    // A step must gain a fair share of the time that it takes, or a path could wander for ever.
    constexpr double kLeastGainCells = 0.02;
    const double leastGain = kLeastGainCells * fire_.cellM() / length(widen(here.arrival.velocity));
    if (lastOpenPoint(fire_.arrivals, here.point, point) != point) return std::nullopt;
    const Arrival arrival = arrivalAt(fire_, point);
    if (!(arrival.minutes < here.arrival.minutes - leastGain)) return std::nullopt;
    return Position{point, arrival};
}

std::optional<PathTracer::Position> PathTracer::stride(const Position& here, double lengthM) const {
    const Vec2 first = unit(widen(here.arrival.velocity));
    const auto keepsCourse = [&](Vec2f velocity) {
        return std::abs(cross(first, widen(velocity))) < kMostTurnSine * dot(first, widen(velocity));
    };
    const Vec2f middle = arrivalAt(fire_, here.point - lengthM / 2 * first).velocity;
    if (!keepsCourse(middle)) return std::nullopt;
    const std::optional<Position> next = earlierAt(here, here.point - lengthM * unit(widen(middle)));
    return next && keepsCourse(next->arrival.velocity) ? next : std::nullopt;
}

std::optional<PathTracer::Position> PathTracer::shortStep(const Position& here) const {
    const Vec2 step = -kShortStepCells * fire_.cellM() * unit(widen(here.arrival.velocity));
    // Where the way is barred or later, the path slides along the side of a cell.
    const bool mostlyX = std::abs(step.x) > std::abs(step.y);
    const Vec2 along = mostlyX ? Vec2{step.x, 0} : Vec2{0, step.y};
    for (const Vec2 way : {step, along, step - along, 2 * step}) {
        if (const std::optional<Position> next = earlierAt(here, here.point + way)) return next;
    }
    return std::nullopt;
}

std::optional<PathTracer::Position> PathTracer::hop(Vec2 from, float beforeMinutes) const {
    const Cell cell = fire_.grid().cellAt(from);
    std::optional<Position> best;
    // In a gale the fire may come down a lane so thin that the nearest earlier centre is cells away.
    for (int reach = 1; reach <= 4 && !best; ++reach) {
        const Window window = Window{cell.column, cell.row, 1, 1}.grown(reach);
        for (int i = 0; i < static_cast<int>(window.size()); ++i) {
            const Position other{fire_.grid().centre(window.cellAt(i)), fire_.arrivals.at(window.cellAt(i))};
            if (other.arrival.minutes < (best ? best->arrival.minutes : beforeMinutes) &&
                other.point != from && lastOpenPoint(fire_.arrivals, from, other.point) == other.point) {
                best = other;
            }
        }
    }
    return best;
}

void PathTracer::traceBack(Vec2 end, const std::function<bool(const TimedPoint&)>& take) const {
    Position here{end, arrivalAt(fire_, end)};
    double strideCells = 1;
    // Each hop goes to an earlier centre than the last, so the path ends.
    float lastHopMinutes = kNever;
    while (here.arrival.minutes < kNever && here.arrival.velocity != Vec2f{}) {
        if (const std::optional<TimedPoint> ignition = ignitionBehind(here)) {
            take(*ignition);
            return;
        }
        // Where a stride has just failed, the next is likely to.
        std::optional<Position> next =
            strideCells >= 1 ? stride(here, strideCells * fire_.cellM()) : std::nullopt;
        strideCells = next || strideCells < 1 ? std::min(2 * strideCells, kLongestStepCells)
                      : strideCells > 1       ? 1
                                              : 0.25;
        if (!next) next = shortStep(here);
        if (!next) {
            const float ownMinutes = fire_.arrivals.at(fire_.grid().cellAt(here.point)).minutes;
            next = hop(here.point, std::min(lastHopMinutes, std::max(ownMinutes, here.arrival.minutes)));
            if (!next) return;
            lastHopMinutes = next->arrival.minutes;
        }
        here = *next;
        if (!take({here.point, here.arrival.minutes})) return;
    }
}

TimedPath PathTracer::pathTo(const TimedPoint& end) const {
    TimedPath path{end};
    traceBack(end.point, [&](const TimedPoint& vertex) {
        path.push_back(vertex);
        return true;
    });
    return forwardPath(std::move(path));
}

TimedPath forwardPath(TimedPath backward) {
    for (std::size_t i = 1; i < backward.size(); ++i) {
        backward[i].minutes = std::clamp(backward[i].minutes, 0.0, std::max(0.0, backward[i - 1].minutes));
    }
    std::reverse(backward.begin(), backward.end());
    return backward;
}

}  // namespace pyrodesic
