#pragma once

#include <optional>
#include <vector>

#include "engine/features/crossovers.h"

namespace pyrodesic {

/// Gives lines and pockets their severity, and keeps the worst as `CrossoverOptions::limit` says. Nothing if
/// it was cancelled.
std::optional<Crossovers> listCrossovers(const Fire& fire, std::vector<CutLine> lines,
                                         const std::vector<Pocket>& pockets, std::size_t limit,
                                         const Workers& workers);

}  // namespace pyrodesic
