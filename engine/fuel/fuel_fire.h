#pragma once

#include <optional>
#include <vector>

#include "engine/front/solve.h"
#include "engine/fuel/spotting.h"

namespace pyrodesic {

/// What a fire in fuel may do besides spreading steadily from its front.
struct Growth {
    std::optional<SpottingOptions> spotting;
    bool acceleration = false;
};

struct FuelFire {
    Solution solution;
    std::vector<SpotFire> spotFires;
};

/// `solve`, with spotting and acceleration. `medium` is `fuel` itself, or `fuel` within its burn periods.
FuelFire solveFuelFire(const FuelMedium& fuel, const Medium& medium, Scenario scenario, const Growth& growth,
                       const Progress& progress = {});

}  // namespace pyrodesic
