#include "engine/weather/observations.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <tuple>
#include <utility>

#include "engine/core/input_error.h"
#include "engine/text/strings.h"

namespace pyrodesic {
namespace {

constexpr std::size_t kMostStations = 500;

/// Returns whether the files' heights differ.
bool agreeOnWind(const std::vector<WeatherFile>& files, WindHeight fallbackHeight,
                 WindConvention& convention) {
    const WeatherFile* first = nullptr;
    bool differ = false;
    for (const WeatherFile& file : files) {
        if (!file.has(Quantity::WindSpeed)) continue;
        if (first == nullptr) {
            first = &file;
            convention = file.wind;
        }
        if (!file.wind.unit) convention.unit.reset();
        const WindHeight a = first->wind.height.value_or(fallbackHeight);
        const WindHeight b = file.wind.height.value_or(fallbackHeight);
        if (a != b && (a == WindHeight::Midflame || b == WindHeight::Midflame)) {
            throw InputError("Of " + first->name + " and " + file.name +
                             ", only one has its wind at midflame height. Give all wind at 10 m or 20 ft.");
        }
        differ = differ || a != b;
    }
    if (differ) convention.height = WindHeight::TenMetres;
    return differ;
}

void addRecord(const WeatherRecord& record, double minutes, double windFactor, Observations& seen) {
    for (std::size_t q = 0; q < kQuantityCount; ++q) {
        const auto quantity = static_cast<Quantity>(q);
        if (!isWind(quantity) && record.has(quantity)) seen[quantity].add(minutes, record[quantity]);
    }
    if (!record.has(Quantity::WindSpeed)) return;
    const double speed = record[Quantity::WindSpeed] * windFactor;
    seen[Quantity::WindSpeed].add(minutes, speed);
    if (!record.has(Quantity::WindFrom)) return;
    const Vec2 toward = -speed * towardAzimuth(record[Quantity::WindFrom]);
    seen[Quantity::WindU].add(minutes, toward.x);
    seen[Quantity::WindV].add(minutes, toward.y);
}

Observations observe(const WeatherFile& file, const Station& station, const WeatherClock& clock,
                     double windFactor) {
    std::vector<double> minutes = clock.minutesOf(station.stamps());
    std::vector<std::size_t> order(minutes.size());
    std::iota(order.begin(), order.end(), 0);
    if (!minutes.empty() && minutes.front() > minutes.back()) std::reverse(order.begin(), order.end());
    std::stable_sort(order.begin(), order.end(),
                     [&](std::size_t a, std::size_t b) { return minutes[a] < minutes[b]; });

    Observations seen{file.name, station.name, {}, HUGE_VAL, {}};
    int atThisTime = 0;
    for (std::size_t n = 0; n < order.size(); ++n) {
        const std::size_t i = order[n];
        const bool sameTime = n > 0 && minutes[order[n - 1]] == minutes[i];
        if (sameTime && station.records[i].sameValues(station.records[order[n - 1]])) continue;
        atThisTime = sameTime ? atThisTime + 1 : 1;
        if (atThisTime > 2) {
            failIn(file.name, 0,
                   "more than two rows have the time " + clock.format(minutes[i]) +
                       ". Give each row its own time; two rows at one time make a sudden change.");
        }
        addRecord(station.records[i], minutes[i], windFactor, seen);
    }
    return seen;
}

/// Joins the curves of one quantity from the files of one place.
TimeCurve splice(std::vector<const Observations*> parts, Quantity quantity, const WeatherClock& clock,
                 WeatherNotes& notes) {
    parts.erase(std::remove_if(parts.begin(), parts.end(),
                               [&](const Observations* p) { return (*p)[quantity].empty(); }),
                parts.end());
    std::stable_sort(parts.begin(), parts.end(), [&](const Observations* a, const Observations* b) {
        return (*a)[quantity].minutes[0] < (*b)[quantity].minutes[0];
    });
    TimeCurve whole;
    for (std::size_t p = 0; p < parts.size(); ++p) {
        const TimeCurve& curve = (*parts[p])[quantity];
        const double until = p + 1 < parts.size() ? (*parts[p + 1])[quantity].minutes[0] : HUGE_VAL;
        for (std::size_t i = 0; i < curve.minutes.size() && curve.minutes[i] < until; ++i)
            whole.add(curve.minutes[i], curve.values[i]);
        if (curve.minutes.back() > until) {
            notes.warn("The times of " + parts[p]->name + " and " + parts[p + 1]->name +
                       " overlap. Where both give a quantity, the second is used from " +
                       clock.format(until) + " on.");
        }
    }
    return whole;
}

/// Turns the rain of each record, or else its rate, into the total so far.
void accumulateRain(Observations& seen) {
    TimeCurve total;
    const TimeCurve& amounts = seen[Quantity::Rain];
    const TimeCurve& rates = seen[Quantity::RainRate];
    const TimeCurve& source = amounts.empty() ? rates : amounts;
    if (source.empty()) return;
    total.add(source.minutes[0] - 60, 0);
    for (std::size_t i = 0; i < source.minutes.size(); ++i) {
        const double hours = (source.minutes[i] - total.minutes.back()) / 60;
        total.add(source.minutes[i], total.values.back() + source.values[i] * (amounts.empty() ? hours : 1));
    }
    seen[Quantity::Rain] = std::move(total);
}

std::string momentOf(double minutes, const WeatherClock& clock) {
    const std::string minute = "minute " + formatNumber(minutes, 1);
    return clock.dated() ? clock.format(minutes) + " (" + minute + ")" : minute;
}

}  // namespace

std::vector<Observations> gatherObservations(const std::vector<WeatherFile>& files, const WeatherClock& clock,
                                             const PlaceStation& place, WindHeight fallbackHeight,
                                             WindConvention& convention, WeatherNotes& notes) {
    const bool toTenMetres = agreeOnWind(files, fallbackHeight, convention);
    std::map<std::tuple<bool, double, double>, std::vector<Observations>> partsByPlace;
    for (const WeatherFile& file : files) {
        const bool lifts = toTenMetres && file.wind.height.value_or(fallbackHeight) == WindHeight::TwentyFeet;
        for (const Station& station : file.stations) {
            const StationSite site = station.site.value_or(StationSite{});
            std::vector<Observations>& parts =
                partsByPlace[{station.site.has_value(), site.position.x, site.position.y}];
            if (partsByPlace.size() > kMostStations)
                failIn(file.name, 0,
                       "there are more stations than the limit of " + std::to_string(kMostStations) +
                           ". Keep those near the fire.");
            Observations& seen =
                parts.emplace_back(observe(file, station, clock, lifts ? kTenMetreOverTwentyFootWind : 1));
            if (station.site) seen.position = place(site);
            seen.reachM = site.reachM;
        }
    }
    std::vector<Observations> places;
    for (const auto& [key, parts] : partsByPlace) {
        std::vector<const Observations*> pointers;
        for (const Observations& part : parts) pointers.push_back(&part);
        Observations whole{parts[0].name, parts[0].station, parts[0].position, parts[0].reachM, {}};
        if (parts.size() > 1) whole.name = "the " + std::to_string(parts.size()) + " weather files";
        for (std::size_t q = 0; q < kQuantityCount; ++q)
            whole.curves[q] = splice(pointers, static_cast<Quantity>(q), clock, notes);
        accumulateRain(whole);
        places.push_back(std::move(whole));
    }
    return places;
}

const Observations* nearestWith(const std::vector<Observations>& places, Quantity quantity, Vec2 point) {
    const auto distance = [&](const Observations& seen) {
        return length(seen.position.value_or(point) - point);
    };
    const Observations* nearest = nullptr;
    for (const Observations& seen : places) {
        if (!seen[quantity].empty() && (nearest == nullptr || distance(seen) < distance(*nearest)))
            nearest = &seen;
    }
    return nearest;
}

void checkTimeSpan(const std::string& what, const std::vector<double>& minutes, bool holds,
                   double durationMinutes, const WeatherClock& clock, WeatherNotes& notes) {
    constexpr double kLongGapMinutes = 360;
    const double first = minutes.front();
    const double last = minutes.back();
    if (first == last) {
        if (first != 0)
            notes.warn(what + " has one time only, " + momentOf(first, clock) +
                       ", and is held for the whole run.");
        return;
    }
    const double usualStep = (last - first) / static_cast<double>(minutes.size() - 1);
    if (first > std::max(durationMinutes, usualStep) || last < -usualStep) {
        throw InputError(
            what + " runs from " + clock.format(first) + " to " + clock.format(last) + ", but the run from " +
            clock.format(0) + " to " + clock.format(durationMinutes) +
            ". Set START and TIME_ZONE to suit, or leave START empty to begin with the weather.");
    }
    if (first > 0)
        notes.warn(what + " begins only at " + momentOf(first, clock) +
                   ". Its first value is used until then.");
    if (last + (holds ? usualStep : 0) < durationMinutes) {
        notes.warn(what + " runs out at " + momentOf(last, clock) +
                   ". Its last value is held until the run ends at minute " +
                   formatNumber(durationMinutes, 1) + ".");
    }
    std::vector<double> gaps(minutes.size());
    std::adjacent_difference(minutes.begin(), minutes.end(), gaps.begin());
    std::nth_element(gaps.begin() + 1, gaps.begin() + static_cast<std::ptrdiff_t>(gaps.size() / 2),
                     gaps.end());
    const double longGap = std::max(kLongGapMinutes, 2 * gaps[gaps.size() / 2]);
    for (std::size_t i = 1; i < minutes.size() && minutes[i - 1] < durationMinutes; ++i) {
        if (minutes[i] <= 0 || minutes[i] - minutes[i - 1] <= longGap) continue;
        notes.warn(what + " has a gap from " + momentOf(minutes[i - 1], clock) + " to " +
                   momentOf(minutes[i], clock) + ".");
        break;
    }
}

}  // namespace pyrodesic
