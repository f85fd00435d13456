#pragma once

#include <vector>

#include "provider/core/algorithm.h"

namespace pyrodesic {

// Each is defined in a file of this folder.
AlgorithmSpec spreadAlgorithm();
AlgorithmSpec spreadFromRatesAlgorithm();
AlgorithmSpec createExampleAlgorithm();

inline std::vector<AlgorithmSpec> allAlgorithms() {
    return {
        spreadAlgorithm(),
        spreadFromRatesAlgorithm(),
        createExampleAlgorithm(),
    };
}

}  // namespace pyrodesic
