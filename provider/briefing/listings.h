#pragma once

#include <QStringList>
#include <vector>

#include "provider/briefing/summary.h"
#include "provider/core/call.h"
#include "provider/outputs/feature_table.h"

namespace pyrodesic {

/// A table as people read it, on the map and in the report.
struct Listing {
    QStringList headings;
    std::vector<QStringList> rows;
    /// The row of the layer that each row tells of.
    std::vector<std::size_t> sources;
    /// How many rows there would be without a limit.
    std::size_t total = 0;
};

/// "12:00" on the day of the start, else "07-15 12:00".
QString shortTime(const RunSummary& run, double minutes);

/// Null if the table has no such column.
QVariant valueIn(const FeatureTable& table, std::size_t row, const QString& column);

/// The area burned at each time of PERIMETERS, which is in order of time; at every few times if there are
/// more than `mostRows`. The last is always there.
Listing areaListing(const FeatureTable& perimeters, const RunSummary& run, std::size_t mostRows);

/// The points of CROSSOVERS where a line begins or a pocket ends, the most severe first.
Listing crossoverListing(const FeatureTable& crossovers, const RunSummary& run, std::size_t mostRows);

}  // namespace pyrodesic
