#pragma once

#include <vector>

#include "provider/core/algorithm.h"

namespace pyrodesic {

// Each is defined in the file of its name.

inline std::vector<AlgorithmSpec> allAlgorithms() { return {}; }

}  // namespace pyrodesic
