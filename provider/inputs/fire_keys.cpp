#include "provider/inputs/fire_keys.h"

#include <algorithm>
#include <chrono>
#include <utility>

#include "provider/inputs/barriers.h"
#include "provider/inputs/fuel_keys.h"
#include "provider/inputs/ground_keys.h"
#include "provider/inputs/growth_keys.h"
#include "provider/inputs/ignitions.h"
#include "provider/inputs/start_keys.h"

namespace pyrodesic {
namespace {

/// One vertex on the grid from each of at most a few hundred features.
std::vector<Vec2> sampleOfIgnitions(const Ignitions& ignitions, const Grid& grid) {
    constexpr std::size_t kMostSamples = 200;
    std::vector<Vec2> points;
    const std::size_t count = ignitions.shapes.size();
    for (std::size_t index = 0; index < count; index += 1 + count / kMostSamples) {
        const Path& path = ignitions.shapes[index].front().paths.front();
        const auto onGrid = std::find_if(path.begin(), path.end(),
                                         [&](Vec2 point) { return grid.contains(grid.cellAt(point)); });
        if (onGrid != path.end()) points.push_back(*onGrid);
    }
    return points;
}

}  // namespace

bool frontMoved(const ArrivalGrid& arrivals, double durationMinutes) {
    const auto reached = [&](const Arrival& cell) {
        return cell.minutes <= durationMinutes && cell.slowness != Vec2f{};
    };
    return std::any_of(arrivals.tiles().begin(), arrivals.tiles().end(), [&](const ArrivalTile* tile) {
        return std::any_of(tile->cells.begin(), tile->cells.end(), reached);
    });
}

void addRunParameters(Algorithm& algorithm, const QString& durationHelp) {
    algorithm.addNumber({"DURATION", tr("Duration (minutes)"), durationHelp}, 360, {0, kMaxDurationMinutes});
    algorithm.addInteger(
        {"THREADS", tr("Threads"), tr("0 for all cores. The result does not depend on it."), Level::Advanced},
        0, {0, 1024});
}

FireSetup readFireSetup(const Call& call,
                        const std::function<WeatherClock(const Ground&, const WeatherNeed&)>& makeClock) {
    Scenario scenario;
    scenario.durationMinutes = call.positiveNumber("DURATION");
    scenario.threads = call.integer("THREADS");
    const DateOrder order = readDateOrder(call);
    const IgnitionLayer layer = readIgnitionLayer(call, order);
    call.feedback().setProgress(1);
    Ground ground = readGround(call, &layer.layer);
    const Ignitions ignitions = placeIgnitions(call, layer, ground.grid);
    call.feedback().setProgress(2);
    WeatherClock clock = makeClock(
        ground,
        {scenario.durationMinutes, sampleOfIgnitions(ignitions, ground.grid.grid), {ignitions.dates()}});
    call.info(
        tr("End: %1, after %2 minutes.")
            .arg(qString(clock.format(scenario.durationMinutes)), QString::number(scenario.durationMinutes)));
    call.feedback().setProgress(3);
    QStringList labels;
    scenario.ignitions = timeIgnitions(call, ignitions, clock, scenario.durationMinutes, labels);
    scenario.barriers = readBarriers(call, ground.grid, clock, order);
    call.feedback().setProgress(4);
    call.stopIfCancelled();
    return {std::move(ground), std::move(clock), std::move(scenario), labels};
}

void addSpreadParameters(Algorithm& algorithm) {
    addGroundParameters(algorithm);
    addIgnitionParameters(algorithm);
    addWeatherParameters(algorithm);
    addBurnPeriodParameter(algorithm);
    addFuelParameters(algorithm);
    addGrowthParameters(algorithm);
    addBarrierParameters(algorithm);
    addBreachParameter(algorithm);
    addStartParameters(algorithm);
    addRunParameters(algorithm);
}

SpreadInputs readSpreadInputs(const Call& call) {
    Weather weather;
    FireSetup fire = readFireSetup(call, [&](const Ground& ground, const WeatherNeed& need) {
        RunWeather read = readWeather(call, ground.grid, need);
        weather = std::move(read.weather);
        return read.clock;
    });
    FuelInputs fuel = readFuel(call, fire.ground, std::move(weather));
    const Growth growth = readGrowth(call);
    return {std::move(fire), std::move(fuel), growth};
}

SolvedFire solveFire(const Call& call, const FireSetup& fire, const std::function<Solution()>& solver) {
    const double readBefore = secondsSpentReading();
    const auto began = std::chrono::steady_clock::now();
    SolvedFire solved{solver()};
    const std::chrono::duration<double> wall = std::chrono::steady_clock::now() - began;
    solved.seconds = wall.count() - (secondsSpentReading() - readBefore);
    call.stopIfCancelled();
    reportUnlit(call, fire.ignitionLabels, solved.solution);
    if (!frontMoved(solved.solution.arrivals, fire.scenario.durationMinutes)) {
        call.warn(
            tr("The fire does not spread from its ignition as far as the centre of a cell. Either it is held "
               "there, by damp fuel, by ground that cannot burn or by the burn period, or the duration is "
               "too short for cells of this size."));
    }
    warnOfGroundLimits(call, fire.ground, solved.solution, fire.scenario.durationMinutes);
    return solved;
}

}  // namespace pyrodesic
