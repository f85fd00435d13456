#include <cpl_conv.h>

#include <QBuffer>
#include <QPainter>
#include <QXmlStreamWriter>

#include "provider/briefing/briefing.h"
#include "provider/briefing/listings.h"
#include "provider/briefing/wkb_paths.h"
#include "provider/briefing/words.h"
#include "provider/core/call.h"
#include "provider/outputs/styles.h"

namespace pyrodesic {
namespace {

/// Phones slow down beyond this.
constexpr std::size_t kKmzTimes = 48;
constexpr const char* kKmzIconName = "crossover.png";

/// It travels in the file, since there may be no network on the fireline.
QByteArray kmzIcon() {
    QImage image(48, 48, QImage::Format_ARGB32);
    image.fill(Qt::transparent);
    QPainter painter(&image);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(Qt::white, 3));
    painter.setBrush(QColor(kDangerColour));
    painter.drawPolygon(QPolygonF({{24, 3}, {45, 24}, {24, 45}, {3, 24}}));
    painter.end();
    QBuffer png;
    image.save(&png, "PNG");
    return png.data();
}

/// Viewers take a description as HTML.
QString kmlDescription(const QStringList& lines) {
    return lines.join('\n').toHtmlEscaped().replace('\n', "<br/>");
}

class KmlWriter {
public:
    KmlWriter(const Briefing& briefing, QByteArray& kml)
        : briefing_(briefing), toDegrees_(briefing.grid.crsWkt, "EPSG:4326", "the KMZ file"), xml_(&kml) {}

    void write() {
        const RunSummary& run = briefing_.run;
        const FeatureTable& perimeters = briefing_.perimeters;
        xml_.writeStartDocument();
        xml_.writeStartElement("kml");
        xml_.writeDefaultNamespace("http://www.opengis.net/kml/2.2");
        xml_.writeStartElement("Document");
        xml_.writeTextElement(
            "name",
            tr("Simulated fire, %1")
                .arg(run.span(valueIn(perimeters, perimeters.rows.size() - 1, "minutes").toDouble())));
        xml_.writeTextElement("description", kmlDescription(QStringList{simulationNote(), run.wind} +
                                                            run.warnings + run.inputs));
        xml_.writeStartElement("ExtendedData");
        for (auto item = briefing_.provenance.begin(); item != briefing_.provenance.end(); ++item) {
            xml_.writeStartElement("Data");
            xml_.writeAttribute("name", item.key());
            xml_.writeTextElement("value", item.value());
            xml_.writeEndElement();
        }
        xml_.writeEndElement();
        writePerimeters();
        writePockets();
        writeLines();
        writeCrossovers();
        xml_.writeEndDocument();
    }

private:
    struct Look {
        QColor colour;
        int fillAlpha = 0;
    };

    void writePerimeters() {
        const Listing times = areaListing(briefing_.perimeters, briefing_.run, kKmzTimes);
        folder(tr("Perimeters"), times.rows.size(), [&](std::size_t i) {
            const bool last = i + 1 == times.rows.size();
            placemark(QString("%1 (+%2)").arg(times.rows[i][1], times.rows[i][0]), cellsOf(times, i),
                      {timeColour(i, times.rows.size()), last ? 50 : 0}, briefing_.perimeters,
                      times.sources[i]);
        });
    }

    void writePockets() {
        const FeatureTable& pockets = briefing_.pockets;
        folder(tr("Pockets"), pockets.rows.size(), [&](std::size_t row) {
            const bool trap = valueIn(pockets, row, "kind") == "trap";
            placemark((trap ? tr("Trap, enclosed at %1") : tr("Island, enclosed at %1"))
                          .arg(timeIn(pockets, row, "closed_min")),
                      {hectaresText(valueIn(pockets, row, "hectares").toDouble()) + " ha"},
                      {trap ? kDangerColour : "gray", 110}, pockets, row);
        });
    }

    void writeLines() {
        const FeatureTable& lines = briefing_.crossoverLines;
        folder(tr("Crossover lines"), lines.rows.size(), [&](std::size_t row) {
            placemark(
                tr("#%1: fronts close here (not a safe route)").arg(valueIn(lines, row, "line").toInt()),
                {tr("%1 to %2").arg(timeIn(lines, row, "start_min"), timeIn(lines, row, "end_min"))},
                {kDangerColour}, lines, row);
        });
    }

    void writeCrossovers() {
        const Listing points =
            crossoverListing(briefing_.crossovers, briefing_.run, briefing_.crossovers.rows.size());
        folder(tr("Crossovers"), points.rows.size(), [&](std::size_t i) {
            placemark(points.rows[i].mid(0, 3).join(' ').trimmed(), cellsOf(points, i), {kDangerColour},
                      briefing_.crossovers, points.sources[i]);
        });
    }

