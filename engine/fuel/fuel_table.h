#pragma once

#include "engine/fuel/fuel_system.h"
#include "engine/text/text_file.h"

namespace pyrodesic {

/// A system as the user's FUEL_TABLE changes it. A lookup table replaces all of its codes, so that one left
/// out is reported instead of keeping its standard meaning. Custom models, for Rothermel's system only, are
/// added. Every fault is an InputError that names the file, the line and the value.
FuelSystem withFuelTable(const FuelSystem& system, const TextFile& file);

}  // namespace pyrodesic
