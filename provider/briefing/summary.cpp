#include "provider/briefing/summary.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QRegularExpression>
#include <QtMath>
#include <array>
#include <cmath>
#include <set>

#include "engine/weather/time/calendar.h"
#include "provider/briefing/words.h"
#include "provider/outputs/destination.h"

namespace pyrodesic {
namespace {

constexpr int kSummaryVersion = 1;

std::map<double, int> offsetsOf(const WeatherClock& clock, double durationMinutes) {
    if (!clock.zoneKnown()) return {};
    constexpr double kDayMinutes = 24 * 60;
    const auto offsetAt = [&](double minutes) {
        return clock.zone().offsetAt(clock.startUnixSeconds() + 60 * minutes);
    };
    std::map<double, int> offsets{{0, offsetAt(0)}};
    for (int day = 0; day * kDayMinutes < durationMinutes; ++day) {
        double minutes = day * kDayMinutes;
        const int before = offsetAt(minutes);
        if (offsetAt(minutes + kDayMinutes) == before) continue;
        while (offsetAt(minutes) == before) ++minutes;
        offsets[minutes] = offsetAt(minutes);
    }
    return offsets;
}

int offsetAtMinute(const std::map<double, int>& offsets, double minutes) {
    const auto after = offsets.upper_bound(std::max(minutes, 0.0));
    return after == offsets.begin() ? 0 : std::prev(after)->second;
}

Vec2 windVector(const WindRecord::Sample& sample) {
    const double angle = qDegreesToRadians(sample.fromDeg);
    return sample.speed * Vec2{std::sin(angle), std::cos(angle)};
}

double azimuthOfVector(Vec2 vector) {
    return std::fmod(qRadiansToDegrees(std::atan2(vector.x, vector.y)) + 720, 360);
}

void describeWind(const WindRecord& wind, RunSummary& summary) {
    if (wind.samples.empty()) return;
    double least = wind.samples.front().speed;
    double most = least;
    Vec2 run;
    std::vector<int> directions;
    for (std::size_t i = 0; i < wind.samples.size(); ++i) {
        const WindRecord::Sample& sample = wind.samples[i];
        const WindRecord::Sample& before = wind.samples[i == 0 ? 0 : i - 1];
        least = std::min(least, sample.speed);
        most = std::max(most, sample.speed);
        run = run + (sample.minutes - before.minutes) * (windVector(sample) + windVector(before));
        if (sample.speed > 0) directions.push_back(qRound(sample.fromDeg) % 360);
    }
    if (directions.empty()) {
        summary.wind = tr("Calm");
        return;
    }
    const auto figure = [](double speed) { return QString::number(std::round(10 * speed) / 10); };
    const auto bearing = [](int degrees) {
        return QString("%1 (%2°)").arg(compassPoint(degrees)).arg(degrees);
    };
    const QString speed =
        figure(least) == figure(most) ? figure(most) : tr("%1 to %2").arg(figure(least), figure(most));
    const bool steady = std::set<int>(directions.begin(), directions.end()).size() == 1;
    summary.windFromDeg = steady ? directions.front() : azimuthOfVector(run);
    summary.wind =
        steady ? tr("%1 %2 %3, from %4").arg(speed, wind.unit, wind.height, bearing(directions.front()))
               : tr("%1 %2 %3, from %4 at first and %5 at the end; on average from %6")
                     .arg(speed, wind.unit, wind.height, bearing(directions.front()),
                          bearing(directions.back()), bearing(qRound(*summary.windFromDeg) % 360));
}

/// A file by its name alone, and a choice by its words.
QString shownValue(const Call& call, const QgsProcessingParameterDefinition& parameter,
                   const QVariant& typed) {
    if (const auto* choice = dynamic_cast<const QgsProcessingParameterEnum*>(&parameter))
        return choice->options().value(typed.toInt());
    if (parameter.type() == QgsProcessingParameterBoolean::typeName())
        return call.flag(parameter.name()) ? tr("yes") : tr("no");
    QStringList items = typed.type() == QVariant::List ? typed.toStringList() : QStringList(typed.toString());
    static const QRegularExpression kFolder(R"(^([A-Za-z]:|\.*)[/\\]([^|]*[/\\])?)");
    static const QRegularExpression kInMemory(R"(^(memory:)?/*\w+\?.*uid=.*)");
    for (QString& item : items)
        item.remove(kFolder).replace("|layername=", ": ").replace(kInMemory, tr("a temporary layer"));
    return items.join(", ");
}

QStringList inputsOf(const Call& call) {
    const QVariantMap typed =
        QJsonDocument::fromJson(provenanceOf(call)["PYRODESIC_PARAMETERS"].toUtf8()).toVariant().toMap();
    // The map shows these in its own way, or they do not bear on the fire.
    const QStringList unlisted{"DURATION",   "INTERVAL",       "START",     "THREADS",
                               "WIND_SPEED", "WIND_DIRECTION", "WIND_UNIT", "WIND_HEIGHT"};
    QStringList lines;
    for (const QgsProcessingParameterDefinition* parameter : call.algorithm().parameterDefinitions()) {
        const QString key = parameter->name();
        if (!typed.contains(key) || unlisted.contains(key)) continue;
        const QString value = shownValue(call, *parameter, typed[key]);
        const QVariant usual = parameter->defaultValue();
        const bool isUsual = !usual.isNull() && typed[key].toString() == usual.toString();
        if (!isUsual || key == "MOISTURE_1H") lines << parameter->description() + ": " + value;
    }
    return lines;
}

}  // namespace

WindRecord recordWind(const Call& call, const Weather& weather, const WorkingGrid& grid, Vec2 point,
                      double durationMinutes) {
    constexpr std::array<double, 4> kUnitsInMetrePerSecond{3.6, 1, 3600 / 1609.344, 3600 / 1852.0};
    const int unit = call.integer("WIND_UNIT");
    WindRecord record{{},
                      QStringList{"km/h", "m/s", "mph", tr("knots")}.value(unit),
                      QStringList{tr("at 10 m"), tr("at 20 ft"), tr("at midflame")}.value(
                          static_cast<int>(weather.windHeight))};
    // A second before each time as well, since the wind may step there.
    constexpr double kSecondMinutes = 1.0 / 60;
    std::set<double> times{0, std::max(0.0, durationMinutes - kSecondMinutes)};
    for (const double minutes : weather.windX.minutes) {
        if (minutes > kSecondMinutes && minutes < durationMinutes)
            times.insert({minutes - kSecondMinutes, minutes});
    }
    const Cell cell = grid.grid.cellAt(point);
    SeriesPatch x(weather.windX, {cell.column, cell.row, 1, 1});
    SeriesPatch y(weather.windY, {cell.column, cell.row, 1, 1});
    for (const double minutes : times) {
        call.stopIfCancelled();
        const Vec2 from{-x.find(0, minutes), -y.find(0, minutes)};
        if (!isFinite(from)) continue;
        record.samples.push_back({minutes, length(from) * kUnitsInMetrePerSecond.at(unit),
                                  std::fmod(azimuthOfVector(from) - grid.trueNorthDeg + 360, 360)});
    }
    return record;
}

QString RunSummary::timeAt(double minutes) const {
    return qString(formatTime(startUnixSeconds + 60 * minutes + offsetAtMinute(offsets, minutes)));
}

QString RunSummary::span(double durationMinutes) const {
    const auto zoned = [&](double minutes) {
        return offsets.empty()
                   ? timeAt(minutes)
                   : timeAt(minutes) + ' ' + qString(formatOffset(offsetAtMinute(offsets, minutes)));
    };
    return tr("%1 to %2").arg(zoned(0), zoned(durationMinutes));
}

QString RunSummary::toJson() const {
    QJsonArray clock;
    for (const auto& [minutes, seconds] : offsets) clock.append(QJsonArray{minutes, seconds});
    const QJsonObject object{{"version", kSummaryVersion},
                             {"start", startUnixSeconds},
                             {"offsets", clock},
                             {"wind", wind},
                             {"wind_from", windFromDeg ? *windFromDeg : QJsonValue()},
                             {"inputs", QJsonArray::fromStringList(inputs)},
                             {"warnings", QJsonArray::fromStringList(warnings)}};
    return QJsonDocument(object).toJson(QJsonDocument::Compact);
}

std::optional<RunSummary> RunSummary::fromJson(const QString& json) {
    const QJsonObject object = QJsonDocument::fromJson(json.toUtf8()).object();
    if (object["version"].toInt() != kSummaryVersion) return std::nullopt;
    RunSummary summary;
    summary.startUnixSeconds = object["start"].toDouble();
    const QJsonArray offsets = object["offsets"].toArray();
    for (const QJsonValue& pair : offsets) summary.offsets[pair[0].toDouble()] = pair[1].toInt();
    summary.wind = object["wind"].toString();
    if (object["wind_from"].isDouble()) summary.windFromDeg = object["wind_from"].toDouble();
    summary.inputs = object["inputs"].toVariant().toStringList();
    summary.warnings = object["warnings"].toVariant().toStringList();
    return summary;
}

RunSummary summarise(const Call& call, const WeatherClock& clock, double durationMinutes,
                     const WindRecord& wind) {
    RunSummary summary;
    summary.startUnixSeconds = clock.startUnixSeconds();
    summary.offsets = offsetsOf(clock, durationMinutes);
    describeWind(wind, summary);
    summary.inputs = inputsOf(call);
    summary.warnings = call.warnings();
    return summary;
}

}  // namespace pyrodesic
