#include "provider/briefing/listings.h"

#include <algorithm>
#include <cmath>

#include "provider/briefing/words.h"
#include "provider/outputs/styles.h"

namespace pyrodesic {

QString shortTime(const RunSummary& run, double minutes) {
    const QString time = run.timeAt(minutes);
    return time.section(' ', 0, 0) == run.timeAt(0).section(' ', 0, 0) ? time.section(' ', 1)
                                                                       : time.section('-', 1);
}

QVariant valueIn(const FeatureTable& table, std::size_t row, const QString& column) {
    for (std::size_t index = 0; index < table.columns.size(); ++index) {
        if (table.columns[index].name == column) return table.rows[row].values.value(static_cast<int>(index));
    }
    return {};
}

Listing areaListing(const FeatureTable& perimeters, const RunSummary& run, std::size_t mostRows) {
    constexpr double kAcresInHectare = 2.4710538;
    const std::size_t count = perimeters.rows.size();
    Listing listing{{tr("Elapsed"), tr("Time"), tr("Hectares"), tr("Acres")}, {}, {}, count};
    const std::size_t step = (count + mostRows - 1) / mostRows;
    for (std::size_t first = 0; first < count; first += step) {
        const std::size_t row = std::min(count, first + step) - 1;
        const double minutes = valueIn(perimeters, row, "minutes").toDouble();
        const double hectares = valueIn(perimeters, row, "hectares").toDouble();
        listing.rows.push_back({elapsedText(minutes), shortTime(run, minutes), hectaresText(hectares),
                                hectaresText(hectares * kAcresInHectare)});
        listing.sources.push_back(row);
    }
    return listing;
}

Listing crossoverListing(const FeatureTable& crossovers, const RunSummary& run, std::size_t mostRows) {
    const QMap<QString, QString> kinds{
        {"focal", tr("Focal")}, {"contact", tr("Contact")}, {"burnout", tr("Burnout")}};
    Listing listing{{tr("Line"), tr("Kind"), tr("Time"), tr("Angle"), tr("Severity")}, {}, {}, 0};
    const auto number = [&](std::size_t row, const char* column) {
        return valueIn(crossovers, row, column).toDouble();
    };
    for (std::size_t row = 0; row < crossovers.rows.size(); ++row) {
        if (kinds.contains(valueIn(crossovers, row, "kind").toString())) listing.sources.push_back(row);
    }
    std::stable_sort(listing.sources.begin(), listing.sources.end(), [&](std::size_t a, std::size_t b) {
        return std::pair(-number(a, "severity"), number(a, "minutes")) <
               std::pair(-number(b, "severity"), number(b, "minutes"));
    });
    listing.total = listing.sources.size();
    listing.sources.resize(std::min(listing.total, mostRows));
    for (const std::size_t row : listing.sources) {
        const QVariant line = valueIn(crossovers, row, "line");
        // Down, since a later time would promise more than there is.
        listing.rows.push_back({line.isNull() ? QString() : '#' + line.toString(),
                                kinds[valueIn(crossovers, row, "kind").toString()],
                                shortTime(run, std::floor(number(row, "minutes"))),
                                QString::number(number(row, "angle"), 'f', 0) + "°",
                                QString::number(number(row, "severity"), 'f', 0)});
    }
    return listing;
}

}  // namespace pyrodesic
