#include "engine/triggers/lead_times.h"

#include <algorithm>

#include "engine/front/shape_cells.h"
#include "engine/triggers/reversed_medium.h"

namespace pyrodesic {
namespace {

void keepEarliest(Solution& worst, const Solution& other) {
    for (const ArrivalTile* from : other.arrivals.tiles()) {
        ArrivalTile& to = worst.arrivals.tile({from->window.column, from->window.row});
        if (!to.described) {
            to = *from;
            continue;
        }
        for (int i = 0; i < kTileCells; ++i) {
            if (from->cells[i].minutes < to.cells[i].minutes) to.cells[i] = from->cells[i];
        }
    }
    if (other.edgeMinutes)
        worst.edgeMinutes = std::min(*other.edgeMinutes, worst.edgeMinutes.value_or(kNever));
    worst.cancelled = other.cancelled;
}

}  // namespace

Solution solveLeadTimes(const std::vector<Approach>& approaches, const Scenario& scenario,
                        const Progress& progress) {
    const auto solveOne = [&](std::size_t index) {
        const Approach& approach = approaches.at(index);
        return solve(*reversedMedium(*approach.medium, approach.arrivalMinutes), scenario, [&](double share) {
            return carryOn(progress,
                           (static_cast<double>(index) + share) / static_cast<double>(approaches.size()));
        });
    };
    Solution worst = solveOne(0);
    for (std::size_t index = 1; index < approaches.size() && !worst.cancelled; ++index)
        keepEarliest(worst, solveOne(index));
    return worst;
}

double unburnableShare(const ArrivalGrid& arrivals, const Shape& shape) {
    double whole = 0;
    double unburnable = 0;
    forEachSegment(shape, [&](Vec2 start, Vec2 end) {
        forEachPiece(arrivals.grid(), start, end, [&](Cell cell, Vec2 from, Vec2 to) {
            const double weight = shape.kind == Shape::Kind::Points ? 1 : length(to - from);
            whole += weight;
            if (arrivals.unburnable(cell)) unburnable += weight;
        });
    });
    return whole > 0 ? unburnable / whole : 0;
}

}  // namespace pyrodesic
