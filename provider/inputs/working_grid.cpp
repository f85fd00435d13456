#include "provider/inputs/working_grid.h"

#include <cpl_conv.h>
#include <ogr_spatialref.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "engine/core/input_error.h"
#include "provider/inputs/crs.h"

namespace pyrodesic {
namespace {

/// The engine's axes are square to each other. A CRS whose axes are further from that gets a local grid.
constexpr double kMostSkewDeg = 2;
/// A local grid reaches at most this far from its anchor.
constexpr double kLocalReachM = 1e6;
/// Cells a side, so that the engine's table of tiles stays within some 25 MB.
constexpr double kMostCellsASide = 1e6;

/// How a CRS lies on the Earth at one point.
struct Footing {
    std::optional<Vec2> lonLat;
    /// One unit along each axis of the CRS, in metres east and north.
    Vec2 alongX{1, 0};
    Vec2 alongY{0, 1};

    [[nodiscard]] Vec2 onEarth(Vec2 step) const { return step.x * alongX + step.y * alongY; }
    [[nodiscard]] double skewDeg() const { return degrees(std::asin(dot(unit(alongX), unit(alongY)))); }
};

/// The link between a CRS and its own longitudes and latitudes.
class CrsOnEarth {
public:
    explicit CrsOnEarth(const OGRSpatialReference& crs) : crs_(crs) {
        if (crs.IsGeographic() == 0 && crs.IsProjected() == 0) return;
        OGRSpatialReference angles;
        angles.CopyGeogCSFrom(&crs);
        unitRad_ = angles.GetAngularUnits();
        toAngles_.emplace(toWkt(crs), toWkt(angles), "the DEM");
    }

    [[nodiscard]] Footing footingAt(Vec2 point) const {
        const double unitM = crs_.IsEmpty() ? 1 : crs_.GetLinearUnits();
        if (!toAngles_) return {std::nullopt, {unitM, 0}, {0, unitM}};
        const auto anglesAt = [&](Vec2 at) { return unitRad_ * (*toAngles_)(at); };
        const Vec2 here = anglesAt(point);
        // The ellipsoid's radii of curvature along the parallel and the meridian.
        const double e2 = crs_.GetSquaredEccentricity();
        const double w2 = 1 - e2 * std::pow(std::sin(here.y), 2);
        const Vec2 radiiM = crs_.GetSemiMajor() / std::sqrt(w2) * Vec2{std::cos(here.y), (1 - e2) / w2};
        const double step = crs_.IsGeographic() != 0 ? 1e-4 : 10 / unitM;
        const auto along = [&](Vec2 axis) {
            const Vec2 change = anglesAt(point + step * axis) - anglesAt(point - step * axis);
            return Vec2{std::remainder(change.x, 2 * kPi) * radiiM.x, change.y * radiiM.y} / (2 * step);
        };
        const Vec2 lonLat{std::remainder(degrees(here.x) + crs_.GetPrimeMeridian(), 360), degrees(here.y)};
        return {lonLat, along({1, 0}), along({0, 1})};
    }

private:
    OGRSpatialReference crs_;
    double unitRad_ = 0;
    std::optional<Reprojection> toAngles_;
};

Footing checkedFooting(const Raster& dem, const OGRSpatialReference& crs, Vec2 point) {
    const Footing footing = CrsOnEarth(crs).footingAt(point);
    if (!isFinite(footing.alongX + footing.alongY) ||
        (footing.lonLat && std::abs(footing.lonLat->y) > 89.9)) {
        throw InputError("The coordinates of " + dem.name() + " do not fit its CRS, " +
                         crsName(dem.georeference().crsWkt) + ". Give the layer its right CRS.");
    }
    return footing;
}

/// A transverse Mercator projection about the point, rounded so that nearby fires share it.
OGRSpatialReference localCrs(Vec2 lonLat) {
    const Vec2 centre{std::round(lonLat.x * 10) / 10, std::round(lonLat.y * 10) / 10};
    OGRSpatialReference crs;
    crs.SetProjCS(CPLSPrintf("Transverse Mercator about latitude %g, longitude %g", centre.y, centre.x));
    crs.SetWellKnownGeogCS("WGS84");
    crs.SetTM(centre.y, centre.x, 1, 0, 0);
    return parseCrs(toWkt(crs));
}

struct MapBounds {
    Vec2 least{HUGE_VAL, HUGE_VAL};
    Vec2 most{-HUGE_VAL, -HUGE_VAL};

