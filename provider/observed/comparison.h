#pragma once

#include <optional>

#include "provider/observed/region.h"

namespace pyrodesic {

/// How far two outlines lie apart: from points evenly along each to the nearest point of the other.
struct FrontDistances {
    double meanM = 0;
    /// Nine tenths of the points are nearer than this.
    double mostM = 0;
    double greatestM = 0;
};

/// A simulated and an observed fire at one time (docs/observed.md). An index is missing where it would be
/// 0/0.
struct Comparison {
    Region both;
    /// Only simulated, and only observed.
    Region over;
    Region under;
    /// Of the outer outlines of the whole fires. Missing if one is empty.
    std::optional<FrontDistances> fronts;

    [[nodiscard]] double simulatedHectares() const { return both.hectares() + over.hectares(); }
    [[nodiscard]] double observedHectares() const { return both.hectares() + under.hectares(); }
    [[nodiscard]] std::optional<double> sorensen() const;
    [[nodiscard]] std::optional<double> jaccard() const;
    /// The share of the simulated area that was not observed to burn.
    [[nodiscard]] std::optional<double> overPrediction() const;
    /// The share of the observed area that the simulation missed.
    [[nodiscard]] std::optional<double> underPrediction() const;
};

/// Ground in `initial` counts for neither fire. Nothing if it was cancelled.
std::optional<Comparison> compareFires(const Region& simulated, const Region& observed, const Region& initial,
                                       bool fillHoles, const Progress& progress);

}  // namespace pyrodesic
