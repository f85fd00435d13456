#include "provider/briefing/progression_layout.h"

#include <qgsexception.h>
#include <qgslayertree.h>
#include <qgslayoutitemlegend.h>
#include <qgslayoutitemmap.h>
#include <qgslayoutitemmapgrid.h>
#include <qgslayoutitemscalebar.h>
#include <qgslayoutundostack.h>
#include <qgslegendrenderer.h>
#include <qgsprintlayout.h>
#include <qgsproject.h>

#include "engine/weather/time/calendar.h"
#include "provider/briefing/plots.h"
#include "provider/briefing/sheet.h"
#include "provider/briefing/words.h"
#include "provider/core/compat.h"
#include "provider/outputs/styles.h"

namespace pyrodesic {
namespace {

constexpr double kPageMargin = 8;
constexpr double kPanelWidth = 80;
constexpr double kMapTop = 24;
/// The graticule's figures lie in it.
constexpr double kMapGutter = 4;
constexpr std::size_t kMapCrossovers = 6;

using Weight = Sheet::Weight;

/// The fire with a margin, in the shape of the frame.
QgsRectangle framedExtent(QgsRectangle fire, QSizeF frame) {
    constexpr double kRoom = 1.25;
    const double perMm = kRoom * std::max(fire.width() / frame.width(), fire.height() / frame.height());
    return QgsRectangle::fromCenterAndSize(fire.center(), perMm * frame.width(), perMm * frame.height());
}

void addGraticule(const Sheet& sheet, QgsLayoutItemMap& map) {
    const QgsCoordinateReferenceSystem degrees("EPSG:4326");
    QgsRectangle extent;
    try {
        const QgsCoordinateTransform transform(map.crs(), degrees, sheet.layout().project());
        if (!transform.isValid()) return;
        extent = transform.transformBoundingBox(map.extent());
    } catch (const QgsCsException&) {
        return;
    }
    constexpr double kFewestLines = 5;
    if (!(extent.width() > 0) || extent.width() > 90) return;
    const double stepDegrees = roundStep(60 * extent.width() / kFewestLines) / 60;
    QgsLayoutItemMapGrid& grid = *map.grid();
    grid.setCrs(degrees);
    grid.setIntervalX(stepDegrees);
    grid.setIntervalY(roundStep(60 * extent.height() / kFewestLines) / 60);
    grid.setStyle(QgsLayoutItemMapGrid::Cross);
    grid.setCrossLength(sheet.scaled(1.2));
    grid.setGridLineWidth(sheet.scaled(0.12));
    grid.setAnnotationEnabled(true);
    // Degrees and decimal minutes, as crews and aircraft give positions.
    grid.setAnnotationFormat(QgsLayoutItemMapGrid::DegreeMinute);
    grid.setAnnotationPrecision(std::max(
        0, static_cast<int>(std::ceil(-std::log10(60 * std::min(stepDegrees, grid.intervalY())) - 1e-9))));
    grid.setAnnotationTextFormat(sheet.format({6}));
    grid.setAnnotationFrameDistance(sheet.scaled(0.8));
    grid.setAnnotationDisplay(QgsLayoutItemMapGrid::HideAll, QgsLayoutItemMapGrid::Top);
    grid.setAnnotationDisplay(QgsLayoutItemMapGrid::HideAll, QgsLayoutItemMapGrid::Right);
    grid.setAnnotationDisplay(QgsLayoutItemMapGrid::LatitudeOnly, QgsLayoutItemMapGrid::Left);
    grid.setAnnotationDisplay(QgsLayoutItemMapGrid::LongitudeOnly, QgsLayoutItemMapGrid::Bottom);
    grid.setAnnotationDirection(QgsLayoutItemMapGrid::Vertical, QgsLayoutItemMapGrid::Left);
    grid.setEnabled(true);
}

void addScaleBar(const Sheet& sheet, QgsLayoutItemMap& map, QPointF corner, bool inMiles) {
    auto* bar = new QgsLayoutItemScaleBar(&sheet.layout());
    bar->setLinkedMap(&map);
    bar->setTextFormat(sheet.format({6}));
    bar->setUnits(inMiles ? compat::kMiles : compat::kKilometres);
    bar->setUnitLabel(inMiles ? "mi" : "km");
    if (!map.crs().isValid()) {
        bar->setUnits(compat::kUnknownDistanceUnit);
        bar->setUnitLabel("m");
    }
    bar->setNumberOfSegments(2);
    bar->setNumberOfSegmentsLeft(0);
    bar->setMinimumBarWidth(sheet.scaled(18));
    bar->setMaximumBarWidth(sheet.scaled(38));
    compat::fitSegmentsToWidth(*bar);
    bar->setHeight(sheet.scaled(1.2));
    bar->setLabelBarSpace(sheet.scaled(0.8));
    bar->setBackgroundEnabled(true);
    bar->setBackgroundColor(QColor(255, 255, 255, 200));
    sheet.place(bar, inMiles ? "scale in miles" : "scale", {corner, QSizeF(1, 1)});
    bar->resizeToMinimumWidth();
}

QgsLayoutItemMap& addFireMap(const Sheet& sheet, const MapLayers& layers, const QRectF& box) {
    auto* map = new QgsLayoutItemMap(&sheet.layout());
    sheet.place(map, "map", box);
    map->setCrs(layers.perimeters->crs());
    map->setLayers(layers.drawn);
    map->setKeepLayerSet(true);
    map->setExtent(framedExtent(layers.perimeters->extent(), box.size()));
    map->setFrameEnabled(true);
    sheet.layout().setReferenceMap(map);
    addGraticule(sheet, *map);
    addScaleBar(sheet, *map, box.bottomLeft() + QPointF(1, -7.5), false);
    if (map->crs().isValid()) addScaleBar(sheet, *map, box.bottomLeft() + QPointF(50, -7.5), true);
    sheet.addPointer("north", ":/pyrodesic/north.svg", {box.topRight() + QPointF(-13, 2), QSizeF(11, 13)},
                     *map, 0);
    return *map;
}

/// The column beside the map, filled from the top.
class MapPanel {
public:
    explicit MapPanel(const Sheet& sheet)
        : sheet_(sheet),
          room_(sheet.width() - kPageMargin - kPanelWidth, kPageMargin - 2, kPanelWidth,
                Sheet::kHeight - 2 * kPageMargin + 2) {}

