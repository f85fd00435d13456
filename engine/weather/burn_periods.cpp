#include "engine/weather/burn_periods.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/core/input_error.h"
#include "engine/text/strings.h"

namespace pyrodesic {
namespace {

bool burnsAt(const std::vector<Period>& periods, double minutes) {
    const auto after =
        std::upper_bound(periods.begin(), periods.end(), minutes,
                         [](double time, const Period& period) { return time < period.endMinutes; });
    return after != periods.end() && minutes >= after->startMinutes;
}

class PausingPatch : public Patch {
public:
    PausingPatch(std::unique_ptr<Patch> patch, const std::vector<Period>& periods)
        : patch_(std::move(patch)), periods_(&periods) {}

    [[nodiscard]] const std::vector<Cover>& covers() const override { return patch_->covers(); }

    Spread spread(int index, double minutes) override {
        const Spread burning = patch_->spread(index, minutes);
        if (burnsAt(*periods_, minutes)) return burning;
        Spread still;
        still.slope = burning.slope;
        return still;
    }

    bool uniform() override { return patch_->uniform(); }
    double flameLengthM(int index, double minutes, Vec2 normal) override {
        return patch_->flameLengthM(index, minutes, normal);
    }

private:
    std::unique_ptr<Patch> patch_;
    const std::vector<Period>* periods_;
};

class PausingMedium : public Medium {
public:
    PausingMedium(std::shared_ptr<const Medium> medium, std::vector<Period> periods)
        : medium_(std::move(medium)), periods_(std::move(periods)) {}

    [[nodiscard]] const Grid& grid() const override { return medium_->grid(); }

    [[nodiscard]] std::vector<double> keyMinutes() const override {
        std::vector<double> keys = medium_->keyMinutes();
        keys.erase(
            std::remove_if(keys.begin(), keys.end(), [&](double key) { return !burnsAt(periods_, key); }),
            keys.end());
        for (const Period& period : periods_)
            keys.insert(keys.end(), {period.startMinutes, period.endMinutes});
        std::sort(keys.begin(), keys.end());
        keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
        return keys;
    }

    [[nodiscard]] std::unique_ptr<Patch> patch(const Window& window) const override {
        return std::make_unique<PausingPatch>(medium_->patch(window), periods_);
    }

private:
    std::shared_ptr<const Medium> medium_;
    std::vector<Period> periods_;
};

/// Seconds after midnight. The end may fall on the next day.
std::vector<std::pair<double, double>> parseDailyHours(std::string_view hours) {
    constexpr std::size_t kMostPeriodsADay = 24;
    std::string text = lowerCase(hours);
    std::replace(text.begin(), text.end(), ';', ',');
    for (const std::string_view dash : {"–", " to "}) {
        for (std::size_t at = text.find(dash); at != std::string::npos; at = text.find(dash, at))
            text.replace(at, dash.size(), "-");
    }
    std::vector<std::pair<double, double>> spans;
    for (const std::string_view piece : split(text, ',')) {
        const std::vector<std::string_view> ends = split(piece, '-');
        const std::optional<double> start = parseTimeOfDay(ends.front());
        const std::optional<double> end = parseTimeOfDay(ends.back());
        if (ends.size() != 2 || !start || !end || *start == *end || spans.size() == kMostPeriodsADay)
            throw InputError("BURN_PERIOD is " + inQuotes(hours) +
                             ". It must be hours of the day, like 10:00-20:00.");
        spans.emplace_back(*start, *end < *start ? *end + kSecondsPerDay : *end);
    }
    std::sort(spans.begin(), spans.end());
    return spans;
}

}  // namespace

std::vector<Period> dailyBurnPeriods(std::string_view hours, const WeatherClock& clock,
                                     double durationMinutes) {
    constexpr int kMostDays = 3660;
    const std::vector<std::pair<double, double>> spans = parseDailyHours(hours);
    if (durationMinutes > kMostDays * 1440.0)
        throw InputError("With BURN_PERIOD, the duration may be at most " + std::to_string(kMostDays) +
                         " days.");
    const double today = secondsOf(dateOf(clock.readingAt(0)));
    std::vector<Period> periods;
    for (int day = -1; day <= static_cast<int>(durationMinutes / 1440) + 1; ++day) {
        for (const auto& [start, end] : spans) {
            const double midnight = today + day * kSecondsPerDay;
            const Period period{clock.minutesAtReading(midnight + start),
                                clock.minutesAtReading(midnight + end)};
            if (period.endMinutes <= std::max(0.0, period.startMinutes) ||
                period.startMinutes > durationMinutes)
                continue;
            if (!periods.empty() && period.startMinutes <= periods.back().endMinutes) {
                periods.back().endMinutes = std::max(periods.back().endMinutes, period.endMinutes);
            } else {
                periods.push_back(period);
            }
        }
    }
    if (periods.empty() || (durationMinutes > 0 && periods[0].startMinutes == durationMinutes)) {
        throw InputError("Nothing can burn: the run, from " + clock.format(0) + " to " +
                         clock.format(durationMinutes) + ", lies outside BURN_PERIOD " + inQuotes(hours) +
                         ". Change it, START or the duration.");
    }
    return periods;
}

std::shared_ptr<const Medium> withBurnPeriods(std::shared_ptr<const Medium> medium,
                                              const std::optional<std::vector<Period>>& periods) {
    if (!periods) return medium;
    return std::make_shared<PausingMedium>(std::move(medium), *periods);
}

}  // namespace pyrodesic
