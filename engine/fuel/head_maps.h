#pragma once

#include <cstdint>
#include <vector>

#include "engine/fuel/fuel_medium.h"
#include "engine/fuel/spotting_distance.h"

namespace pyrodesic {

/// The maps of a head fire in every cell.
enum HeadMap : std::uint8_t {
    kHeadRate,
    kHeadDirection,
    kHeadIntensity,
    kHeadFlame,
    kHeadType,
    kHeadSpotDistance,
    kHeadCrownFraction,
    kHeadHeat,
    kHeadConsumption
};

/// Fills one array for each `HeadMap`, by `Window::indexOf`. Ground that does not burn gets 0. What has no
/// value is left as it is: cells without a height, a fuel or weather, and the direction where none is
/// fastest. The spotting distance needs a stand, and the consumption FBP fuels. Returns the number of
/// burnable cells without weather.
int fillHeadMaps(const FuelMedium& medium, const Window& window, double minutes, const Stand* stand,
                 const std::vector<float*>& maps);

}  // namespace pyrodesic
