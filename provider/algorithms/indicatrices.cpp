#include "engine/features/indicatrices.h"

#include <qgsprocessingoutputs.h>

#include <algorithm>

#include "engine/features/geometry.h"
#include "engine/fuel/fuel_medium.h"
#include "provider/algorithms/algorithms.h"
#include "provider/core/layers.h"
#include "provider/inputs/fuel_keys.h"
#include "provider/inputs/ground_keys.h"
#include "provider/inputs/rate_keys.h"
#include "provider/inputs/start_keys.h"
#include "provider/inputs/weather_keys.h"
#include "provider/outputs/output_set.h"

namespace pyrodesic {
namespace {

enum SpreadSource : std::uint8_t { kSourceAsGiven, kSourceFuel, kSourceRates };

/// How far the keys of a group are in use: 0 if none is given, 1 if only at their defaults, as a dialog gives
/// them, and 2 otherwise.
int useOfKeys(const Call& call, std::initializer_list<void (*)(Algorithm&)> groups) {
    Algorithm keys({});
    for (const auto declare : groups) declare(keys);
    int use = 0;
    for (const QgsProcessingParameterDefinition* key : keys.parameterDefinitions()) {
        if (!call.has(key->name())) continue;
        use = std::max(
            use, call.text(key->name()) == key->defaultValue().toString() && !key->defaultValue().isNull()
                     ? 1
                     : 2);
    }
    return use;
}

bool spreadsByRates(const Call& call) {
    if (call.integer("SOURCE") != kSourceAsGiven) return call.integer("SOURCE") == kSourceRates;
    const int rates = useOfKeys(call, {addRateParameters});
    const int fuel = useOfKeys(call, {addWeatherParameters, addFuelParameters});
    if (rates == 2 && fuel == 2)
        call.refuse("SOURCE", tr("1 (fuel and wind) or 2 (rates), since both were given"));
    return rates > fuel;
}

std::unique_ptr<Medium> readMedium(const Call& call, const Ground& ground, double minutes) {
    if (spreadsByRates(call)) {
        call.info(tr("The shapes come from the rates."));
        return makeRatesMedium(ground.grid.grid, readRates(call, ground, minutes));
    }
    call.info(tr("The shapes come from fuel and wind."));
    return std::make_unique<FuelMedium>(
        ground.grid.grid, readFuel(call, ground, readWeather(call, ground.grid, {minutes}).weather));
}

Window readArea(const Call& call, const WorkingGrid& grid) {
    if (!call.has("EXTENT")) return grid.grid.window();
    const QgsRectangle extent = QgsProcessingParameters::parameterAsExtent(
        call.algorithm().parameterDefinition("EXTENT"), call.parameters(), call.context(), crsOf(grid));
    const Vec2 size{grid.grid.columns * grid.grid.cellWidthM, grid.grid.rows * grid.grid.cellHeightM};
    const auto cellNear = [&](double x, double y) {
        const Vec2 point = grid.toEngine({x, y});
        return Cell{static_cast<int>(std::lround(std::clamp(point.x, 0.0, size.x) / grid.grid.cellWidthM)),
                    static_cast<int>(std::lround(std::clamp(point.y, 0.0, size.y) / grid.grid.cellHeightM))};
    };
    const Cell low = cellNear(extent.xMinimum(), extent.yMinimum());
    const Cell high = cellNear(extent.xMaximum(), extent.yMaximum());
    if (high.column <= low.column || high.row <= low.row) {
        call.refuse("EXTENT", tr("a rectangle that covers a cell of the DEM at least"));
    }
    return {low.column, low.row, high.column - low.column, high.row - low.row};
}

/// The minutes of spread that make the largest shape fill most of its place in the lattice.
double fittingMinutes(const std::vector<Indicatrix>& shapes, double spacingM) {
    double widest = 0;
    for (const Indicatrix& shape : shapes) {
        const Bounds bounds = boundsOf(shape.velocities);
        widest = std::max({widest, bounds.high.x - bounds.low.x, bounds.high.y - bounds.low.y});
    }
    return widest > 0 ? 0.9 * spacingM / widest : 1;
}

QVariantMap drawIndicatrices(Call& call) {
    constexpr double kShapesAcross = 20;
    const Ground ground = readGround(call);
    const Grid& grid = ground.grid.grid;
    const Window area = readArea(call, ground.grid);
    const double sideM = std::max(area.columns * grid.cellWidthM, area.rows * grid.cellHeightM);
    const double spacingM =
        std::max({call.has("SPACING") ? call.positiveNumber("SPACING") : sideM / kShapesAcross,
                  grid.cellWidthM, grid.cellHeightM});
    const double minutes = call.number("MINUTES");
    const std::unique_ptr<Medium> medium = readMedium(call, ground, minutes);
    OutputSet outputs(call, ground.grid);

    const auto shapes = findIndicatrices(*medium, area, spacingM, minutes, call.progress(5, 80));
    if (!shapes) throw Cancelled();
    const double drawnMinutes =
        call.has("SHAPE_MINUTES") ? call.positiveNumber("SHAPE_MINUTES") : fittingMinutes(*shapes, spacingM);
    FeatureTable table{GeometryKind::MultiPolygon,
                       {{"convex", QVariant::Int}, {"head_rate"}, {"heading"}, {"shape_min"}, {"x"}, {"y"}},
                       {}};
    int notConvex = 0;
    for (const Indicatrix& shape : *shapes) {
        call.stopIfCancelled();
        Path ring;
        for (const Vec2 velocity : shape.velocities) ring.push_back(shape.origin + drawnMinutes * velocity);
        const Vec2 origin = ground.grid.toMap(shape.origin);
        table.rows.push_back(
            {multiPolygonWkb(ground.grid, {{ring}}),
             {shape.convex ? 1 : 0, rounded(shape.headMMin, 4),
              std::fmod(rounded(azimuthDeg(shape.head), 1), 360), drawnMinutes, origin.x, origin.y}});
        notConvex += shape.convex ? 0 : 1;
    }
    if (shapes->empty()) call.warn(tr("The ground does not burn at any point of the lattice."));
    call.info(tr("Each of the %1 shapes is %2 minutes of spread; %3 are not convex.")
                  .arg(shapes->size())
                  .arg(drawnMinutes, 0, 'g', 3)
                  .arg(notConvex));
    outputs.write("INDICATRICES", std::move(table));
    QVariantMap results = outputs.commit(call.progress(80, 100));
    results["NOT_CONVEX_COUNT"] = notConvex;
    return results;
}

void declareIndicatrices(Algorithm& algorithm) {
    addGroundParameters(algorithm);
    algorithm.addChoice(
        {"SOURCE", tr("Spread from"),
         tr("Fuel and wind as in Wildfire spread, or the rates of Wildfire spread from rates, which "
            "are among the advanced parameters.")},
        {tr("Whichever is given"), tr("Fuel and wind"), tr("Rates")});
    addWeatherParameters(algorithm);
    addFuelParameters(algorithm);
    addStartParameters(algorithm);
    const int firstRate = algorithm.parameterDefinitions().size();
    addRateParameters(algorithm);
    for (const QgsProcessingParameterDefinition* key : algorithm.parameterDefinitions().mid(firstRate)) {
        // QGIS hands out its parameters as const even to their owner.
        const_cast<QgsProcessingParameterDefinition*>(key)->setFlags(key->flags() | compat::kAdvanced);
    }
    algorithm.addNumber(
        {"MINUTES", tr("Time (minutes after the start)"), tr("When the wind or the rates are taken.")}, 0,
        {0});
    algorithm.addNumber(
        {"SPACING", tr("Spacing (m)"),
         tr("Between shapes, rounded to whole cells. Without it, a twentieth of the extent.")},
        {}, {0});
    algorithm.add(new QgsProcessingParameterExtent("EXTENT", tr("Extent"), {}, true),
                  tr("Without it, the whole DEM."));
    algorithm.addNumber({"SHAPE_MINUTES", tr("Minutes of spread in each shape"),
                         tr("Without it, the largest shape just fits the spacing."), Level::Advanced},
                        {}, {0});
    addVectorOutput(
        algorithm,
        {"INDICATRICES", tr("Spread shapes"), tr("A polygon for each point of the lattice that can burn.")},
        compat::kPolygons, Offered::ByDefault);
    algorithm.addOutput(new QgsProcessingOutputNumber("NOT_CONVEX_COUNT", tr("Shapes that are not convex")));
}

}  // namespace

AlgorithmSpec indicatricesAlgorithm() {
    return {
        "indicatrices",
        tr("Spread shapes (indicatrices)"),
        tr("Draws, on a lattice, how far a fire lit at each point would run in each direction in the same "
           "short "
           "time. The shapes show at a glance what wind, slope and fuel do, and are the geometry that the "
           "spread "
           "algorithms work with.\n\n"
           "Where a shape is not convex, as in strong wind, the fire gains by zigzagging and outruns it: it "
           "follows the shape's convex hull."),
        tr("wildfire,fire,indicatrix,ellipse,shape,convex,finsler").split(','),
        declareIndicatrices,
        drawIndicatrices};
}

}  // namespace pyrodesic
