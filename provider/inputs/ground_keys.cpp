#include "provider/inputs/ground_keys.h"

#include <algorithm>
#include <cmath>

#include "engine/text/strings.h"
#include "provider/inputs/heights.h"

namespace pyrodesic {
namespace {

QString figure(double value, int decimals = 1) { return qString(formatNumber(value, decimals)); }

QgsRectangle extentOfRaster(const Georeference& place) {
    const auto corner = [&](double x, double y) {
        const Vec2 at = transformed(place.transform, {x * place.width, y * place.height});
        return QgsPointXY(at.x, at.y);
    };
    return QgsGeometry::fromPolylineXY({corner(0, 0), corner(0, 1), corner(1, 1), corner(1, 0)})
        .boundingBox();
}

/// In the DEM's CRS.
Vec2 middleOnDem(const Call& call, const Raster& dem, const MapFeatures& layer) {
    const std::string& wkt = dem.georeference().crsWkt;
    const QgsRectangle extent = extentOfRaster(dem.georeference());
    const bool inDegrees = QgsCoordinateReferenceSystem::fromWkt(qString(wkt)).isGeographic();
    Vec2 sum;
    int count = 0;
    QString elsewhere;
    for (const QgsGeometry& geometry : geometriesIn(call, layer, wkt, wkt)) {
        if (geometry.isEmpty()) continue;
        QgsRectangle box = geometry.boundingBox();
        // A DEM may count its longitudes past 180.
        if (inDegrees && box.xMaximum() < extent.xMinimum()) box += QgsVector(360, 0);
        if (box.intersects(extent)) {
            const QgsPointXY middle = box.intersect(extent).center();
            sum = sum + Vec2{middle.x(), middle.y()};
            ++count;
        } else if (elsewhere.isEmpty()) {
            elsewhere =
                tr(" The first lies at %1.").arg(geometry.boundingBox().center().toString(inDegrees ? 5 : 0));
        }
    }
    if (count == 0) {
        fail(
            tr("No feature of %1 lies on the DEM, which spans %2 in its CRS.%3 Check the CRS of both layers.")
                .arg(layer.name, extent.toString(inDegrees ? 5 : 0), elsewhere));
    }
    return sum / count;
}

void logGrid(const Call& call, const Ground& ground) {
    const WorkingGrid& grid = ground.grid;
    const QString name = qString(ground.dem->name());
    call.info(tr("Grid: %1 by %2 cells of %3 by %4 m, %5, in %6.")
                  .arg(QString::number(grid.grid.columns), QString::number(grid.grid.rows),
                       figure(grid.grid.cellWidthM, 2), figure(grid.grid.cellHeightM, 2),
                       grid.onDemGrid ? tr("the DEM's own") : tr("resampled from the DEM"),
                       grid.crsWkt.empty() ? tr("no CRS") : qString(crsName(grid.crsWkt))));
    if (std::abs(grid.trueNorthDeg) >= 0.05) {
        call.info(
            tr("True north lies %1° %2 of the grid's north.")
                .arg(figure(std::abs(grid.trueNorthDeg)), grid.trueNorthDeg > 0 ? tr("east") : tr("west")));
    }
    if (grid.crsWkt.empty()) {
        call.warn(
            tr("There is no CRS for %1. Its coordinates are taken as metres and its north as true north, and "
               "the other layers must share them.")
                .arg(name));
    }
    if (looksMisplaced(grid)) {
        call.warn(tr("The coordinates of %1 lie far outside the zone of its CRS, which may be the wrong one. "
                     "Lengths and north follow the CRS as it is declared.")
                      .arg(name));
    }
    if (const std::int64_t gaps = countGaps(ground).value_or(0); gaps > 0)
        call.info(tr("The DEM has %1 cells without a height (NoData). They do not burn.").arg(gaps));
}

double readHeightUnitM(const Call& call, const DemFacts& facts) {
    const double given = call.positiveNumber("Z_FACTOR");
    if (given == 1 && facts.heightUnitM.value_or(1) != 1) {
        call.info(tr("The DEM declares its heights in units of %1 m.").arg(*facts.heightUnitM));
        return *facts.heightUnitM;
    }
    if (given == 1 && !facts.heightUnitM && facts.mapInFeet) {
        call.warn(tr(
            "The DEM's CRS is in feet, but its heights are taken as metres. If they are feet, set Z_FACTOR "
            "to 0.3048."));
    }
    return given;
}

}  // namespace

void addGroundParameters(Algorithm& algorithm) {
    algorithm.addRaster(
        {"DEM", tr("Elevation"),
         tr("A DEM in any CRS, or a landscape file (FARSITE .lcp or LANDFIRE GeoTIFF). Only the part "
            "that the fire reaches is read. Cells without a height do not burn.")},
        Need::Required);
    algorithm.addNumber(
        {"Z_FACTOR", tr("Metres per unit of height"),
         tr("0.3048 for heights in feet. At 1, a unit that the file declares is used."), Level::Advanced},
        1, {0, 1000});
    algorithm.addNumber(
        {"CELL_SIZE", tr("Cell size (m)"),
         tr("The cell of the working grid and of the output rasters. Leave it empty for the DEM's "
            "own. Half the size takes four times as long."),
         Level::Advanced},
        {}, {0, 1e5});
}

Ground readGround(const Call& call, const MapFeatures* around) {
    const RasterPtr dem = call.raster("DEM");
    checkGeoreference(*dem);
    const Georeference& place = dem->georeference();
    const Vec2 anchor = around != nullptr
                            ? middleOnDem(call, *dem, *around)
                            : transformed(place.transform, {place.width / 2.0, place.height / 2.0});
    // QGIS's own algorithms take a size of 0 to mean none.
    const double cellSizeM = call.number("CELL_SIZE");
    Ground ground{
        dem, makeWorkingGrid(*dem, anchor, cellSizeM > 0 ? std::optional(cellSizeM) : std::nullopt), {}};

    const DemFacts facts = examineDem(*dem, ground.grid);
    if (facts.isPicture)
        fail(tr("There are colours in %1, and no heights. Give the elevation itself.")
                 .arg(qString(dem->name())));
    ground.heights = heightsOf(dem, ground.grid, readHeightUnitM(call, facts), facts.padding);
    logGrid(call, ground);
    if (facts.padding) {
        call.warn(
            tr("The DEM declares no NoData value, but is padded with %1 along its rim. Cells of exactly that "
               "height are taken as NoData. If they are ground, give the DEM another NoData value.")
                .arg(*facts.padding));
    }
    return ground;
}

void warnOfGroundLimits(const Call& call, const Ground& ground, const Solution& solution,
                        double durationMinutes) {
    const DataLimits limits = findDataLimits(ground, solution.arrivals, durationMinutes);
    const double edgeMinutes = std::min(limits.edgeMinutes, solution.edgeMinutes.value_or(kNever));
    if (edgeMinutes <= durationMinutes) {
        call.warn(tr("The fire reaches the edge of the DEM at minute %1. From then on it is larger than the "
                     "outputs "
                     "show. Give a larger DEM.")
                      .arg(figure(edgeMinutes)));
    }
    if (limits.gapCells > 0) {
        call.warn(
            tr("From minute %1 the fire meets %2 cells without a height (NoData), in holes or at the edge of "
               "the DEM's data. They stop it, though they might not stop a real fire. Fill them, for example "
               "with Fill "
               "NoData.")
                .arg(figure(limits.gapMinutes), QString::number(limits.gapCells)));
    }
    warnOfLengthError(call, limits.lengthError);
}

void warnOfLengthError(const Call& call, double share) {
    constexpr double kNoticeableLengthError = 0.015;
    if (share > kNoticeableLengthError) {
        call.warn(
            tr("The scale of the grid's CRS changes across this fire, so that lengths are off by up to %1%. "
               "Reproject the DEM to a local CRS, such as its UTM zone.")
                .arg(figure(100 * share)));
    }
}

}  // namespace pyrodesic
