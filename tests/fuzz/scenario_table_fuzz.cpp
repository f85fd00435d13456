// The table of an ensemble's weather scenarios.

#include <cmath>
#include <cstdlib>

#include "engine/ensemble/scenario_table.h"
#include "tests/fuzz/fuzz_target.h"

namespace pyrodesic {

void fuzzOne(unsigned /*choices*/, std::string_view bytes) {
    for (const ScenarioRow& row : parseScenarioTable(decodeText("file", bytes), kKnots).rows) {
        const ScenarioRow::Wind wind = row.wind.value_or(ScenarioRow::Wind());
        const bool sound = row.weight >= 0 && std::isfinite(row.weight + wind.speedMS) && wind.speedMS >= 0 &&
                           wind.fromDeg >= 0 && wind.fromDeg < 360;
        if (!sound) std::abort();
    }
}

}  // namespace pyrodesic
