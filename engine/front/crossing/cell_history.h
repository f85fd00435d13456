#pragma once

#include <vector>

#include "engine/front/arrival_grid.h"
#include "engine/front/crossing/huygens.h"
#include "engine/front/crossing/legs.h"
#include "engine/metric/mixing.h"

namespace pyrodesic {

/// Crosses one cell while its spread changes with time.
///
/// The runs are found in the cell's mean spread, on a clock that goes as fast as the fire does and stands
/// still when it does. `retime` then gives each the time that it takes in the spread as it really changes.
class CellHistory {
public:
    CellHistory(const Epochs& epochs, double cellSizeM) : legs_(epochs), cellSizeM_(cellSizeM) {}

    /// As `findRuns`, for the cell of a patch. A run that cannot beat the time in `known` may be left
    /// unfinished, no earlier than that. Returns the mean metric.
    Coefficients<float> cross(Patch& patch, int index, const Source& source, const SegmentTimes& times,
                              const NodeValues& known, Runs& runs);

    /// How the last crossing's run reached the centre.
    [[nodiscard]] Arrival centre(float minutes);

    float endOfStraightRun(Patch& patch, int index, float startMinutes, Vec2f way);

private:
    Legs legs_;
    double cellSizeM_;
    std::vector<Spell> spells_;
    Vec2 centreNormal_;
};

/// ∇T at the centre, from the run that `findRuns` found to it.
Vec2f centreSlowness(const Coefficients<float>& metric, const Source& source, const SegmentTimes& times,
                     const Runs& runs);

}  // namespace pyrodesic
