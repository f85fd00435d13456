#pragma once

#include "engine/fuel/fuel_system.h"
#include "engine/text/text_file.h"

namespace pyrodesic {

/// FCCS fuelbeds from the summary table of Fuel and Fire Tools (fccs_summary.csv). Each burns as the standard
/// model that the table matches it with, its rate and flame length scaled by the table's percentages. The
/// user's own scenario is taken where one was run, else the benchmark.
FuelSystem fccsSystem(const TextFile& summary);

}  // namespace pyrodesic
