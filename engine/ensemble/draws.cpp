#include "engine/ensemble/draws.h"

#include <functional>
#include <numeric>

#include "engine/ensemble/dice.h"

namespace pyrodesic {
namespace {

/// The fractional parts of the golden ratio and of √2. Multiples of the pair fill the unit square evenly.
constexpr double kGoldenStep = 0.6180339887498949;
constexpr double kSilverStep = 0.4142135623730951;

std::uint64_t strideThrough(std::uint64_t round) {
    auto stride = static_cast<std::uint64_t>(kGoldenStep * static_cast<double>(round));
    while (std::gcd(stride, round) != 1) ++stride;
    return stride;
}

}  // namespace

Draws::Deck::Deck(const std::vector<double>& weights) : turns(weights.size()) {
    if (std::adjacent_find(weights.begin(), weights.end(), std::not_equal_to<>()) == weights.end()) return;
    totals.resize(weights.size());
    std::partial_sum(weights.begin(), weights.end(), totals.begin());
    turns = 1;
}

Draws::Draws(std::uint64_t seed, const Variation& variation, const std::vector<double>& weatherWeights,
             const std::vector<double>& ignitionWeights)
    : seed_(seed),
      variation_(variation),
      weathers_(weatherWeights),
      ignitions_(ignitionWeights),
      stride_(strideThrough(weathers_.turns * ignitions_.turns)) {}

Draw Draws::of(std::int64_t run, const Adjustments& base) const {
    Dice order(seed_, 0, Stream::Order);
    const std::uint64_t round = weathers_.turns * ignitions_.turns;
    const std::uint64_t turn = (order.bits() % round + static_cast<std::uint64_t>(run) * stride_) % round;
    const auto deal = [&](const Deck& deck, std::uint64_t inTurn, double step) -> std::size_t {
        const double share = std::fmod(order.uniform() + static_cast<double>(run) * step, 1);
        return deck.totals.empty() ? inTurn : itemAtShare(deck.totals, share);
    };
    const auto factor = [&](Stream stream, double deviation) {
        return static_cast<float>(Dice(seed_, run, stream).factor(deviation));
    };
    const auto shift = [&](Stream stream, double deviation) {
        return static_cast<float>(deviation * Dice(seed_, run, stream).normal());
    };

    Draw draw;
    draw.weather = deal(weathers_, turn % weathers_.turns, kGoldenStep);
    draw.ignition = deal(ignitions_, turn / weathers_.turns, kSilverStep);
    draw.adjustments = base;
    draw.adjustments.windFactor *= factor(Stream::WindSpeed, variation_.windSpeed);
    draw.adjustments.rateFactor *= factor(Stream::Rate, variation_.rate);
    draw.adjustments.windTurnDeg += shift(Stream::WindDirection, variation_.windDirectionDeg);
    draw.adjustments.deadMoistureShift += shift(Stream::DeadMoisture, variation_.deadMoisture);
    draw.adjustments.liveMoistureShift += shift(Stream::LiveMoisture, variation_.liveMoisture);
    draw.emberSeed = Dice(seed_, run, Stream::Embers).bits();
    draw.emberFactor = factor(Stream::EmberDensity, variation_.emberDensity);
    return draw;
}

}  // namespace pyrodesic
