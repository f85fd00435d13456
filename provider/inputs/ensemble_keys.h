#pragma once

#include "engine/ensemble/ensemble.h"
#include "provider/core/algorithm.h"
#include "provider/inputs/working_grid.h"

namespace pyrodesic {

/// The keys of `spread`, RUNS, and all that varies between runs.
void addEnsembleParameters(Algorithm& algorithm);

struct EnsembleInputs {
    Ensemble ensemble;
    WorkingGrid grid;
};

/// It logs what varies, and warns of variation that has no effect.
EnsembleInputs readEnsemble(const Call& call);

}  // namespace pyrodesic
