#pragma once

#include "engine/ensemble/ensemble.h"
#include "provider/core/algorithm.h"
#include "provider/inputs/fire_keys.h"

namespace pyrodesic {

/// WEATHER_SCENARIOS and SCENARIO_TABLE.
void addScenarioParameters(Algorithm& algorithm);

struct ScenarioInputs {
    /// With the first weather, whose clock times the ignitions and the barriers.
    SpreadInputs spread;
    /// Without scenarios, the one weather of the keys.
    std::vector<WeatherScenario> weathers;
};

/// Reads the keys of `spread`, and each scenario as if its values had been given under those keys.
ScenarioInputs readScenarioInputs(const Call& call);

}  // namespace pyrodesic
