#include "engine/front/crossing/legs.h"

#include <cmath>

namespace pyrodesic {
namespace {

constexpr double kMostStray = 8 * 0.005;

/// Roughly how much the velocities of two spreads differ, m/min.
double changeBetween(const Spread& one, const Spread& other) {
    const auto drift = [](const Ellipse& wind) { return wind.a * wind.eccentricity * wind.heading; };
    return std::abs(paceOf(one) - paceOf(other)) + length(drift(one.wind) - drift(other.wind));
}

}  // namespace

void Legs::open(Patch& patch, int index, double minutes) {
    if (patch_ == &patch && index_ == index && minutes >= start_ && numberAt(minutes) < 2) return;
    patch_ = &patch;
    index_ = index;
    start_ = minutes;
    legs_.clear();
}

void Legs::addLeg() {
    const double begin = legs_.empty() ? start_ : legs_.back().end;
    const double metres = legs_.empty() ? 0 : legs_.back().metresAt(begin);
    // A leg may add half to the time so far. A fire taken as steady strays within a leg by the leg's length
    // times its change of velocity, over eight; that may be half a percent of the distance so far.
    Epoch epoch = epochs_->at(begin, (begin - start_) / 2);
    Spread spread = patch_->spread(index_, epoch.sample);
    const double change = legs_.empty() ? 0 : changeBetween(legs_.back().spread, spread);
    if (change * (epoch.end - begin) > kMostStray * metres) {
        const Epoch shorter =
            epochs_->at(begin, std::sqrt(kMostStray * metres * (epoch.end - begin) / change));
        if (shorter.sample != epoch.sample) spread = patch_->spread(index_, shorter.sample);
        epoch = shorter;
    }
    legs_.push_back(
        {begin, std::min(epoch.end, kFarOffMinutes), spread, roughShapeOf(spread), paceOf(spread), metres});
}

std::size_t Legs::numberAt(double minutes) {
    std::size_t number = 0;
    while ((*this)[number].end <= minutes && legs_[number].end < kFarOffMinutes) ++number;
    return number;
}

}  // namespace pyrodesic
