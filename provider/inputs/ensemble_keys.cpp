#include "provider/inputs/ensemble_keys.h"

#include "engine/text/strings.h"
#include "provider/inputs/map_features.h"
#include "provider/inputs/scenario_keys.h"

namespace pyrodesic {
namespace {

double ignitionWeightOf(const MapFeatures& layer, const MapFeature& feature) {
    constexpr double kLargestWeight = 1e15;
    const QString text = feature.values[0].isNull() ? QString() : feature.values[0].toString();
    const double weight = parseNumber(text.toStdString()).value_or(-1);
    if (weight < 0 || weight > kLargestWeight) {
        fail(tr("In %1, the IGNITION_WEIGHT of %2 is '%3'. It must be a number from 0 to 1e15.")
                 .arg(layer.name, feature.label, text));
    }
    return weight;
}

/// The run's ignitions by feature, without the features that have no weight.
std::vector<IgnitionFeature> readIgnitionFeatures(const Call& call, const FireSetup& fire) {
    const MapFeatures layer = readMapFeatures(call, "IGNITION", {call.text("IGNITION_WEIGHT")});
    checkFieldExists(call, "IGNITION_WEIGHT", layer);
    const std::vector<std::vector<Shape>> shapes = shapesOnGrid(call, layer, fire.ground.grid);
    std::vector<IgnitionFeature> features;
    // The run has the shapes of the features in their order, less those off the grid or past its end.
    auto part = fire.scenario.ignitions.begin();
    for (std::size_t index = 0; index < shapes.size() && part != fire.scenario.ignitions.end(); ++index) {
        const MapFeature& feature = layer.features[index];
        const QString& label = fire.ignitionLabels[static_cast<int>(part - fire.scenario.ignitions.begin())];
        if (shapes[index].empty() || feature.label != label || shapes[index][0].paths != part->shape.paths)
            continue;
        const auto end = part + std::min<std::ptrdiff_t>(static_cast<std::ptrdiff_t>(shapes[index].size()),
                                                         fire.scenario.ignitions.end() - part);
        const double weight = call.has("IGNITION_WEIGHT") ? ignitionWeightOf(layer, feature) : 1;
        if (weight > 0) features.push_back({{part, end}, weight});
        part = end;
    }
    if (features.empty()) call.refuse("IGNITION_WEIGHT", tr("a field that is above 0 for some ignition"));
    return features;
}

bool isAlwaysCalm(const WeatherScenario& scenario) {
    for (const Series* wind : {&scenario.fuel.weather.windX, &scenario.fuel.weather.windY}) {
        for (std::size_t band = 0; band < wind->minutes.size(); ++band) {
            if (wind->field->constant(static_cast<int>(band)) != 0.0F) return false;
        }
    }
    return true;
}

void logVariation(const Call& call, const Ensemble& ensemble) {
    const std::vector<WeatherScenario>& weathers = ensemble.weathers;
    QStringList varied;
    const auto deviation = [&](const char* key, const QString& text, const QString& idleBecause = {}) {
        if (call.number(key) == 0) return;
        if (idleBecause.isEmpty()) {
            varied << text.arg(call.number(key));
        } else {
            call.warn(tr("%1 has no effect, since %2.").arg(key, idleBecause));
        }
    };
    const bool blows = call.number("WIND_SPEED_SD") + call.number("WIND_DIRECTION_SD") > 0 &&
                       !std::all_of(weathers.begin(), weathers.end(), isAlwaysCalm);
    const QString calm = blows ? QString() : tr("there is no wind");
    const auto& needs = weathers.front().fuel.system->needs;
    const bool live = std::find(needs.begin(), needs.end(), kMoistureHerb) != needs.end();
    deviation("WIND_SPEED_SD", tr("wind speed ± %1% of itself"), calm);
    deviation("WIND_DIRECTION_SD", tr("wind direction ± %1°"), calm);
    deviation("DEAD_MOISTURE_SD", tr("dead fuel moisture ± %1 points"));
    deviation("LIVE_MOISTURE_SD", tr("live fuel moisture ± %1 points"),
              live ? QString() : tr("this FUEL_SYSTEM has no live moisture"));
    deviation("RATE_SD", tr("rate of spread ± %1% of itself"));
    deviation("IGNITION_SD", tr("the ignition's place ± %1 m"));
    deviation("SPOT_DENSITY_SD", tr("the number of embers ± %1% of itself"),
              ensemble.growth.spotting ? QString() : tr("SPOTTING is off"));
    if (ensemble.growth.spotting) varied << tr("where embers fall");
    if (weathers.size() > 1) varied << tr("one of %1 weather scenarios").arg(weathers.size());
    const std::size_t features =
        ensemble.ignitionMode == IgnitionMode::AllFeatures ? 1 : ensemble.ignitions.size();
    if (features > 1) varied << tr("one of %1 ignitions").arg(features);
    if (ensemble.ignitionMode == IgnitionMode::OnePoint) varied << tr("a point within the ignition");

    if (varied.isEmpty()) {
        call.warn(
            tr("Nothing varies between the runs, so every probability is 0 or 1. Give a standard deviation "
               "such as WIND_DIRECTION_SD, weather scenarios or another IGNITION_MODE."));
    } else {
        call.info(tr("Ensemble: %1 runs from seed %2. They vary, ± one standard deviation, in: %3.")
                      .arg(ensemble.runs)
                      .arg(ensemble.seed)
                      .arg(varied.join("; ")));
    }
    if (const std::size_t most = std::max(features, weathers.size()); most > ensemble.runs) {
        call.warn(
            tr("There are %1 ignitions or scenarios but only %2 runs, so some are never used. Raise RUNS.")
                .arg(most)
                .arg(ensemble.runs));
    }
}

}  // namespace

void addEnsembleParameters(Algorithm& algorithm) {
    addSpreadParameters(algorithm);
    algorithm.addInteger(
        {"RUNS", tr("Runs"),
         tr("The number of fires. The standard error of a probability is at most 0.05 with 100 "
            "runs, and 0.016 with 1000.")},
        100, {1, kMaxRuns});
    const auto deviation = [&](const char* key, const QString& label, const QString& help, double most,
                               Level level) {
        algorithm.addNumber({key, label, help, level}, 0, {0, most});
    };
    deviation("WIND_SPEED_SD", tr("Wind speed: standard deviation (% of the speed)"),
              tr("Each run scales all its wind by one log-normal factor, whose mean is 1."), 100,
              Level::Main);
    deviation("WIND_DIRECTION_SD", tr("Wind direction: standard deviation (°)"),
              tr("Each run turns all its wind by one normally distributed angle."), 360, Level::Main);
    deviation("DEAD_MOISTURE_SD", tr("Dead fuel moisture: standard deviation (points of %)"),
              tr("Each run shifts all dead fuel moisture by one amount. The FFMC follows it."), 30,
              Level::Main);
    deviation("LIVE_MOISTURE_SD", tr("Live fuel moisture: standard deviation (points of %)"),
              tr("Each run shifts the herbaceous and the woody moisture by one amount."), 100,
              Level::Advanced);
    deviation("RATE_SD", tr("Rate of spread: standard deviation (% of the rate)"),
              tr("For the error of the fuel model itself. It leaves the flames as they are."), 100,
              Level::Advanced);
    deviation("SPOT_DENSITY_SD", tr("Spotting: standard deviation of the embers (% of their number)"),
              tr("With spotting on, each run has embers of its own even without this."), 200,
              Level::Advanced);
    deviation(
        "IGNITION_SD", tr("Ignition place: standard deviation (m)"),
        tr("Each run moves each feature, by this much east to west and as much north to south, onto ground "
           "that can burn."),
        1e5, Level::Main);
    algorithm.addChoice(
        {"IGNITION_MODE", tr("Each run lights"),
         tr("All the features for a fire that is burning. One of them for a table of possible "
            "fires. One point, anywhere in an area or along a road, for a fire that may start there.")},
        {tr("All the ignition features"), tr("One feature"), tr("One point within one feature")});
    algorithm.addField({"IGNITION_WEIGHT", tr("Ignition weight field"),
                        tr("How often each feature is the one that is lit. Without it, all equally often."),
                        Level::Advanced},
                       "IGNITION");
    addScenarioParameters(algorithm);
    const QString help =
        tr("As in Wildfire spread: each run counts the lines and pockets that it would list.");
    algorithm.addNumber({"CROSSOVER_ANGLE", tr("Least angle of a crossover (°)"), help, Level::Advanced},
                        kDefaultCrossoverAngleDeg, {0, 180});
    algorithm.addInteger({"CROSSOVER_LIMIT", tr("Most crossover lines in each run"), help, Level::Advanced},
                         kDefaultCrossoverLimit, {0});
}

EnsembleInputs readEnsemble(const Call& call) {
    Ensemble ensemble;
    ensemble.ignitionMode = static_cast<IgnitionMode>(call.integer("IGNITION_MODE"));
    if (ensemble.ignitionMode == IgnitionMode::AllFeatures && call.has("IGNITION_WEIGHT"))
        call.refuse("IGNITION_MODE", tr("1 (one feature) or 2 (one point) if there is an IGNITION_WEIGHT"));
    ScenarioInputs inputs = readScenarioInputs(call);
    const FireSetup& fire = inputs.spread.fire;
    ensemble.grid = fire.ground.grid.grid;
    ensemble.weathers = std::move(inputs.weathers);
    ensemble.ignitions = readIgnitionFeatures(call, fire);
    ensemble.scenario = fire.scenario;
    ensemble.scenario.ignitions.clear();
    ensemble.growth = inputs.spread.growth;
    ensemble.crossovers = {call.number("CROSSOVER_ANGLE"), call.integer("CROSSOVER_LIMIT")};
    ensemble.variation = {call.number("WIND_SPEED_SD") / 100,
                          call.number("RATE_SD") / 100,
                          call.number("SPOT_DENSITY_SD") / 100,
                          call.number("WIND_DIRECTION_SD"),
                          call.number("DEAD_MOISTURE_SD"),
                          call.number("LIVE_MOISTURE_SD"),
                          call.number("IGNITION_SD")};
    ensemble.seed = call.integer("SEED");
    ensemble.runs = call.integer("RUNS");
    logVariation(call, ensemble);
    return {std::move(ensemble), fire.ground.grid};
}

}  // namespace pyrodesic