    [[nodiscard]] QString timeIn(const FeatureTable& table, std::size_t row, const char* column) const {
        return briefing_.run.timeAt(std::floor(valueIn(table, row, column).toDouble()));
    }

    static QStringList cellsOf(const Listing& listing, std::size_t row) {
        QStringList lines;
        for (int i = 0; i < listing.headings.size(); ++i)
            lines << listing.headings[i] + ": " + listing.rows[row][i];
        return lines;
    }

    void folder(const QString& name, std::size_t count, const std::function<void(std::size_t)>& writeItem) {
        if (count == 0) return;
        xml_.writeStartElement("Folder");
        xml_.writeTextElement("name", name);
        for (std::size_t i = 0; i < count; ++i) writeItem(i);
        xml_.writeEndElement();
    }

    void placemark(const QString& name, const QStringList& details, const Look& look,
                   const FeatureTable& table, std::size_t row) {
        const std::vector<std::vector<Path>> parts = partsOfWkb(table.rows[row].wkb);
        if (parts.empty()) return;
        xml_.writeStartElement("Placemark");
        xml_.writeTextElement("name", name);
        xml_.writeTextElement("description", kmlDescription(details));
        writeStyle(look);
        if (parts.size() > 1) xml_.writeStartElement("MultiGeometry");
        for (const std::vector<Path>& part : parts) writePart(table.geometry, part);
        if (parts.size() > 1) xml_.writeEndElement();
        xml_.writeEndElement();
    }

    void writeStyle(const Look& look) {
        const auto abgr = [&](int alpha) {
            return QString::asprintf("%02x%02x%02x%02x", alpha, look.colour.blue(), look.colour.green(),
                                     look.colour.red());
        };
        xml_.writeStartElement("Style");
        nested({"IconStyle", "Icon"}, [&] { xml_.writeTextElement("href", kKmzIconName); });
        nested({"LineStyle"}, [&] {
            xml_.writeTextElement("color", abgr(255));
            xml_.writeTextElement("width", "3");
        });
        nested({"PolyStyle"}, [&] { xml_.writeTextElement("color", abgr(look.fillAlpha)); });
        xml_.writeEndElement();
    }

    void writePart(GeometryKind kind, const std::vector<Path>& part) {
        if (kind != GeometryKind::MultiPolygon) {
            nested({kind == GeometryKind::Point ? "Point" : "LineString"},
                   [&] { writeCoordinates(part.front()); });
            return;
        }
        nested({"Polygon"}, [&] {
            for (const Path& ring : part)
                nested({&ring == &part.front() ? "outerBoundaryIs" : "innerBoundaryIs", "LinearRing"},
                       [&] { writeCoordinates(ring); });
        });
    }

    void writeCoordinates(const Path& path) {
        // Without it a line cuts through the hills between its vertices.
        if (path.size() > 1) xml_.writeTextElement("tessellate", "1");
        QString text;
        for (const Vec2 point : path) {
            const Vec2 at = toDegrees_(point);
            text += QString::number(at.x, 'f', 6) + ',' + QString::number(at.y, 'f', 6) + ' ';
        }
        xml_.writeTextElement("coordinates", text.trimmed());
    }

    void nested(const QStringList& names, const std::function<void()>& writeContent) {
        for (const QString& name : names) xml_.writeStartElement(name);
        writeContent();
        for (int i = 0; i < names.size(); ++i) xml_.writeEndElement();
    }

    const Briefing& briefing_;
    Reprojection toDegrees_;
    QXmlStreamWriter xml_;
};

}  // namespace

void writeKmz(const Briefing& briefing, const QString& path, const QString& shownPath) {
    QByteArray kml;
    KmlWriter(briefing, kml).write();
    const WriteWatch watch(shownPath);
    std::unique_ptr<void, CPLErr (*)(void*)> zip(CPLCreateZip(path.toUtf8().constData(), nullptr),
                                                 CPLCloseZip);
    watch.check(zip != nullptr);
    // Some phone apps cannot read ZIP64.
    const CPLConfigOptionSetter plainZip("CPL_CREATE_ZIP64", "NO", false);
    for (const auto& [name, content] : {std::pair("doc.kml", kml), std::pair(kKmzIconName, kmzIcon())}) {
        watch.check(CPLCreateFileInZip(zip.get(), name, nullptr) == CE_None &&
                    CPLWriteFileInZip(zip.get(), content.constData(), content.size()) == CE_None &&
                    CPLCloseFileInZip(zip.get()) == CE_None);
    }
    watch.check(CPLCloseZip(zip.release()) == CE_None);
}

}  // namespace pyrodesic
