#include "engine/front/crossing/legs.h"

namespace pyrodesic {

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
    // A leg may add half to the time so far, and as much to the distance.
    constexpr double kGrowth = 0.5;
    Epoch epoch = epochs_->at(begin, kGrowth * (begin - start_));
    Spread spread = patch_->spread(index_, epoch.sample);
    if (paceOf(spread) * (epoch.end - begin) > kGrowth * metres) {
        const Epoch shorter = epochs_->at(begin, kGrowth * metres / paceOf(spread));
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
