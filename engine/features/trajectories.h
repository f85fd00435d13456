#pragma once

#include <optional>
#include <vector>

#include "engine/features/crossovers.h"
#include "engine/features/outline.h"
#include "engine/features/path_tracer.h"

namespace pyrodesic {

struct Trajectory {
    /// From the ignition on.
    TimedPath path;
    /// It ends on a crossover line, and not on the last front, a barrier or the map's edge.
    bool cut = false;
};

/// A fan of the fire's paths whose ends lie about `spacingM` apart, or for 0 a sixteenth of the fire's size.
/// `last` is the outline at the end of the run. Paths may share their first part, as they do round the end of
/// a barrier, but never cross. Nothing if it was cancelled.
std::optional<std::vector<Trajectory>> findTrajectories(const Fire& fire, const Outline& last,
                                                        const std::vector<ListedLine>& lines, double spacingM,
                                                        const Progress& progress);

}  // namespace pyrodesic