    /// It is also the legend of the bands, so it shows their colours as the map blends them with white.
    void addProgression(const MapSources& sources, double opacity) {
        const Listing areas = areaListing(sources.perimeters, sources.run, kMostTimeClasses);
        std::vector<QColor> swatches;
        for (std::size_t i = 0; i < areas.rows.size(); ++i) {
            const QColor colour(timeColour(i, areas.rows.size()));
            const auto faded = [&](double part) { return 1 - opacity * (1 - part); };
            swatches.push_back(
                QColor::fromRgbF(faded(colour.redF()), faded(colour.greenF()), faded(colour.blueF())));
        }
        addHeading("progression", tr("Progression"));
        use(sheet_.addTable("progression", areas, room_, swatches));
    }

    void addCrossovers(const MapSources& sources) {
        const Listing points = crossoverListing(sources.crossovers, sources.run, kMapCrossovers);
        const QString part = tr("The %1 most severe of %2").arg(points.rows.size()).arg(points.total);
        addHeading("crossovers", points.total > points.rows.size() ? tr("Crossovers") + ": " + part.toLower()
                                                                   : tr("Crossovers"));
        const QString none = sources.layers.contains("CROSSOVERS")
                                 ? tr("No crossovers were found.")
                                 : tr("Crossovers are not shown on this map.");
        use(points.rows.empty() ? sheet_.addText("crossovers", none, room_, {})
                                : sheet_.addTable("crossovers", points, room_));
        if (!points.rows.empty())
            use(0.5 + sheet_.addText("scores", scoresNote(), room_.adjusted(0, 0.5, 0, 0), {6}));
    }

    void addWind(const RunSummary& run, QgsLayoutItemMap& map) {
        constexpr double kArrow = 10;
        if (run.wind.isEmpty()) return;
        addHeading("wind", tr("Wind at the ignition"));
        if (run.windFromDeg)
            sheet_.addPointer("wind arrow", ":/pyrodesic/wind.svg", {room_.topLeft(), QSizeF(kArrow, kArrow)},
                              map, *run.windFromDeg + 180);
        use(std::max(kArrow, sheet_.addText("wind", run.wind, room_.adjusted(kArrow + 2, 0, 0, 0), {})));
    }

