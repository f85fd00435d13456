#include <QJsonDocument>
#include <QPolygonF>

#include "provider/briefing/briefing.h"
#include "provider/briefing/listings.h"
#include "provider/briefing/plots.h"
#include "provider/briefing/wkb_paths.h"
#include "provider/briefing/words.h"
#include "provider/core/call.h"
#include "provider/outputs/qml.h"
#include "provider/outputs/styles.h"

namespace pyrodesic {
namespace {

constexpr std::size_t kReportTimes = 24;
constexpr std::size_t kReportCrossovers = 50;

constexpr const char* kReportHead = R"(<!DOCTYPE html>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<style>
body { font: 15px/1.4 sans-serif; color: #252525; background: white; max-width: 900px; margin: auto; padding: 1em }
h2 { border-bottom: 1px solid #ccc; font-size: 1.2em; margin-top: 1.5em; clear: both }
figure { display: inline-block; width: 430px; max-width: 100%; margin: 0.5em 10px 0.5em 0; vertical-align: top }
figcaption, .note { font-weight: bold }
.note { border: 2px solid #a50026; padding: 0.5em }
.warnings { background: #fff3cd; padding: 0.5em 2em }
table { border-collapse: collapse }
td, th { padding: 0.1em 0.8em; text-align: right; border-bottom: 1px solid #e5e5e5 }
pre { white-space: pre-wrap; overflow-wrap: anywhere }
svg { width: 100%; font-size: 12px }
.key span { display: inline-block; border-top: 14px solid; padding: 0 0.9em; margin-bottom: 0.4em; font-size: 12px }
.grid { stroke: #ddd; fill: none }
.line { stroke: #a50026; stroke-width: 2; fill: none }
</style>
)";

QString htmlText(const char* tag, const QString& text, const char* style = nullptr) {
    return QString("<%1%2>%3</%1>\n")
        .arg(tag, style == nullptr ? QString() : QString(" class=\"%1\"").arg(style), text.toHtmlEscaped());
}

QString htmlList(const QStringList& items, const char* style = "plain") {
    QString html;
    for (const QString& item : items) html += htmlText("li", item);
    return items.isEmpty() ? QString() : qml::element("ul", {{"class", style}}, html);
}

QString htmlTable(const Listing& listing) {
    const auto row = [](const char* tag, const QStringList& cells) {
        QString html;
        for (const QString& cell : cells) html += htmlText(tag, cell);
        return qml::element("tr", {}, html);
    };
    QString html = row("th", listing.headings);
    for (const QStringList& cells : listing.rows) html += row("td", cells);
    return qml::element("table", {}, html);
}

/// The fire from above, in true proportion, with a scale bar.
class FireDrawing {
public:
    explicit FireDrawing(const Briefing& briefing) : briefing_(briefing) {
        QPolygonF outline;
        for (const auto& part : partsOfWkb(briefing.perimeters.rows.back().wkb)) {
            for (const Vec2 point : part.front()) outline << inMetres(point);
        }
        bounds_ = outline.boundingRect();
        perMetre_ = std::min(820 / std::max(bounds_.width(), 1.0), 400 / std::max(bounds_.height(), 1.0));
    }

    [[nodiscard]] QString svg(const Listing& times, const Listing& crossovers) const {
        QString shapes;
        for (std::size_t i = times.sources.size(); i-- > 0;) {
            const QString colour = timeColour(i, times.sources.size());
            shapes += qml::element("path",
                                   {{"d", pathData(briefing_.perimeters.rows[times.sources[i]].wkb)},
                                    {"fill", colour},
                                    {"fill-rule", "evenodd"},
                                    {"stroke", "#555"},
                                    {"stroke-width", "0.5"}},
                                   htmlText("title", times.rows[i].first()));
        }
        for (const FeatureTable::Row& row : briefing_.crossoverLines.rows) {
            for (const auto& [colour, width] : {std::pair("white", "4"), std::pair(kDangerColour, "2")})
                shapes += qml::element("path", {{"d", pathData(row.wkb)},
                                                {"fill", "none"},
                                                {"stroke", colour},
                                                {"stroke-width", width}});
        }
        for (std::size_t i = 0; i < crossovers.sources.size(); ++i) {
            const QPointF at =
                placed(partsOfWkb(briefing_.crossovers.rows[crossovers.sources[i]].wkb).at(0).at(0).at(0));
            const bool burnout = valueIn(briefing_.crossovers, crossovers.sources[i], "kind") == "burnout";
            shapes +=
                QString(
                    R"svg(<g transform="translate(%1 %2)"><circle r="4" fill="%3" stroke="white"/>)svg"
                    R"(<text x="6" y="-4" stroke="white" stroke-width="3">%4</text><text x="6" y="-4">%4</text></g>)")
                    .arg(at.x())
                    .arg(at.y())
                    .arg(burnout ? "black" : kDangerColour, burnout ? QString() : crossovers.rows[i].first());
        }
        const double barM = roundStep(60 / perMetre_);
        const double bottom = bounds_.height() * perMetre_ + 55;
        shapes +=
            QString(R"(<path d="M20 %1h%2" stroke="#252525" stroke-width="3"/><text x="20" y="%3">%4</text>)")
                .arg(bottom - 5)
                .arg(barM * perMetre_)
                .arg(bottom - 11)
                .arg(tr("%1 m; the grid's north is up").arg(barM).toHtmlEscaped());
        return qml::element("svg",
                            {{"viewBox", QString("0 0 880 %1").arg(bottom)},
                             {"role", "img"},
                             {"aria-label", tr("Progression")}},
                            shapes);
    }

private:
    [[nodiscard]] QPointF inMetres(Vec2 onMap) const {
        const Vec2 point = briefing_.grid.toEngine(onMap);
        return {point.x, -point.y};
    }
    [[nodiscard]] QPointF placed(Vec2 onMap) const {
        return (inMetres(onMap) - QPointF(bounds_.center().x(), bounds_.top())) * perMetre_ +
               QPointF(440, 20);
    }
    [[nodiscard]] QString pathData(const QByteArray& wkb) const {
        QString data;
        for (const auto& part : partsOfWkb(wkb)) {
            for (const Path& path : part) {
                QPointF last;
                for (std::size_t i = 0; i < path.size(); ++i) {
                    const QPointF at = placed(path[i]);
                    if (i > 0 && i + 1 < path.size() && (at - last).manhattanLength() < 1) continue;
                    data += QString("%1%2 %3")
                                .arg(i == 0 ? 'M' : 'L')
                                .arg(at.x(), 0, 'f', 1)
                                .arg(at.y(), 0, 'f', 1);
                    last = at;
                }
            }
        }
        return data;
    }

    const Briefing& briefing_;
    QRectF bounds_;
    double perMetre_;
};

QString colourKey(const Listing& times) {
    QString entries;
    for (std::size_t i = 0; i < times.rows.size(); ++i) {
        entries += qml::element("span", {{"style", "border-color: " + timeColour(i, times.rows.size())}},
                                times.rows[i][1]);
    }
    return qml::element("p", {{"class", "key"}}, entries);
}

Listing withPositions(Listing listing, const Briefing& briefing) {
    if (!briefing.grid.anchorLonLat) return listing;
    const Reprojection toDegrees(briefing.grid.crsWkt, "EPSG:4326", "the report");
    listing.headings << tr("Position (WGS 84)");
    for (std::size_t i = 0; i < listing.rows.size(); ++i) {
        const Vec2 at =
            toDegrees(partsOfWkb(briefing.crossovers.rows[listing.sources[i]].wkb).at(0).at(0).at(0));
        listing.rows[i] << (isFinite(at) ? positionText(at.x, at.y) : QString());
    }
    return listing;
}

QString crossoverSection(const Listing& crossovers, const Briefing& briefing) {
    if (crossovers.rows.empty()) return htmlText("p", tr("No crossovers were found."));
    QString html = htmlTable(withPositions(crossovers, briefing));
    if (crossovers.total > crossovers.rows.size())
        html +=
            htmlText("p", tr("The %1 most severe of %2").arg(crossovers.rows.size()).arg(crossovers.total));
    const QString kinds =
        tr("Two fronts first touch at a contact, and one front folds at a focal point. From there they close "
           "along the purple line. At a burnout, drawn in black, the last of an enclosed pocket burns.");
    return html + htmlText("p", kinds + ' ' + scoresNote());
}

QString growthPlots(const FeatureTable& perimeters, double hours) {
    Plot area{tr("Burned area (ha)"), {}, hours};
    Plot rate{tr("Growth (ha per hour)"), {}, hours};
    // The area at the start is not known: an ignition may be a polygon.
    for (std::size_t row = 0; row < perimeters.rows.size(); ++row) {
        const QPointF now(valueIn(perimeters, row, "minutes").toDouble() / 60,
                          valueIn(perimeters, row, "hectares").toDouble());
        if (row > 0) {
            const QPointF before = area.points.back();
            const double perHour = std::max(0.0, (now.y() - before.y()) / (now.x() - before.x()));
            rate.points.insert(rate.points.end(), {{before.x(), perHour}, {now.x(), perHour}});
        }
        area.points.push_back(now);
    }
    return rate.points.empty() ? QString() : plotSvg(area) + plotSvg(rate);
}

QString windPlots(const WindRecord& wind, double hours) {
    Plot speed{tr("Speed (%1 %2)").arg(wind.unit, wind.height), {}, hours};
    Plot direction{tr("Direction that it blows from"), {}, hours, true};
    for (const WindRecord::Sample& sample : wind.samples) {
        speed.points.emplace_back(sample.minutes / 60, sample.speed);
        if (sample.speed > 0) direction.points.emplace_back(sample.minutes / 60, sample.fromDeg);
    }
    return plotSvg(speed) + plotSvg(direction);
}

}  // namespace

QString reportHtml(const Briefing& briefing) {
    const RunSummary& run = briefing.run;
    const std::size_t last = briefing.perimeters.rows.size() - 1;
    const double minutes = valueIn(briefing.perimeters, last, "minutes").toDouble();
    const Listing areas = areaListing(briefing.perimeters, run, kReportTimes);
    const Listing crossovers = crossoverListing(briefing.crossovers, run, kReportCrossovers);
    const QString title = tr("Simulated fire: %1 ha in %2")
                              .arg(hectaresText(valueIn(briefing.perimeters, last, "hectares").toDouble()),
                                   elapsedText(minutes));

    QString html =
        kReportHead + htmlText("title", title) + htmlText("h1", title) + htmlText("p", run.span(minutes));
    html += htmlText("p", simulationNote(), "note") + htmlList(run.warnings, "warnings");
    html += FireDrawing(briefing).svg(areas, crossovers) + colourKey(areas);
    html += htmlText("h2", tr("Crossovers")) + crossoverSection(crossovers, briefing);
    html += htmlText("h2", tr("Growth")) + growthPlots(briefing.perimeters, minutes / 60) + htmlTable(areas);
    if (!briefing.wind.samples.empty())
        html += htmlText("h2", tr("Wind at the ignition")) + htmlText("p", run.wind) +
                windPlots(briefing.wind, minutes / 60);
    html += htmlText("h2", tr("Inputs")) + htmlList(run.inputs) + htmlText("h2", tr("Log")) +
            htmlList(briefing.log);
    const QJsonDocument parameters =
        QJsonDocument::fromJson(briefing.provenance["PYRODESIC_PARAMETERS"].toUtf8());
    return html + qml::element("details", {},
                               htmlText("summary", tr("Pyrodesic %1, %2: all parameters")
                                                       .arg(briefing.provenance["PYRODESIC_VERSION"],
                                                            briefing.provenance["PYRODESIC_ALGORITHM"])) +
                                   htmlText("pre", parameters.toJson()));
}

}  // namespace pyrodesic
