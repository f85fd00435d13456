#include "provider/inputs/feature_times.h"

#include <algorithm>
#include <cmath>

#include "engine/text/strings.h"

namespace pyrodesic {
namespace {

/// A date-time without a zone is spelled without one, whatever the computer's zone is.
std::string spellingOf(const QVariant& value) {
    if (value.isNull()) return {};
    if (value.type() != QVariant::DateTime) return value.toString().toStdString();
    return value.toDateTime().toString(Qt::ISODate).toStdString();
}

[[noreturn]] void refuseTime(const MapFeatures& layer, const MapFeature& feature, const std::string& text,
                             const QString& remedy) {
    fail(tr("In %1, the time of %2 is %3. %4")
             .arg(layer.name, feature.label, qString(inQuotes(text)), remedy));
}

/// The order of day and month that the dates of a column show, if any of them can be read in only one way.
DateOrder orderShownBy(const MapFeatures& layer, int column) {
    for (const MapFeature& feature : layer.features) {
        const std::string text = spellingOf(feature.values[column]);
        const auto dayFirst = parseStamp(text, DateOrder::DayFirst);
        if (!dayFirst || dayFirst->kind == Stamp::Kind::Elapsed) {
            if (!dayFirst && parseStamp(text, DateOrder::MonthFirst)) return DateOrder::MonthFirst;
        } else if (!parseStamp(text, DateOrder::MonthFirst)) {
            return DateOrder::DayFirst;
        }
    }
    return DateOrder::Unknown;
}

Stamp stampOfText(const MapFeatures& layer, const MapFeature& feature, const std::string& text,
                  DateOrder order) {
    if (const std::optional<Stamp> stamp = parseStamp(text, order)) return *stamp;
    refuseTime(layer, feature, text,
               order == DateOrder::Unknown && parseStamp(text, DateOrder::DayFirst)
                   ? tr("Its day and month could be either way round. Say which with DATE_ORDER.")
                   : tr("Give minutes after the start, or a date and time such as 2026-07-14 13:30."));
}

}  // namespace

FeatureTimes readFeatureTimes(const Call& call, const QString& key, const MapFeatures& layer, int column,
                              DateOrder order) {
    checkFieldExists(call, key, layer);
    if (order == DateOrder::Unknown) order = orderShownBy(layer, column);
    FeatureTimes times;
    for (const MapFeature& feature : layer.features) {
        const std::string text = spellingOf(feature.values[column]);
        if (meansMissing(text)) {
            times.emplace_back();
        } else if (const std::optional<double> minutes = parseNumber(text)) {
            times.emplace_back(elapsedStamp(*minutes));
        } else {
            times.emplace_back(stampOfText(layer, feature, text, order));
        }
    }
    const std::vector<Stamp> dated = datedTimes(times);
    if (!dated.empty() &&
        std::all_of(dated.begin(), dated.end(), [](const Stamp& time) { return time.seconds == 0; }))
        call.warn(tr("%1 has no time of day but midnight, so each feature counts from the start of its day.")
                      .arg(key));
    return times;
}

FeatureTimes readHotspotTimes(const MapFeatures& layer, int column, DateOrder order) {
    if (order == DateOrder::Unknown) order = orderShownBy(layer, column);
    FeatureTimes times;
    for (const MapFeature& feature : layer.features) {
        const Stamp day = stampOfText(layer, feature, spellingOf(feature.values[column]), order);
        const std::string text = spellingOf(feature.values[column + 1]);
        // HHMM as a number loses its leading zeros: 15 is a quarter past midnight.
        const std::optional<double> number = parseNumber(text);
        const std::string digits = number ? formatNumber(10000 + *number).substr(1) : text;
        const std::optional<double> seconds = parseTimeOfDay(digits);
        if (!seconds || (number && (*number < 0 || *number > 2400)))
            refuseTime(layer, feature, text, tr("FIRMS gives acq_time as hours and minutes, such as 1330."));
        times.emplace_back(utcStamp(secondsOf(day.date) + *seconds));
    }
    return times;
}

std::vector<Stamp> datedTimes(const FeatureTimes& times) {
    std::vector<Stamp> dated;
    for (const std::optional<Stamp>& time : times) {
        if (time && (time->kind == Stamp::Kind::Instant || time->kind == Stamp::Kind::Local))
            dated.push_back(*time);
    }
    std::sort(dated.begin(), dated.end(), [](const Stamp& a, const Stamp& b) {
        return a.clockSeconds() - a.offsetSeconds < b.clockSeconds() - b.offsetSeconds;
    });
    return dated;
}

}  // namespace pyrodesic
