#pragma once

#include <optional>
#include <vector>

#include "engine/features/cut_samples.h"
#include "engine/features/workers.h"

namespace pyrodesic {

/// The cut locus as a graph without cycles: each sample joined to those next to it along the locus.
struct CutForest {
    std::vector<CutSample> samples;
    /// The neighbours of sample i are `neighbours[firstNeighbour[i]]` up to those of i + 1.
    std::vector<int> firstNeighbour;
    std::vector<int> neighbours;
    /// The samples of each tree.
    std::vector<std::vector<int>> trees;

    template <typename Visit>
    void forEachNeighbour(int sample, Visit visit) const {
        for (int k = firstNeighbour[sample]; k < firstNeighbour[sample + 1]; ++k) visit(neighbours[k]);
    }
};

/// Joins the samples of each of the fire's tiles, over gaps of a few cells but never over a barrier or ground
/// that cannot burn. Nothing if it was cancelled.
std::optional<CutForest> joinCutSamples(const Fire& fire, const std::vector<std::vector<CutSample>>& byTile,
                                        const Workers& workers);

}  // namespace pyrodesic
