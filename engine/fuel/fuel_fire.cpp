#include "engine/fuel/fuel_fire.h"

#include "engine/fuel/acceleration.h"
#include "engine/fuel/fbp.h"

namespace pyrodesic {

FuelFire solveFuelFire(const FuelMedium& fuel, const Medium& medium, Scenario scenario, const Growth& growth,
                       const Progress& progress) {
    std::optional<Spotting> spotting;
    if (growth.spotting) {
        SpottingOptions options = *growth.spotting;
        if (growth.acceleration) options.delayMinutes += 1 / fbpAcceleration(0);
        scenario.spotter = spotting.emplace(fuel, options).spotter();
    }
    std::optional<Acceleration> acceleration;
    if (growth.acceleration) acceleration.emplace(fuel, scenario);
    FuelFire fire{solve(medium, acceleration ? acceleration->delayed() : scenario, progress), {}};
    if (spotting) fire.spotFires = spotting->spotFires(fire.solution.arrivals, scenario.durationMinutes);
    if (acceleration) acceleration->correct(fire.solution);
    return fire;
}

}  // namespace pyrodesic
