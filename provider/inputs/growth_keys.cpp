#include "provider/inputs/growth_keys.h"

namespace pyrodesic {

void addStandParameters(Algorithm& algorithm) {
    QStringList species;
    for (const TreeSpecies& one : kTreeSpecies) species << tr(one.name);
    const QString help = tr("It sets how high torching trees loft their embers, and so how far these fly.");
    algorithm.addChoice({"SPOT_SPECIES", tr("Spotting: tree species"), help, Level::Advanced}, species,
                        kUsualSpecies);
    algorithm.addNumber({"SPOT_DIAMETER", tr("Spotting: trunk diameter (cm)"), help, Level::Advanced},
                        Stand().diameterCm, {5, 300});
}

Stand readStand(const Call& call) {
    return {kTreeSpecies.at(call.integer("SPOT_SPECIES")), call.number("SPOT_DIAMETER"),
            call.number("STAND_HEIGHT")};
}

void addGrowthParameters(Algorithm& algorithm) {
    const SpottingOptions usual;
    algorithm.addFlag(
        {"ACCELERATION", tr("Fires from a point gather speed"),
         tr("They reach nine tenths of their steady rate after about 20 minutes. Lines and polygons start at "
            "the steady rate."),
         Level::Advanced});
    algorithm.addFlag(
        {"SPOTTING", tr("Spotting"),
         tr("Torching and crowning trees throw embers, which start fires downwind and across barriers. It "
            "needs the four canopy layers or FBP fuels. Each seed gives one of many possible fires."),
         Level::Advanced});
    algorithm.addNumber(
        {"SPOT_DENSITY", tr("Spotting: embers that ignite (per hectare of burning crowns)"),
         tr("No model predicts this; fit it to the spotting that was seen."), Level::Advanced},
        usual.embersPerHectare, {0, 20});
    algorithm.addNumber({"SPOT_DELAY", tr("Spotting: delay (minutes)"),
                         tr("From an ember's landing until its fire spreads."), Level::Advanced},
                        usual.delayMinutes, {0, 1e4});
    addStandParameters(algorithm);
    algorithm.addInteger(
        {"SEED", tr("Random seed"), tr("The same seed and inputs give the same result."), Level::Advanced}, 1,
        {0, 2e9});
}

Growth readGrowth(const Call& call) {
    Growth growth;
    growth.acceleration = call.flag("ACCELERATION");
    if (call.flag("SPOTTING")) {
        growth.spotting = {readStand(call), call.number("SPOT_DENSITY"), call.number("SPOT_DELAY"),
                           static_cast<std::uint64_t>(call.integer("SEED"))};
    }
    return growth;
}

}  // namespace pyrodesic
