#pragma once

#include "engine/front/crossing/huygens.h"
#include "engine/front/crossing/legs.h"

namespace pyrodesic {

struct RetimeLimits {
    /// A run that cannot beat its time here may be left unfinished, no earlier than that.
    const NodeValues& known;
    /// `mostBendOf` the mean spread.
    float mostBendMinutes;
    float toleranceM;
};

/// Gives runs that were found in a mean spread the times that they take through a cell's legs.
///
/// Where nothing varies in space a front keeps its normal n and advances along it by C(t) = ∫ H(t, n) dt
/// (Richards 1990). So a run d from a start at t₀ ends at the latest, over n, of the times at which
/// C(t) − C(t₀) = n·d. Between the source's four times it is C that is interpolated, which is exact for a
/// straight front whatever the weather does. H is that of the rough shapes, and d is the run that the mean's
/// rough shape makes in the same time, so that their errors cancel as the weather steadies.
///
/// The normals come in as those in the mean spread and go out as unit vectors that solve this.
void retime(Legs& legs, const RoughShape& mean, const Source& source, const SegmentTimes& times,
            const RetimeLimits& limits, Runs& runs, NodeValues& normalX, NodeValues& normalY);

}  // namespace pyrodesic
