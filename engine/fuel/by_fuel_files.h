#pragma once

#include <map>

#include "engine/fuel/fuel_system.h"
#include "engine/text/text_file.h"

// FARSITE's files of values by fuel. A line starts with a fuel's number or short name, and the maps are by
// `FuelType::number`. Every fault is an InputError that names the file, the line and the value.

namespace pyrodesic {

/// An .fms file: the 1 h, 10 h, 100 h, herb and woody moisture of each fuel. Number 0 stands for all others.
std::map<int, SurfaceMoisture> parseMoistureFile(const TextFile& file, const FuelSystem& system);

/// An .adj file: a factor on each fuel's rate. One for number 0 goes to all that have none.
std::map<int, float> parseAdjustmentFile(const TextFile& file, const FuelSystem& system);

}  // namespace pyrodesic
