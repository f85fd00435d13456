#include "engine/features/severity.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace pyrodesic {
namespace {

constexpr double kNotchRadiusM = 100;
constexpr double kReferenceClosingMMin = 10;
/// The longest flames that hand crews can work against.
constexpr double kReferenceFlameM = 1.2;
/// The weight of the angle at the line itself. It ranks the crossovers of fires too small to have a notch.
constexpr double kLocalAngleWeight = 0.02;

double headOnShare(double angleDeg) { return (1 - std::cos(radians(angleDeg))) / 2; }

/// The angle of a crossover for a crew, which does not care about every rock: the share of a circle around it
/// that has burned by then, in degrees beyond the 180 of a straight front.
double notchDeg(const Fire& fire, const CutSample& sample) {
    constexpr int kSpokes = 16;
    static const std::array<Vec2, kSpokes> kDirections = [] {
        std::array<Vec2, kSpokes> directions;
        for (int k = 0; k < kSpokes; ++k) directions[k] = towardAzimuth(360.0 * k / kSpokes);
        return directions;
    }();
    // Minutes until each point of the circle burns; NaN where it cannot.
    std::array<double, kSpokes> left{};
    const Vec2 across = kNotchRadiusM * widen(sample.across);
    for (int k = 0; k < kSpokes; ++k) {
        const Vec2 point = sample.point + kDirections[k].x * across + kDirections[k].y * leftOf(across);
        left[k] = fire.minutesAt(point) - sample.minutes;
        if (std::isinf(left[k]) && fire.arrivals.unburnable(fire.grid().cellAt(point))) left[k] = NAN;
    }
    // Ground that cannot burn counts as half burned, so that a shore makes no notch.
    const auto alone = [](double minutes) { return std::isnan(minutes) ? 0.5 : minutes <= 0 ? 1.0 : 0.0; };
    double burned = 0;
    for (int k = 0; k < kSpokes; ++k) {
        const double a = left[k];
        const double b = left[(k + 1) % kSpokes];
        const bool crossed = std::isfinite(a + b) && (a <= 0) != (b <= 0);
        burned += crossed ? -std::min(a, b) / std::abs(a - b) : (alone(a) + alone(b)) / 2;
    }
    return std::max(0.0, 360 * burned / kSpokes - 180);
}

}  // namespace

double loadPerMetre(const Fire& fire, const CutSample& sample) {
    return ((1 - kLocalAngleWeight) * headOnShare(notchDeg(fire, sample)) +
            kLocalAngleWeight * headOnShare(sample.angleDeg)) *
           std::sqrt(sample.closingMMin / kReferenceClosingMMin);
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
    const Cell middle = fire.grid().cellAt(point);
    const Window window = Window{middle.column, middle.row, 1, 1}.grown(1);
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