    void addLegend(const MapLayers& layers, QgsLayoutItemMap& map) {
        using Part = compat::LegendPart<QgsLegendStyle>;
        if (layers.inLegend.isEmpty()) return;
        addHeading("legend", tr("Legend"));
        auto* legend = new QgsLayoutItemLegend(&sheet_.layout());
        legend->setLinkedMap(&map);
        legend->setAutoUpdateModel(false);
        QgsLayerTree& entries = *legend->model()->rootGroup();
        entries.clear();
        for (QgsMapLayer* layer : layers.inLegend)
            QgsLegendRenderer::setNodeLegendStyle(entries.addLayer(layer), Part::Hidden);
        compat::setLegendFormat(*legend, sheet_.format({}));
        legend->setStyleMargin(Part::Symbol, QgsLegendStyle::Top, sheet_.scaled(0.5));
        legend->setSymbolWidth(sheet_.scaled(7));
        legend->setSymbolHeight(sheet_.scaled(2.6));
        legend->setMaximumSymbolSize(sheet_.scaled(3.2));
        legend->setBoxSpace(0);
        legend->setBackgroundEnabled(false);
        QgsLegendRenderer measure(legend->model(), legend->legendSettings());
        const double height = measure.minimumSize().height() / sheet_.scaled(1);
        sheet_.place(legend, "legend", {room_.topLeft(), QSizeF(room_.width(), height)});
        use(height);
    }

    void addInputs(const RunSummary& run) {
        if (run.inputs.isEmpty()) return;
        addHeading("inputs", tr("Inputs"));
        use(sheet_.addText("inputs", run.inputs.join('\n'), room_, {6}));
    }

private:
    void addHeading(const QString& id, const QString& text) {
        use(2);
        use(sheet_.addText(id + " heading", text, room_, {8.5, Weight::Bold}) + 0.7);
    }
    void use(double height) { room_.setTop(room_.top() + height); }

    const Sheet& sheet_;
    QRectF room_;
};

QString mapCredits(const MapSources& sources, const MapWording& wording,
                   const QgsCoordinateReferenceSystem& crs) {
    const QDateTime now = QDateTime::currentDateTime();
    const QString made = now.toString("yyyy-MM-dd HH:mm ") + qString(formatOffset(now.offsetFromUtc()));
    QStringList parts{
        wording.author.isEmpty() ? tr("Made %1").arg(made) : tr("Made %1 by %2").arg(made, wording.author),
        tr("Source: Pyrodesic %1").arg(sources.version).trimmed()};
    if (crs.isValid())
        parts << qString(crsName(crs.toWkt(compat::kPreferredWkt).toStdString())) << tr("Graticule: WGS 84");
    return parts.join(" · ");
}

/// The notes under the map, from the bottom of the page up. Returns their top; the map gets what they leave.
double addFoot(const Sheet& sheet, const MapSources& sources, const MapWording& wording,
               const QgsCoordinateReferenceSystem& crs, double width) {
    constexpr double kTallestNote = 30;
    double top = Sheet::kHeight - kPageMargin + 2;
    const auto add = [&](const char* id, const QString& text, const Sheet::Type& type) {
        if (text.isEmpty()) return;
        const double height = std::min(kTallestNote, Sheet::heightOf(text, width, type));
        top -= height + 0.8;
        sheet.addText(id, text, {kPageMargin, top, width, height}, type);
    };
    add("credits", mapCredits(sources, wording, crs), {6});
    if (const QStringList& warnings = sources.run.warnings; !warnings.isEmpty())
        add("warnings", tr("Warnings (%1): %2").arg(warnings.size()).arg(warnings.join(' ')), {7});
    add("notes", wording.notes, {7});
    add("simulation note", simulationNote(), {7, Weight::Bold, QColor("#a50026")});
    return top;
}

}  // namespace

std::unique_ptr<QgsPrintLayout> makeProgressionLayout(QgsProject& project, const MapSources& sources,
                                                      const MapLayers& layers, const MapWording& wording,
                                                      QSizeF pageMm) {
    auto layout = std::make_unique<QgsPrintLayout>(&project);
    const Sheet sheet(*layout, pageMm);
    const double width = sheet.width() - 2 * kPageMargin - kPanelWidth - kMapGutter;
    const double minutes =
        valueIn(sources.perimeters, sources.perimeters.rows.size() - 1, "minutes").toDouble();
    sheet.addText("title", wording.title, {kPageMargin, kPageMargin - 1, width, 9}, {16, Weight::Bold});
    sheet.addText("times", tr("Simulated progression, %1").arg(sources.run.span(minutes)),
                  {kPageMargin, kPageMargin + 8, width, 6}, {10});
    const double footTop = addFoot(sheet, sources, wording, layers.perimeters->crs(), width);
    QgsLayoutItemMap& map =
        addFireMap(sheet, layers,
                   {kPageMargin + kMapGutter, kMapTop, width - kMapGutter, footTop - kMapTop - kMapGutter});

    MapPanel panel(sheet);
    panel.addProgression(sources, layers.perimeters->opacity());
    panel.addCrossovers(sources);
    panel.addLegend(layers, map);
    panel.addWind(sources.run, map);
    panel.addInputs(sources.run);
    layout->undoStack()->stack()->clear();
    return layout;
}

}  // namespace pyrodesic
