#include "engine/medium/series.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "engine/core/input_error.h"

namespace pyrodesic {
namespace {

// Band n is kept in slot n modulo this. The front's cells are at slightly different times, so two would
// not do.
constexpr int kBandsKept = 8;
// Reading a band frees those that none of this many look-ups has needed.
constexpr std::int64_t kIdleLookUps = 128;

}  // namespace

Series constantSeries(std::string name, float value) { return {std::move(name), constantField({value})}; }

std::vector<double> keyMinutesOf(const std::vector<const Series*>& series) {
    std::vector<double> keys;
    for (const Series* one : series) {
        if (*one && one->minutes.size() > 1)
            keys.insert(keys.end(), one->minutes.begin(), one->minutes.end());
    }
    std::sort(keys.begin(), keys.end());
    keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
    return keys;
}

SeriesPatch::SeriesPatch(const Series& series, const Window& window)
    : series_(&series),
      window_(window),
      bands_(std::min<std::size_t>(kBandsKept, series.minutes.size())),
      minutes_(std::numeric_limits<double>::quiet_NaN()) {}

const std::vector<float>& SeriesPatch::band(int number) {
    Band& slot = bands_[number % kBandsKept];
    if (slot.number != number) {
        for (Band& other : bands_) {
            if (other.lastUse + kIdleLookUps < lookUps_) other = {};
        }
        const std::optional<float> value = series_->field->constant(number);
        slot.values = value ? std::vector<float>{*value} : series_->field->read(window_, number);
        slot.number = number;
    }
    slot.lastUse = ++lookUps_;
    return slot.values;
}

float SeriesPatch::valueIn(int number, int index) {
    const std::vector<float>& values = band(number);
    return values[values.size() == 1 ? 0 : index];
}

float SeriesPatch::find(int index, double minutes) {
    const std::vector<double>& times = series_->minutes;
    if (times.size() == 1) return valueIn(0, index);
    if (minutes != minutes_) {
        const auto after = std::upper_bound(times.begin(), times.end(), minutes);
        const bool blends = !series_->hold && after != times.begin() && after != times.end();
        minutes_ = minutes;
        before_ = std::max(0, static_cast<int>(after - times.begin()) - 1);
        share_ = blends ? static_cast<float>((minutes - times[before_]) / (*after - times[before_])) : 0;
    }
    const float before = valueIn(before_, index);
    return share_ == 0 ? before : before + share_ * (valueIn(before_ + 1, index) - before);
}

float SeriesPatch::findOrRefuse(int index, double minutes) {
    const float value = find(index, minutes);
    if (!std::isfinite(value)) {
        throw InputError("The fire reaches ground where " + series_->name +
                         " has no value. Give one that covers the whole fire, fill its gaps, or shorten "
                         "the duration.");
    }
    if (bands_.size() == 1 && bands_[0].values.size() == 1) fixed_ = value;
    return value;
}

bool SeriesPatch::uniform() {
    const int count = static_cast<int>(series_->minutes.size());
    if (count == 1) {
        const std::vector<float>& values = band(0);
        return std::all_of(values.begin(), values.end(), [&](float value) { return value == values[0]; });
    }
    for (int number = 0; number < count; ++number) {
        if (!series_->field->constant(number)) return false;
    }
    return true;
}

}  // namespace pyrodesic
