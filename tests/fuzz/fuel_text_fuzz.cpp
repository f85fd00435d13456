// Fuel tables of every system, and FARSITE's files of moisture and rate adjustments.

#include <array>

#include "engine/fuel/by_fuel_files.h"
#include "engine/fuel/fbp_system.h"
#include "engine/fuel/fccs_system.h"
#include "engine/fuel/fuel_table.h"
#include "engine/fuel/kitral_system.h"
#include "engine/fuel/rothermel_system.h"
#include "tests/fuzz/fuzz_target.h"

namespace pyrodesic {

void fuzzOne(unsigned choices, std::string_view bytes) {
    static const std::array<FuelSystem, 3> kSystems{rothermelSystem(), fbpSystem(), kitralSystem()};
    const TextFile file = decodeText("file", bytes);
    const unsigned parser = choices % 6;
    if (parser < kSystems.size()) withFuelTable(kSystems[parser], file);
    if (parser == 3) fccsSystem(file);
    if (parser == 4) parseMoistureFile(file, kSystems[0]);
    if (parser == 5) parseAdjustmentFile(file, kSystems[0]);
}

}  // namespace pyrodesic
