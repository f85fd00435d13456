#include "engine/fuel/head_maps.h"

#include "engine/fuel/fbp.h"

namespace pyrodesic {

int fillHeadMaps(const FuelMedium& medium, const Window& window, double minutes, const Stand* stand,
                 const std::vector<float*>& maps) {
    const std::unique_ptr<FuelPatch> patch = medium.fuelPatch(window);
    const std::vector<Cover>& covers = patch->covers();
    const bool fbp = medium.inputs().system->crowning == FuelSystem::Crowning::ByFuelType;
    int withoutWeather = 0;
    for (int index = 0; index < static_cast<int>(covers.size()); ++index) {
        if (!patch->hasData(index)) continue;
        const bool burnable = covers[index] != kUnburnable;
        if (burnable && !patch->hasWeather(index, minutes)) {
            ++withoutWeather;
            continue;
        }
        const HeadFire head = burnable ? patch->head(index, minutes) : HeadFire{};
        const Behaviour& behaviour = head.behaviour;
        maps[kHeadRate][index] = head.rateMMin;
        if (head.direction != Vec2{}) {
            const auto azimuth = static_cast<float>(azimuthDeg(head.direction));
            maps[kHeadDirection][index] = azimuth < 360 ? azimuth : 0;
        }
        maps[kHeadIntensity][index] = behaviour.intensityKwM;
        maps[kHeadFlame][index] = behaviour.flameLengthM;
        maps[kHeadType][index] = static_cast<float>(behaviour.type);
        maps[kHeadCrownFraction][index] = behaviour.crownFraction;
        maps[kHeadHeat][index] = behaviour.heatKjM2;
        if (fbp) maps[kHeadConsumption][index] = behaviour.heatKjM2 / kFlamingHeatKjKg;
        if (stand == nullptr) continue;
        maps[kHeadSpotDistance][index] =
            !burnable ? 0
                      : static_cast<float>(maxSpotDistanceM(*stand, patch->site(index, minutes), behaviour,
                                                            medium.inputs().weather.windHeight));
    }
    return withoutWeather;
}

}  // namespace pyrodesic
