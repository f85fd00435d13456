#include "provider/outputs/fire_tables.h"

#include <cmath>

namespace pyrodesic {

FireTables::FireTables(const Ground& ground, const QDateTime& start) : ground_(ground), start_(start) {}

QDateTime FireTables::timeAt(double minutes) const {
    const QDateTime time = start_.addSecs(std::llround(60 * minutes));
    return time.toOffsetFromUtc(time.offsetFromUtc());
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
