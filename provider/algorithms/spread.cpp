#include "engine/fuel/fuel_medium.h"
#include "engine/weather/burn_periods.h"
#include "provider/algorithms/algorithms.h"
#include "provider/inputs/barriers.h"
#include "provider/inputs/fire_keys.h"
#include "provider/inputs/ground_keys.h"
#include "provider/inputs/ignitions.h"
#include "provider/inputs/rate_keys.h"
#include "provider/inputs/start_keys.h"
#include "provider/outputs/spot_fires.h"
#include "provider/outputs/spread_outputs.h"

namespace pyrodesic {
namespace {

// Percent of the progress bar.
constexpr double kInputsRead = 5;
constexpr double kFireSolved = 70;

void declareSpread(Algorithm& algorithm) {
    addSpreadParameters(algorithm);
    addOutputParameters(algorithm, true);
    addSpotFireOutput(algorithm);
}

QVariantMap runSpread(Call& call) {
    const SpreadInputs inputs = readSpreadInputs(call);
    const FireSetup& fire = inputs.fire;
    const auto fuel = std::make_shared<FuelMedium>(fire.ground.grid.grid, inputs.fuel);
    const std::shared_ptr<const Medium> medium = withBurnPeriods(fuel, inputs.fuel.weather.burnPeriods);
    SpreadOutputs outputs(call, fire.ground, fire.scenario.durationMinutes);
    std::vector<SpotFire> spotFires;
    const SolvedFire solved = solveFire(call, fire, [&] {
        FuelFire burned = solveFuelFire(*fuel, *medium, fire.scenario, inputs.growth,
                                        call.progress(kInputsRead, kFireSolved));
        spotFires = std::move(burned.spotFires);
        return std::move(burned.solution);
    });
    writeSpotFires(call, spotFires, FireTables(fire.ground, fire.clock), outputs.set());
    return outputs.write(*medium, fire.scenario, solved.solution, fire.clock, solved.seconds,
                         call.progress(kFireSolved, 100), fuel.get());
}

void declareSpreadFromRates(Algorithm& algorithm) {
    addGroundParameters(algorithm);
    addIgnitionParameters(algorithm);
    addRateParameters(algorithm);
    addBarrierParameters(algorithm);
    addStartParameters(algorithm);
    addRunParameters(algorithm);
    addOutputParameters(algorithm, false);
}

QVariantMap runSpreadFromRates(Call& call) {
    const FireSetup fire = readFireSetup(
        call, [&](const Ground&, const WeatherNeed& need) { return readClock(call, need.others); });
    const Rates rates = readRates(call, fire.ground, fire.scenario.durationMinutes);
    const std::unique_ptr<Medium> medium = makeRatesMedium(fire.ground.grid.grid, rates);
    SpreadOutputs outputs(call, fire.ground, fire.scenario.durationMinutes);
    const SolvedFire solved = solveFire(
        call, fire, [&] { return solve(*medium, fire.scenario, call.progress(kInputsRead, kFireSolved)); });
    return outputs.write(*medium, fire.scenario, solved.solution, fire.clock, solved.seconds,
                         call.progress(kFireSolved, 100));
}

}  // namespace

AlgorithmSpec spreadAlgorithm() {
    return {
        "spread",
        tr("Wildfire spread"),
        tr("Predicts where a fire will be and when, from terrain, an ignition, wind and fuel. It draws the "
           "front "
           "at regular times (isochrones), and marks the crossovers: the places where two parts of the front "
           "meet, and where crews can be trapped.\n\n"
           "Wind direction is where the wind blows from, clockwise from north. The layers may differ in CRS, "
           "extent and cell size. The log begins with what was understood of them: read it, and its "
           "warnings.\n\n"
           "This is a simulation of a fire that nobody fights. A real fire can be faster."),
        tr("wildfire,fire,spread,isochrone,crossover,arrival,perimeter,rothermel,farsite").split(','),
        declareSpread,
        runSpread};
}

AlgorithmSpec spreadFromRatesAlgorithm() {
    return {
        "spreadfromrates",
        tr("Wildfire spread from rates"),
        tr("Runs the bare model of Javaloyes, Pendás-Recondo and Sánchez (2023) on coefficients of your own, "
           "instead of on fuel and wind. Along the ground the fire moves at\n\n"
           "a (1 − ε²) / (1 − ε cos ψ) + h + h′ cos δ\n\n"
           "where ψ is the angle between its direction and the heading, and δ that between its direction and "
           "the vertical. Each coefficient is a number, or a raster whose bands are times."),
        tr("wildfire,fire,spread,isochrone,crossover,finsler,geodesic").split(','),
        declareSpreadFromRates,
        runSpreadFromRates};
}

}  // namespace pyrodesic
