#pragma once

#include <vector>

#include "provider/core/algorithm.h"

namespace pyrodesic {

struct NamedFuel {
    /// What FUEL_MODEL takes, such as "GR2".
    QString name;
    QString description;
};

/// The published fuels of a FUEL_SYSTEM. FCCS has none, since its fuelbeds come from the user's table.
std::vector<NamedFuel> namedFuels(int system);

/// The type that a fuel's parameter has while the desktop offers a list for it. Otherwise it is a string.
constexpr const char* kFuelNameType = "pyrodesic_fuel";
void setFuelListOffered(bool offered);

/// Optional text that names a fuel.
void addFuelName(Algorithm& algorithm, const Key& key);

}  // namespace pyrodesic
