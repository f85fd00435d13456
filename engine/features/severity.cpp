#include "engine/features/severity.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace pyrodesic {
namespace {

/// The longest flames that hand crews can work against.
constexpr double kReferenceFlameM = 1.2;

float notchDeg(const Fire& fire, const CutSample& sample) {
    const Grid& grid = fire.grid();
    const Vec2f size = narrow({grid.cellWidthM, grid.cellHeightM});
    const Vec2f perCell{1 / size.x, 1 / size.y};
    const Vec2f middle = narrow(sample.point - grid.centre(sample.cell));
    const Vec2f across = static_cast<float>(kNotchRadiusM) * sample.across;
    // Rounds without a call. Below the bias it is one too high, which is harmless on cells so tiny.
    const auto nearest = [](float cells) {
        constexpr int kBias = 1 << 20;
        return static_cast<int>(double{cells} + (kBias + 0.5)) - kBias;
    };
    // Minutes until each point of the circle burns; NaN where it cannot.
    std::array<float, kNotchSpokes + 1> left{};
    const std::array<Vec2, kNotchSpokes>& spokes = notchSpokes();
    for (int k = 0; k < kNotchSpokes; ++k) {
        const Vec2f spoke = narrow(spokes[k]);
        const Vec2f way = middle + spoke.x * across + spoke.y * leftOf(across);
        const Cell step{nearest(way.x * perCell.x), nearest(way.y * perCell.y)};
        const Arrival& arrival = fire.arrivals.at(sample.cell + step);
        const Vec2f within =
            way - Vec2f{static_cast<float>(step.column) * size.x, static_cast<float>(step.row) * size.y};
        left[k] = arrival.minutes - sample.minutes + dot(arrival.slowness, within);
        if (left[k] == kNever && fire.arrivals.unburnable(sample.cell + step)) left[k] = NAN;
    }
    left.back() = left.front();
    // Ground that cannot burn counts as half burned, so that a shore makes no notch.
    const auto alone = [](float minutes) {
        return 0.25F * static_cast<float>(static_cast<int>(minutes <= 0) + static_cast<int>(!(minutes > 0)));
    };
    float burned = 0;
    for (int k = 0; k < kNotchSpokes; ++k) {
        const float a = left[k];
        const float b = left[k + 1];
        const bool crossed = (a <= 0) != (b <= 0) && std::isfinite(a + b);
        burned += crossed ? -std::min(a, b) / std::abs(a - b) : alone(a) + alone(b);
    }
    return std::max(0.0F, 360 * burned / kNotchSpokes - 180);
}

}  // namespace

const std::array<Vec2, kNotchSpokes>& notchSpokes() {
    static const std::array<Vec2, kNotchSpokes> kSpokes = [] {
        std::array<Vec2, kNotchSpokes> spokes;
        for (int k = 0; k < kNotchSpokes; ++k) spokes[k] = towardAzimuth(360.0 * k / kNotchSpokes);
        return spokes;
    }();
    return kSpokes;
}

float loadPerMetre(const Fire& fire, const CutSample& sample) {
    return loadPerMetre(headOnShare(notchDeg(fire, sample)), headOnShare(sample.angleDeg),
                        sample.closingMMin);
}

double pocketLoadM(double fuelHectares, double rateMMin) {
    // Twice its width, but a pocket narrower than the notch's circle counts for less, as a short crease does.
    const double area = fuelHectares * 1e4;
    return std::min(2 * std::sqrt(area), area / kNotchRadiusM) *
           std::sqrt(2 * rateMMin / kReferenceClosingMMin);
}

double flameFactor(double flameLengthM) {
    return flameLengthM > 0 ? std::clamp(std::sqrt(flameLengthM / kReferenceFlameM), 0.5, 2.0) : 1;
}

double flameLengthAround(const Fire& fire, Vec2 point) {
    if (fire.medium == nullptr) return 0;
    const Grid& grid = fire.grid();
    const Cell southWest = grid.cellAt(point - Vec2{grid.cellWidthM, grid.cellHeightM} / 2);
    const Window window{southWest.column, southWest.row, 2, 2};
    const auto patch = fire.medium->patch(window);
    double sum = 0;
    int count = 0;
    for (int i = 0; i < static_cast<int>(window.size()); ++i) {
        const Arrival& arrival = fire.arrivals.at(window.cellAt(i));
        if (!fire.burned(arrival) || arrival.slowness == Vec2f{}) continue;
        sum += patch->flameLengthM(i, arrival.minutes, unit(widen(arrival.slowness)));
        ++count;
    }
    return count > 0 ? sum / count : 0;
}

double severityOf(double loadM) { return std::min(100.0, 25 * std::log10(1 + loadM)); }

}  // namespace pyrodesic