    void add(Vec2 point) {
        if (!isFinite(point)) return;
        least = {std::min(least.x, point.x), std::min(least.y, point.y)};
        most = {std::max(most.x, point.x), std::max(most.y, point.y)};
    }
    [[nodiscard]] Vec2 clamp(Vec2 point) const {
        return {std::clamp(point.x, least.x, most.x), std::clamp(point.y, least.y, most.y)};
    }
};

/// The bounds of the DEM's outline, each point of which is first passed through `move`.
MapBounds outlineBounds(const Georeference& dem, const std::function<Vec2(Vec2)>& move) {
    constexpr int kSteps = 32;
    MapBounds bounds;
    for (int step = 0; step <= kSteps; ++step) {
        const double share = static_cast<double>(step) / kSteps;
        for (const Vec2 at : {Vec2{share, 0}, Vec2{share, 1}, Vec2{0, share}, Vec2{1, share}})
            bounds.add(move(transformed(dem.transform, {at.x * dem.width, at.y * dem.height})));
    }
    return bounds;
}

/// The side of a square as large as a DEM cell, to two digits.
double equalCellM(const GeoTransform& t, const Footing& footing) {
    const double sideM =
        std::sqrt(std::abs(cross(footing.onEarth({t[1], t[4]}), footing.onEarth({t[2], t[5]}))));
    const double digit = std::pow(10, std::floor(std::log10(sideM)) - 1);
    return std::round(sideM / digit) * digit;
}

/// Cells of about `sideM`: a round number of map units where the CRS is nearly true to scale, as UTM is.
Vec2 mapCellFor(double sideM, const OGRSpatialReference& crs, const Footing& footing) {
    const double nominalM = crs.IsEmpty() ? 1 : crs.GetLinearUnits();
    const Vec2 unitM{length(footing.alongX), length(footing.alongY)};
    const bool nearlyTrue =
        std::abs(unitM.x / nominalM - 1) < 0.02 && std::abs(unitM.y / nominalM - 1) < 0.02;
    return nearlyTrue ? Vec2{sideM / nominalM, sideM / nominalM} : Vec2{sideM / unitM.x, sideM / unitM.y};
}

/// Lays the cells over the bounds from their north-west corner, where a DEM's own cells begin.
void coverBounds(WorkingGrid& grid, const MapBounds& bounds) {
    const Vec2 size = bounds.most - bounds.least;
    const double columns = std::ceil(size.x / grid.mapCell.x - 1e-6);
    const double rows = std::ceil(size.y / grid.mapCell.y - 1e-6);
    if (!(std::max(columns, rows) <= kMostCellsASide) || std::min(columns, rows) < 2) {
        throw InputError(
            CPLSPrintf("The grid would have %.0f by %.0f cells, and each side must have from 2 to "
                       "%.0f. Give another CELL_SIZE, or a DEM of another extent.",
                       columns, rows, kMostCellsASide));
    }
    grid.grid.columns = static_cast<int>(columns);
    grid.grid.rows = static_cast<int>(rows);
    grid.mapOrigin = {bounds.least.x, bounds.most.y - rows * grid.mapCell.y};
}

}  // namespace

void checkGeoreference(const Raster& dem) {
    const Georeference& place = dem.georeference();
    const GeoTransform& t = place.transform;
    if (t == Georeference().transform || !std::isnormal(t[1] * t[5] - t[2] * t[4])) {
        throw InputError("There is no position or cell size for " + dem.name() +
                         ". Give a georeferenced raster, or put its world file beside it.");
    }
    if (place.crsWkt.empty() && std::hypot(t[1], t[4]) < 0.05 && std::abs(t[0]) <= 360 &&
        std::abs(t[3]) <= 90) {
        throw InputError(
            "There is no CRS for " + dem.name() +
            ", and its coordinates look like degrees. Give the layer its CRS, such as EPSG:4326.");
    }
}

WorkingGrid makeWorkingGrid(const Raster& dem, Vec2 anchor, std::optional<double> cellSizeM) {
    const Georeference& place = dem.georeference();
    const GeoTransform& t = place.transform;
    OGRSpatialReference crs = parseCrs(place.crsWkt);
    Footing footing = checkedFooting(dem, crs, anchor);
    const double sideM = cellSizeM.value_or(equalCellM(t, footing));
    const bool local = crs.IsGeographic() != 0 || std::abs(footing.skewDeg()) > kMostSkewDeg ||
                       cross(footing.alongX, footing.alongY) < 0;

    WorkingGrid grid;
    grid.crsWkt = grid.demCrsWkt = place.crsWkt;
    grid.onDemGrid = !local && !cellSizeM && t[2] == 0 && t[4] == 0;
    MapBounds bounds = outlineBounds(place, [](Vec2 point) { return point; });
    if (local) {
        crs = localCrs(footing.lonLat.value_or(Vec2{}));
        grid.crsWkt = toWkt(crs);
        const Reprojection toLocal(place.crsWkt, grid.crsWkt, dem.name());
        const double reachM = std::min(kLocalReachM, sideM * kMostCellsASide / 4);
        const Vec2 reach{reachM / length(footing.alongX), reachM / length(footing.alongY)};
        const MapBounds near{anchor - reach, anchor + reach};
        bounds = outlineBounds(place, [&](Vec2 point) { return toLocal(near.clamp(point)); });
        bounds.least.x = std::floor(bounds.least.x / sideM) * sideM;
        bounds.most.y = std::ceil(bounds.most.y / sideM) * sideM;
        anchor = toLocal(anchor);
        footing = checkedFooting(dem, crs, anchor);
    }
    grid.mapCell = grid.onDemGrid ? Vec2{std::abs(t[1]), std::abs(t[5])} : mapCellFor(sideM, crs, footing);
    coverBounds(grid, bounds);
    // Rounded to micrometres, so that a CRS that is true to scale gives exactly its nominal cell.
    grid.grid.cellWidthM = std::round(grid.mapCell.x * length(footing.alongX) * 1e6) / 1e6;
    grid.grid.cellHeightM = std::round(grid.mapCell.y * length(footing.alongY) * 1e6) / 1e6;
    grid.anchor = grid.toEngine(anchor);
    grid.anchorLonLat = footing.lonLat;
    // The engine's axes split the skew between them.
    const Vec2 gridNorth = unit(footing.alongY) + leftOf(unit(footing.alongX));
    grid.trueNorthDeg = -degrees(std::atan2(gridNorth.x, gridNorth.y));
    return grid;
}

double lengthErrorAt(const WorkingGrid& grid, const std::vector<Vec2>& points) {
    const CrsOnEarth earth(parseCrs(grid.crsWkt));
    double worst = 0;
    for (const Vec2 point : points) {
        const Footing footing = earth.footingAt(grid.toMap(point));
        for (const double azimuth : {0, 45, 90, 135}) {
            const Vec2 metre = grid.toMap(point + towardAzimuth(azimuth)) - grid.toMap(point);
            worst = std::max(worst, std::abs(length(footing.onEarth(metre)) - 1));
        }
    }
    return worst;
}

bool looksMisplaced(const WorkingGrid& grid) {
    const OGRSpatialReference crs = parseCrs(grid.crsWkt);
    const char* projection = crs.GetAttrValue("PROJECTION");
    // Zoned projections are used within 0.1% of true scale, but those for the world or a continent are not.
    if (projection == nullptr || std::string(projection) != SRS_PT_TRANSVERSE_MERCATOR) return false;
    return std::abs(grid.mapCell.x * crs.GetLinearUnits() / grid.grid.cellWidthM - 1) > 0.03;
}

std::string crsName(const std::string& wkt) {
    const OGRSpatialReference crs = parseCrs(wkt);
    std::string name = crs.GetName() != nullptr ? crs.GetName() : "";
    if (const char* code = crs.GetAuthorityCode(nullptr))
        return name + " (" + crs.GetAuthorityName(nullptr) + ":" + code + ")";
    if (name == "unknown" || name == "unnamed") {
        const QuietGdal quiet;
        char* text = nullptr;
        if (crs.exportToProj4(&text) == OGRERR_NONE) name = text;
        CPLFree(text);
    }
    return name;
}

}  // namespace pyrodesic
