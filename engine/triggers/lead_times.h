#pragma once

#include <memory>
#include <vector>

#include "engine/front/solve.h"

namespace pyrodesic {

/// One way in which a fire may come: through a medium, so that it arrives at a minute of that medium.
struct Approach {
    std::shared_ptr<const Medium> medium;
    double arrivalMinutes = 0;
};

/// For each cell, the least time that a fire needs from there to the scenario's ignitions, over one or more
/// approaches (docs/triggers.md). Each takes one solve. The scenario's duration is the longest time of
/// interest; it must have no spotter, and barriers only that stand throughout. Of the solution, `burnedCells`
/// is that of the first approach.
Solution solveLeadTimes(const std::vector<Approach>& approaches, const Scenario& scenario,
                        const Progress& progress = {});

/// The share of a shape's points, lines or outline that lies on the grid in cells that cannot burn.
double unburnableShare(const ArrivalGrid& arrivals, const Shape& shape);

}  // namespace pyrodesic
