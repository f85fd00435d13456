#include "provider/outputs/fire_tables.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "engine/medium/terrain.h"

namespace pyrodesic {
namespace {

QString kindName(CrossoverKind kind) {
    constexpr std::array<const char*, 4> kNames{"focal", "contact", "crossing", "burnout"};
    return kNames.at(static_cast<std::size_t>(kind));
}

QVariant numberOrNull(std::optional<int> number) { return number ? QVariant(*number) : QVariant(); }

}  // namespace

FireTables::FireTables(const Ground& ground, const WeatherClock& clock)
    : ground_(ground), clock_(clock), heights_(*ground.heights, ground.grid.grid) {}

QDateTime timeOnClock(const WeatherClock& clock, double minutes) {
    const double seconds = std::round(clock.startUnixSeconds() + 60 * minutes);
    const QDateTime time = QDateTime::fromSecsSinceEpoch(static_cast<qint64>(seconds), Qt::OffsetFromUTC,
                                                         clock.zone().offsetAt(seconds));
    return clock.zoneKnown() ? time : QDateTime(time.date(), time.time());
}

FeatureTable FireTables::outlines(GeometryKind geometry) {
    return {geometry, {{"minutes"}, {"time", QVariant::DateTime}, {"hectares"}}, {}};
}

FeatureTable::Row FireTables::outlineRow(const Outline& outline, GeometryKind geometry) const {
    return {geometry == GeometryKind::MultiLine ? multiLineWkb(ground_.grid, outline.fronts)
                                                : multiPolygonWkb(ground_.grid, outline.polygons),
            {rounded(outline.minutes, 6), timeAt(outline.minutes), rounded(outline.hectares, 6)}};
}

DrapedPath FireTables::draped(const TimedPath& path) const {
    DrapedPath result;
    for (const TimedPoint& vertex : path) {
        const double heightM = heightAt(heights_, ground_.grid.grid, vertex.point);
        const double beforeM = result.empty() ? 0 : result.back().heightM;
        result.push_back({vertex.point, std::isnan(heightM) ? beforeM : heightM, vertex.minutes});
    }
    return result;
}

FeatureTable FireTables::crossovers(const std::vector<CrossoverPoint>& points) const {
    FeatureTable table{GeometryKind::Point,
                       {{"kind", QVariant::String},
                        {"minutes"},
                        {"time", QVariant::DateTime},
                        {"angle"},
                        {"severity"},
                        {"line", QVariant::Int}},
                       {}};
    for (const CrossoverPoint& at : points) {
        table.rows.push_back(
            {pointWkb(ground_.grid, at.point),
             {kindName(at.kind), rounded(at.minutes, at.kind == CrossoverKind::Crossing ? 6 : 2),
              timeAt(at.minutes), rounded(at.angleDeg, 1), rounded(at.severity, 1), numberOrNull(at.line)}});
    }
    return table;
}

FeatureTable FireTables::crossoverLines(const std::vector<ListedLine>& lines) const {
    FeatureTable table{GeometryKind::MultiLineZM,
                       {{"line", QVariant::Int},
                        {"start_min"},
                        {"end_min"},
                        {"max_angle"},
                        {"severity"},
                        {"kind", QVariant::String},
                        {"time", QVariant::DateTime},
                        {"length_m"},
                        {"closing"},
                        {"flame_m"},
                        {"trap_ha"}},
                       {}};
    for (const ListedLine& line : lines) {
        const double startMinutes = line.arms.front().front().minutes;
        double endMinutes = startMinutes;
        double lengthM = 0;
        double closingSum = 0;
        std::vector<DrapedPath> parts;
        for (const CutArm& arm : line.arms) {
            TimedPath path;
            for (const CutSample& sample : arm) {
                const double stepM = path.empty() ? 0 : length(sample.point - path.back().point);
                lengthM += stepM;
                closingSum += stepM * sample.closingMMin;
                path.push_back({sample.point, sample.minutes});
            }
            endMinutes = std::max(endMinutes, path.back().minutes);
            parts.push_back(draped(path));
        }
        table.rows.push_back(
            {multiLineZmWkb(ground_.grid, parts),
             {static_cast<int>(table.rows.size()) + 1, rounded(startMinutes, 2), rounded(endMinutes, 2),
              rounded(line.maxAngleDeg, 1), rounded(line.severity, 1), kindName(line.birth),
              timeAt(startMinutes), rounded(lengthM, 1),
              lengthM > 0 ? rounded(closingSum / lengthM, 2) : QVariant(),
              line.flameLengthM > 0 ? rounded(line.flameLengthM, 2) : QVariant(),
              rounded(line.enclosedHectares, 4)}});
    }
    return table;
}

std::optional<FeatureTable> FireTables::pockets(const Fire& fire, const std::vector<ListedPocket>& pockets,
                                                const Workers& workers) const {
    constexpr std::size_t kPocketsAtOnce = 8;
    FeatureTable table{GeometryKind::MultiPolygon,
                       {{"closed_min"},
                        {"gone_min"},
                        {"hectares"},
                        {"kind", QVariant::String},
                        {"no_fuel_ha"},
                        {"severity"},
                        {"line", QVariant::Int},
                        {"time", QVariant::DateTime},
                        {"gone_time", QVariant::DateTime}},
                       {}};
    std::vector<Outline> outlines(pockets.size());
    const auto trace = [&](std::size_t i) { outlines[i] = pocketOutline(fire, pockets[i]); };
    if (!workers.forEach(pockets.size(), kPocketsAtOnce, trace)) return std::nullopt;
    for (std::size_t i = 0; i < pockets.size(); ++i) {
        const ListedPocket& pocket = pockets[i];
        const std::optional<Burnout>& gone = pocket.burnout;
        table.rows.push_back(
            {multiPolygonWkb(ground_.grid, outlines[i].polygons),
             {rounded(pocket.closedMinutes, 2), gone ? rounded(gone->minutes, 2) : QVariant(),
              rounded(outlines[i].hectares, 4), pocket.isTrap() ? "trap" : "island",
              rounded(std::min(pocket.noFuelHectares, outlines[i].hectares), 4), rounded(pocket.severity, 1),
              numberOrNull(pocket.line), timeAt(pocket.closedMinutes),
              gone ? timeAt(gone->minutes) : QVariant()}});
    }
    return table;
}

FeatureTable FireTables::trajectories(const std::vector<Trajectory>& trajectories) const {
    FeatureTable table{GeometryKind::LineZM, {{"end_min"}, {"cut", QVariant::Int}}, {}};
    for (const Trajectory& trajectory : trajectories) {
        table.rows.push_back({lineZmWkb(ground_.grid, draped(trajectory.path)),
                              {rounded(trajectory.path.back().minutes, 2), trajectory.cut ? 1 : 0}});
    }
    return table;
}

}  // namespace pyrodesic
