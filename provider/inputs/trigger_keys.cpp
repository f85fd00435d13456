#include "provider/inputs/trigger_keys.h"

#include <algorithm>
#include <cmath>

#include "engine/fuel/fuel_medium.h"
#include "engine/text/strings.h"
#include "engine/triggers/trigger_lists.h"
#include "engine/weather/burn_periods.h"
#include "provider/core/layers.h"
#include "provider/inputs/barriers.h"
#include "provider/inputs/fire_keys.h"
#include "provider/inputs/fuel_keys.h"
#include "provider/inputs/ground_keys.h"
#include "provider/inputs/start_keys.h"

namespace pyrodesic {
namespace {

constexpr int kMostApproaches = 5000;

/// In the order of the CHANGING_WEATHER key.
enum class Arriving : std::uint8_t { AtAnyTime, AtTheEnd, InTheFirstWeather };

MapFeatures widened(const Call& call, MapFeatures assets, const WorkingGrid& grid) {
    constexpr int kSegmentsInAQuarter = 16;
    const double distance = call.number("ASSET_DISTANCE") * grid.mapCell.x / grid.grid.cellWidthM;
    if (distance == 0) return assets;
    const std::vector<QgsGeometry> geometries = geometriesIn(call, assets, grid.crsWkt, grid.demCrsWkt);
    for (std::size_t i = 0; i < geometries.size(); ++i) {
        call.stopIfCancelled();
        if (!geometries[i].isEmpty())
            assets.features[i].geometry = geometries[i].makeValid().buffer(distance, kSegmentsInAQuarter);
    }
    assets.crs = crsOf(grid);
    return assets;
}

void placeAssets(const Call& call, const MapFeatures& assets, TriggerInputs& inputs) {
    const WorkingGrid& grid = inputs.ground.grid;
    std::vector<std::vector<Shape>> shapes = shapesOnGrid(call, widened(call, assets, grid), grid);
    QStringList lost;
    for (std::size_t i = 0; i < shapes.size(); ++i) {
        if (shapes[i].empty()) lost << assets.features[i].label;
        for (Shape& shape : shapes[i]) {
            inputs.scenario.ignitions.push_back({std::move(shape), 0});
            inputs.assetLabels << assets.features[i].label;
        }
    }
    if (inputs.assetLabels.isEmpty())
        fail(tr("No feature of %1 lies on the DEM. Check the CRS of both layers.").arg(assets.name));
    warnOfFeatures(call, tr("In %1, these lie off the DEM or have no geometry, and get no lines: %2."),
                   assets.name, lost);
}

std::vector<Barrier> standingBarriers(const Call& call, std::vector<Barrier> barriers) {
    const auto late = std::remove_if(barriers.begin(), barriers.end(),
                                     [](const Barrier& barrier) { return barrier.fromMinutes > 0; });
    if (late != barriers.end()) {
        call.warn(
            tr("%1 of the barriers are not finished at the start (BARRIER_TIME). The lines do not count "
               "on them.")
                .arg(barriers.end() - late));
    }
    barriers.erase(late, barriers.end());
    return barriers;
}

/// The weather itself, or the weather with each of WINDS in place of its own wind.
std::vector<Weather> weathersFor(const Call& call, const WorkingGrid& grid, const Weather& weather) {
    std::vector<Weather> weathers;
    QStringList winds;
    const Unit unit = windUnitOf(call);
    for (const ListedWind& wind : parseWinds(call.text("WINDS").toStdString())) {
        const double speed = wind.speed.value_or(call.number("WIND_SPEED"));
        if (!wind.speed && speed == 0)
            call.refuse("WINDS", tr("a list with speeds, such as 40@270, since WIND_SPEED is 0"));
        if (!isPlausible(Quantity::WindSpeed, unit.convert(speed))) {
            call.refuse(
                "WINDS",
                tr("a list whose speeds are %1").arg(qString(plausibleRange(Quantity::WindSpeed, unit))));
        }
        const double northDeg = call.integer("WIND_NORTH") == 0 ? grid.trueNorthDeg : 0;
        const Vec2f toward = narrow(-unit.convert(speed) * towardAzimuth(wind.fromDeg + northDeg));
        Weather& steady = weathers.emplace_back(weather);
        steady.windX = constantSeries("WINDS", toward.x);
        steady.windY = constantSeries("WINDS", toward.y);
        steady.windHeight = static_cast<WindHeight>(call.integer("WIND_HEIGHT"));
        winds << tr("%1 %2 from %3°").arg(speed).arg(qString(std::string(unit.name))).arg(wind.fromDeg);
    }
    if (weathers.empty()) return {weather};
    call.info(tr("WINDS replaces the wind above with the worst of: %1.").arg(winds.join(", ")));
    return weathers;
}

std::vector<double> arrivalTimes(const Call& call, const Medium& medium, const WeatherClock& clock) {
    if (medium.keyMinutes().empty()) return {0};
    const double duration = call.number("DURATION");
    const auto arriving = static_cast<Arriving>(call.integer("CHANGING_WEATHER"));
    const QString start = qString(clock.format(0));
    const QString end = qString(clock.format(duration));
    if (arriving == Arriving::InTheFirstWeather) {
        call.warn(
            tr("The weather changes, but the lines are for that of %1 alone (CHANGING_WEATHER).").arg(start));
        return {0};
    }
    if (arriving == Arriving::AtTheEnd) {
        call.info(tr("The weather changes. The lines are for a fire that arrives at %1.").arg(end));
        return {duration};
    }
    const double steps = std::ceil(duration / call.positiveNumber("ARRIVAL_STEP"));
    if (steps >= kMostApproaches)
        call.refuse("ARRIVAL_STEP",
                    tr("at least %1 for this DURATION").arg(std::ceil(duration / (kMostApproaches - 1))));
    std::vector<double> minutes;
    for (int step = 0; step <= steps; ++step) minutes.push_back(duration * step / steps);
    call.info(tr("The weather changes. The lines are for the fastest fire that arrives from %1 to %2.")
                  .arg(start, end));
    return minutes;
}

std::vector<Approach> readApproaches(const Call& call, const WorkingGrid& grid, const FuelInputs& fuel,
                                     const WeatherClock& clock) {
    const std::vector<Weather> weathers = weathersFor(call, grid, fuel.weather);
    const std::vector<double> turnsDeg =
        windTurns(call.number("WIND_DIRECTION_RANGE"), call.number("WIND_DIRECTION_STEP"));
    std::vector<double> arrivals;
    std::vector<Approach> approaches;
    for (const Weather& weather : weathers) {
        for (const double turnDeg : turnsDeg) {
            FuelInputs turned = fuel;
            turned.weather = weather;
            turned.adjustments.windTurnDeg += static_cast<float>(turnDeg);
            const auto inFuel = std::make_shared<FuelMedium>(grid.grid, std::move(turned));
            const std::shared_ptr<const Medium> medium = withBurnPeriods(inFuel, weather.burnPeriods);
            if (arrivals.empty()) arrivals = arrivalTimes(call, *medium, clock);
            if (weathers.size() * turnsDeg.size() * arrivals.size() > kMostApproaches) {
                fail(tr("%1 winds, %2 directions and %3 times of arrival make more than %4 fires. Give fewer "
                        "WINDS, or a larger WIND_DIRECTION_STEP or ARRIVAL_STEP.")
                         .arg(weathers.size())
                         .arg(turnsDeg.size())
                         .arg(arrivals.size())
                         .arg(kMostApproaches));
            }
            for (const double minutes : arrivals) approaches.push_back({medium, minutes});
            if (inFuel->canCrown()) {
                call.warn(
                    tr("The lines do not allow for spotting, though trees can burn here. Embers can bring "
                       "the fire sooner, and across barriers."));
            }
        }
    }
    if (approaches.size() > 1) call.info(tr("The lines are the worst of %1 fires.").arg(approaches.size()));
    return approaches;
}

void addWorstCaseParameters(Algorithm& algorithm) {
    algorithm.addText(
        {"WINDS", tr("Several winds (speed@direction, …)"),
         tr("Steady winds such as 40@270, 25@SW, in the wind unit. They replace all other wind, and "
            "the lines hold for the worst of them. A direction alone takes the wind speed above.")});
    algorithm.addNumber({"WIND_DIRECTION_RANGE", tr("Allow for the wind being off by (degrees)"),
                         tr("The lines also hold for each wind turned up to this far to either side. 180 is "
                            "any direction.")},
                        0, {0, 180});
    algorithm.addNumber({"WIND_DIRECTION_STEP", tr("Step between those directions (degrees)"),
                         tr("Each takes one solve. Long, narrow fires need a small step."), Level::Advanced},
                        5, {0.5, 180});
    algorithm.addChoice(
        {"CHANGING_WEATHER", tr("If the weather changes, draw the lines for"),
         tr("The first two follow the weather as it changes, backward from the fire's arrival. The first "
            "tries many times of arrival, and keeps the shortest lead time."),
         Level::Advanced},
        {tr("The fastest fire that arrives within the duration"), tr("A fire that arrives at its end"),
         tr("The weather at the start, held")});
    algorithm.addNumber({"ARRIVAL_STEP", tr("Step between times of arrival (minutes)"),
                         tr("In changing weather. Each takes one solve."), Level::Advanced},
                        30, {0, kMaxDurationMinutes});
}

}  // namespace

void addTriggerParameters(Algorithm& algorithm) {
    addGroundParameters(algorithm);
    algorithm.addFeatures(
        {"ASSETS", tr("Assets"),
         tr("The town, road or crew to be warned: points, lines or polygons in any CRS. The lines "
            "are for whichever of them the fire reaches first.")},
        {compat::kAnyTable}, Need::Required);
    algorithm.addNumber(
        {"ASSET_DISTANCE", tr("The fire counts as there within (m)"),
         tr("Of an asset. A town is often mapped as ground that cannot burn: give enough to reach "
            "the fuel all round it.")},
        0, {0, 1e5});
    algorithm.addText(
        {"LEAD_TIMES", tr("Lead times of the lines (minutes)"),
         tr("A list such as 30, 60, 2 h. If empty, they are 1, 2, 4, 8… hours, up to the duration.")});
    addWeatherParameters(algorithm);
    addBurnPeriodParameter(algorithm);
    addWorstCaseParameters(algorithm);
    addFuelParameters(algorithm);
    addBarrierParameters(algorithm);
    addBreachParameter(algorithm);
    addStartParameters(algorithm);
    addRunParameters(algorithm, tr("The longest lead time, unless they are listed. In changing weather, also "
                                   "the time within which the fire arrives."));
}

TriggerInputs readTriggerInputs(const Call& call) {
    const double duration = call.positiveNumber("DURATION");
    std::vector<double> leadMinutes = parseLeadTimes(call.text("LEAD_TIMES").toStdString(), duration);
    if (leadMinutes.back() > kMaxDurationMinutes)
        call.refuse("LEAD_TIMES", tr("a list of times up to 366 days"));
    const MapFeatures assets = readMapFeatures(call, "ASSETS", {});
    if (std::all_of(assets.features.begin(), assets.features.end(),
                    [](const MapFeature& one) { return one.geometry.isEmpty(); })) {
        fail(
            tr("There is no asset in %1: it is empty, or none of its features is selected. Give at least one "
               "point, line or polygon.")
                .arg(assets.name));
    }
    TriggerInputs inputs{readGround(call, &assets), std::move(leadMinutes), {}, {}, {}};
    const WorkingGrid& grid = inputs.ground.grid;
    placeAssets(call, assets, inputs);
    const RunWeather run = readWeather(call, grid, {duration});
    const FuelInputs fuel = readFuel(call, inputs.ground, run.weather);
    inputs.scenario.durationMinutes = inputs.leadMinutes.back();
    inputs.scenario.threads = call.integer("THREADS");
    inputs.scenario.barriers =
        standingBarriers(call, readBarriers(call, grid, run.clock, readDateOrder(call)));
    inputs.approaches = readApproaches(call, grid, fuel, run.clock);
    return inputs;
}

void reportShelteredAssets(const Call& call, const TriggerInputs& inputs, const Solution& solution) {
    constexpr double kNoticeableShare = 0.05;
    const std::vector<std::size_t>& unlit = solution.unlitIgnitions;
    QStringList unreached;
    QStringList sheltered;
    for (std::size_t i = 0; i < inputs.scenario.ignitions.size(); ++i) {
        const QString& label = inputs.assetLabels[static_cast<int>(i)];
        if (std::binary_search(unlit.begin(), unlit.end(), i)) {
            unreached << label;
        } else if (unburnableShare(solution.arrivals, inputs.scenario.ignitions[i].shape) >
                   kNoticeableShare) {
            sheltered << label;
        }
    }
    unreached.removeDuplicates();
    sheltered.removeDuplicates();
    const QString& layer = call.features("ASSETS")->name;
    const QString remedy = ' ' + tr("Raise ASSET_DISTANCE until it reaches the fuel all round.");
    if (unlit.size() == inputs.scenario.ignitions.size()) {
        fail(tr("No fire can reach %1. All of it lies on ground without fuel or without data, or inside a "
                "barrier: %2.")
                 .arg(layer, listLabels(unreached)) +
             remedy);
    }
    warnOfFeatures(call,
                   tr("In %1, these, or parts of them, lie on ground that cannot burn, and the lines do NOT "
                      "protect them: %2.") +
                       remedy,
                   layer, unreached);
    warnOfFeatures(
        call,
        tr("In %1, part of the edge of these lies on ground that cannot burn: %2. A fire that stops "
           "just short of them there does not count as having arrived.") +
            remedy,
        layer, sheltered);
}

}  // namespace pyrodesic
