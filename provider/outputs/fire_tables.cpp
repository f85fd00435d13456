#include "provider/outputs/fire_tables.h"

#include <cmath>

namespace pyrodesic {

FireTables::FireTables(const Ground& ground, const WeatherClock& clock) : ground_(ground), clock_(clock) {}

QDateTime FireTables::timeAt(double minutes) const {
    const double seconds = std::round(clock_.startUnixSeconds() + 60 * minutes);
    const QDateTime time = QDateTime::fromSecsSinceEpoch(static_cast<qint64>(seconds), Qt::OffsetFromUTC,
                                                         clock_.zone().offsetAt(seconds));
    return clock_.zoneKnown() ? time : QDateTime(time.date(), time.time());
}

FeatureTable FireTables::outlines(GeometryKind geometry) {
    return {geometry, {{"minutes"}, {"time", QVariant::DateTime}, {"hectares"}}, {}};
}

FeatureTable::Row FireTables::outlineRow(const Outline& outline, GeometryKind geometry) const {
    return {geometry == GeometryKind::MultiLine ? multiLineWkb(ground_.grid, outline.fronts)
                                                : multiPolygonWkb(ground_.grid, outline.polygons),
            {rounded(outline.minutes, 6), timeAt(outline.minutes), rounded(outline.hectares, 6)}};
}

}  // namespace pyrodesic
