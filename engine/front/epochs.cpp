#include "engine/front/epochs.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace pyrodesic {

Epochs::Epochs(std::vector<double> keyMinutes, double durationMinutes)
    : keys_(std::move(keyMinutes)), duration_(durationMinutes) {
    const auto late = std::lower_bound(keys_.begin(), keys_.end(), duration_);
    if (late == keys_.end()) return;
    keys_.erase(late, keys_.end());
    if (!keys_.empty()) keys_.push_back(duration_);
}

Epoch Epochs::between(double minutes) const {
    constexpr double kForever = std::numeric_limits<double>::infinity();
    if (steady()) return {-kForever, kForever, 0};
    const auto after = std::upper_bound(keys_.begin(), keys_.end(), minutes);
    if (after == keys_.begin()) return {-kForever, *after, justBefore(*after)};
    if (after == keys_.end()) return {keys_.back(), kForever, std::min(keys_.back(), justBefore(duration_))};
    return {after[-1], *after, (after[-1] + *after) / 2};
}

Epoch Epochs::at(double minutes, double longest) const {
    constexpr int kMostParts = 16;
    constexpr int kFewestParts = 4;
    const Epoch span = between(minutes);
    const double whole = span.end - span.begin;
    if (std::isinf(whole)) return span;
    int parts = kMostParts;
    while (parts > kFewestParts && 2 * whole / parts <= longest) parts /= 2;
    const auto boundary = [&](int part) {
        return part >= parts ? span.end : span.begin + part * whole / parts;
    };
    auto part = static_cast<int>((minutes - span.begin) / whole * parts);
    while (boundary(part) > minutes) --part;
    while (boundary(part + 1) <= minutes) ++part;
    return {boundary(part), boundary(part + 1), (boundary(part) + boundary(part + 1)) / 2};
}

double Epochs::justBefore(double minutes) const {
    const double last = std::min(minutes, duration_);
    return last - 1e-9 * (1 + std::abs(last));
}

}  // namespace pyrodesic
