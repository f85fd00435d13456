#include "provider/observed/comparison.h"

#include <algorithm>
#include <numeric>

namespace pyrodesic {
namespace {

/// A square metre. Overlays of equal outlines leave slivers far smaller than this.
constexpr double kLeastHectares = 1e-4;

std::optional<double> shareOfArea(double partHectares, double wholeHectares) {
    return wholeHectares >= kLeastHectares ? std::optional(partHectares / wholeHectares) : std::nullopt;
}

std::optional<FrontDistances> frontDistances(const Region& first, const Region& second) {
    constexpr int kPoints = 10'000;
    if (first.hectares() == 0 || second.hectares() == 0) return std::nullopt;
    // Each outline counts equally, so that a ragged one does not outweigh a smooth one.
    std::vector<double> distancesM = first.distancesTo(second, first.outlineM() / kPoints);
    const std::vector<double> backM = second.distancesTo(first, second.outlineM() / kPoints);
    distancesM.insert(distancesM.end(), backM.begin(), backM.end());
    std::sort(distancesM.begin(), distancesM.end());
    return FrontDistances{
        std::accumulate(distancesM.begin(), distancesM.end(), 0.0) / static_cast<double>(distancesM.size()),
        distancesM[distancesM.size() * 9 / 10], distancesM.back()};
}

}  // namespace

std::optional<double> Comparison::sorensen() const {
    return shareOfArea(2 * both.hectares(), simulatedHectares() + observedHectares());
}

std::optional<double> Comparison::jaccard() const {
    return shareOfArea(both.hectares(), simulatedHectares() + under.hectares());
}

std::optional<double> Comparison::overPrediction() const {
    return shareOfArea(over.hectares(), simulatedHectares());
}

std::optional<double> Comparison::underPrediction() const {
    return shareOfArea(under.hectares(), observedHectares());
}

std::optional<Comparison> compareFires(const Region& simulated, const Region& observed, const Region& initial,
                                       bool fillHoles, const Progress& progress) {
    const Region wholeSimulated = simulated.with(initial).withoutHoles();
    const Region wholeObserved = observed.with(initial).withoutHoles();
    if (!carryOn(progress, 0.2)) return std::nullopt;
    const Region simulatedGain = (fillHoles ? wholeSimulated : simulated).without(initial);
    const Region observedGain = (fillHoles ? wholeObserved : observed).without(initial);
    if (!carryOn(progress, 0.4)) return std::nullopt;
    Comparison comparison;
    comparison.both = simulatedGain.sharedWith(observedGain);
    if (!carryOn(progress, 0.55)) return std::nullopt;
    comparison.over = simulatedGain.without(observedGain);
    comparison.under = observedGain.without(simulatedGain);
    if (!carryOn(progress, 0.8)) return std::nullopt;
    comparison.fronts = frontDistances(wholeSimulated, wholeObserved);
    return comparison;
}

}  // namespace pyrodesic
