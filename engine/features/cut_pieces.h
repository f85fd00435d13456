#pragma once

#include <optional>
#include <vector>

#include "engine/features/cut_samples.h"
#include "engine/features/kinks.h"
#include "engine/features/workers.h"

namespace pyrodesic {

/// On a fuel map the locus hides for a cell or two wherever it runs along a fuel edge.
constexpr int kLongestGapCells = 3;

/// A load that goes to any line that passes a cell, as a trap's goes to the line that closes it.
struct CellLoad {
    Cell cell;
    double loadM = 0;
};

/// The samples of the cut locus in each of the fire's tiles, in the order of their cells. Nothing if it was
/// cancelled.
///
/// Kinks that touch make a *piece*. A fuel map has tens of thousands, and nearly all are minor. So only this
/// many are sampled, or all for 0: those of most rough load, with the pieces that continue them beyond a gap.
std::optional<std::vector<std::vector<CutSample>>> sampleHeaviestPieces(const Fire& fire,
                                                                        const std::vector<TileKinks>& kinks,
                                                                        const std::vector<CellLoad>& extras,
                                                                        std::size_t count,
                                                                        const Workers& workers);

}  // namespace pyrodesic
