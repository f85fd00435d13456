#pragma once

#include <vector>

#include "provider/core/algorithm.h"

namespace pyrodesic {

// Each is defined in a file of this folder.
AlgorithmSpec spreadAlgorithm();
AlgorithmSpec spreadFromRatesAlgorithm();
AlgorithmSpec comparePerimetersAlgorithm();
AlgorithmSpec calibrateAlgorithm();
AlgorithmSpec triggerBuffersAlgorithm();
AlgorithmSpec fireBehaviourAlgorithm();
AlgorithmSpec progressionMapAlgorithm();
AlgorithmSpec createExampleAlgorithm();
AlgorithmSpec indicatricesAlgorithm();
AlgorithmSpec burnProbabilityAlgorithm();
AlgorithmSpec mergeShardsAlgorithm();

inline std::vector<AlgorithmSpec> allAlgorithms() {
    return {
        spreadAlgorithm(),
        spreadFromRatesAlgorithm(),
        indicatricesAlgorithm(),
        fireBehaviourAlgorithm(),
        progressionMapAlgorithm(),
        createExampleAlgorithm(),
        comparePerimetersAlgorithm(),
        calibrateAlgorithm(),
        triggerBuffersAlgorithm(),
        burnProbabilityAlgorithm(),
        mergeShardsAlgorithm(),
    };
}

}  // namespace pyrodesic
