#pragma once

#include "engine/ensemble/tally.h"
#include "provider/core/algorithm.h"
#include "provider/outputs/output_set.h"

namespace pyrodesic {

/// The maps and numbers of an ensemble, and CONDITIONAL.
void addEnsembleOutputs(Algorithm& algorithm);

/// The keys of the maps that are wanted.
QStringList wantedChanceMaps(const OutputSet& outputs);

/// What those maps need.
Measures measuresFor(const OutputSet& outputs);

/// Writes and commits the maps of a complete tally, logs what befell its runs, and returns the algorithm's
/// results. It fails if no run could be lit.
QVariantMap writeEnsemble(const Call& call, const Tally& tally, OutputSet& outputs, const Workers& workers);

}  // namespace pyrodesic
