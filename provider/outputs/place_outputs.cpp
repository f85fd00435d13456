#include "provider/outputs/place_outputs.h"

#include <algorithm>

#include "engine/features/places.h"
#include "engine/fuel/fuel_medium.h"
#include "engine/medium/terrain.h"
#include "engine/metric/metric.h"
#include "provider/inputs/map_features.h"

namespace pyrodesic {
namespace {

constexpr double kMaxPlaceDistanceM = 1000;

/// The fields of a place's arrival, then the user's own, renamed where they would clash.
std::vector<FeatureTable::Column> placeColumns(const std::vector<FeatureTable::Column>& own) {
    std::vector<FeatureTable::Column> columns{{"status", QVariant::String},
                                              {"minutes"},
                                              {"time", QVariant::DateTime},
                                              {"gap_m"},
                                              {"from_deg"},
                                              {"rate"},
                                              {"intensity"},
                                              {"flame_m"}};
    for (FeatureTable::Column column : own) {
        const auto clashes = [&](const FeatureTable::Column& other) {
            return other.name.compare(column.name, Qt::CaseInsensitive) == 0;
        };
        while (std::any_of(columns.begin(), columns.end(), clashes)) column.name.prepend("in_");
        columns.push_back(column);
    }
    return columns;
}

QVariantList arrivalValues(const PlaceArrival& at, const Ground& ground, const FuelMedium* fuel,
                           const FireTables& tables) {
    const double gapM = length(at.point - at.firePoint);
    QVariantList values{gapM > 0 ? "near" : "reached",
                        rounded(at.arrival.minutes, 2),
                        tables.timeAt(at.arrival.minutes),
                        rounded(gapM, 1),
                        {},
                        {},
                        {},
                        {}};
    if (at.arrival.velocity == Vec2f{}) return values;
    const Cell cell = ground.grid.grid.cellAt(at.firePoint);
    const Window window{cell.column, cell.row, 1, 1};
    Spread terrain;
    terrain.slope = readSlopes(*ground.heights, ground.grid.grid, window).front();
    values[4] = std::fmod(rounded(azimuthDeg(-widen(at.arrival.velocity)), 1), 360);
    values[5] = rounded(groundLength(terrain, widen(at.arrival.velocity)), 3);
    if (fuel != nullptr) {
        const Behaviour behaviour = fuel->fuelPatch(window)->onArrival(0, at.arrival);
        values[6] = rounded(behaviour.intensityKwM, 1);
        values[7] = rounded(behaviour.flameLengthM, 2);
    }
    return values;
}

}  // namespace

void addPlaceParameters(Algorithm& algorithm) {
    algorithm.addFeatures(
        {"PLACES", tr("Places to report on"),
         tr("Houses, lookouts, roads: points, lines or polygons. Ask for the arrival at places, "
            "or the paths to them, as outputs."),
         Level::Advanced},
        {compat::kAnyTable});
    algorithm.addNumber(
        {"PLACE_DISTANCE", tr("Distance at which fire threatens a place (m)"),
         tr("A place that does not burn itself, as on urban ground, is reported as near from when "
            "the fire first comes this close."),
         Level::Advanced},
        50, {0, kMaxPlaceDistanceM});
    addVectorOutput(
        algorithm,
        {"PLACE_ARRIVALS", tr("Arrival at places"),
         tr("For each place: when the fire arrives, from which direction and how intense."), Level::Advanced},
        compat::kPoints, Offered::OnRequest);
    addVectorOutput(algorithm,
                    {"PLACE_PATHS", tr("Paths to places"),
                     tr("The way that the fire takes to each place it reaches."), Level::Advanced},
                    compat::kLines, Offered::OnRequest);
}

PlaceOutputs::PlaceOutputs(const Call& call, const Ground& ground, const OutputSet& set)
    : call_(call), ground_(ground) {
    const bool wanted = set.wants("PLACE_ARRIVALS") || set.wants("PLACE_PATHS");
    const Features* given = call.features("PLACES");
    if (given != nullptr && !wanted) {
        call.warn(tr("PLACES has no effect: ask for the output PLACE_ARRIVALS or PLACE_PATHS."));
    }
    if (given == nullptr && wanted)
        call.warn(tr("The outputs for places are empty, because PLACES was not given."));
    if (given == nullptr || !wanted) return;

    QStringList names;
    for (const auto& source : given->sources) names += source->fields().names();
    names.removeDuplicates();
    const MapFeatures layer = readMapFeatures(call, "PLACES", names);
    const WorkingGrid& grid = ground.grid;
    const std::vector<QgsGeometry> geometries = geometriesIn(call, layer, grid.crsWkt, grid.demCrsWkt);
    std::vector<std::vector<Shape>> shapes = shapesOnGrid(call, layer, grid);
    for (const QString& name : qAsConst(names)) columns_.push_back({name, QVariant::String});
    for (std::size_t i = 0; i < layer.features.size(); ++i) {
        Place place{std::move(shapes[i]), std::nullopt, layer.features[i].values};
        if (const QgsGeometry inside = geometries[i].pointOnSurface(); !inside.isEmpty()) {
            place.point = grid.toEngine({inside.asPoint().x(), inside.asPoint().y()});
        }
        for (int k = 0; k < place.values.size(); ++k) {
            if (!place.values[k].isNull()) columns_[k].type = place.values[k].type();
        }
        places_.push_back(std::move(place));
    }
}

void PlaceOutputs::write(const Fire& fire, const FuelMedium* fuel, const FireTables& tables,
                         OutputSet& set) const {
    FeatureTable arrivals{GeometryKind::Point, placeColumns(columns_), {}};
    FeatureTable paths{GeometryKind::LineZM, arrivals.columns, {}};
    const PathTracer tracer(fire);
    const double reachM = call_.number("PLACE_DISTANCE");
    int offMap = 0;
    for (const Place& place : places_) {
        call_.stopIfCancelled();
        const std::optional<PlaceArrival> at = firstArrivalAt(fire, place.shapes, reachM);
        if (!at) {
            const auto onGrid = [&](const Shape& shape) {
                const Vec2 size{fire.grid().columns * fire.grid().cellWidthM,
                                fire.grid().rows * fire.grid().cellHeightM};
                return Bounds{{}, size}.contains(nearestOnShape(shape, size / 2));
            };
            const bool known = std::any_of(place.shapes.begin(), place.shapes.end(), onGrid);
            offMap += known ? 0 : 1;
            arrivals.rows.push_back(
                {place.point ? pointWkb(ground_.grid, *place.point) : QByteArray(),
                 QVariantList{known ? "not reached" : "off the map", {}, {}, {}, {}, {}, {}, {}} +
                     place.values});
            continue;
        }
        const QVariantList values = arrivalValues(*at, ground_, fuel, tables) + place.values;
        arrivals.rows.push_back({pointWkb(ground_.grid, at->point), values});
        if (!set.wants("PLACE_PATHS")) continue;
        const TimedPath path = tracer.pathTo({at->firePoint, at->arrival.minutes});
        if (path.size() > 1) paths.rows.push_back({lineZmWkb(ground_.grid, tables.draped(path)), values});
    }
    if (offMap > 0) {
        call_.warn(tr("%1 of the %2 places (PLACES) are off the DEM, so nothing is known of them.")
                       .arg(offMap)
                       .arg(places_.size()));
    }
    set.write("PLACE_ARRIVALS", std::move(arrivals));
    set.write("PLACE_PATHS", std::move(paths));
}

}  // namespace pyrodesic
