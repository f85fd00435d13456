#pragma once

#include <vector>

#include "engine/fuel/fuel_model.h"
#include "engine/text/table.h"

// Custom fuel models from text. Every fault is an InputError that names the file, the line and the value.

namespace pyrodesic {

/// A FARSITE .fmd file in its old or new form, or ELMFIRE's fuel_models.csv.
std::vector<FuelModel> parseModelLines(const TextFile& file);

/// The header test for `parseModelTable`.
HeaderTest isModelHeader();

/// A table with one model a row, whose titles give the units (docs/fuels.md).
std::vector<FuelModel> parseModelTable(const Table& table);

}  // namespace pyrodesic
