#include <cmath>

#include "engine/fuel/fbp_system.h"
#include "engine/fuel/spotting_distance.h"
#include "provider/inputs/fuel_keys.h"
#include "provider/inputs/fuel_names.h"

namespace pyrodesic {
namespace {

constexpr Level kRarely = Level::Advanced;

void addCondition(Algorithm& algorithm, Condition condition, const QString& label, const QString& help,
                  Level level = kRarely) {
    const ConditionInfo& info = infoOf(condition);
    algorithm.addNumberWithRaster(
        {info.key, label, help, level},
        std::isnan(info.usual) ? QVariant() : QVariant(static_cast<double>(info.usual)),
        {info.least, info.most});
}

void addFuelMapParameters(Algorithm& algorithm) {
    algorithm.addRaster(
        {"FUEL", tr("Fuel map"),
         tr("A raster of fuel codes, in any CRS and cell size. Codes are never averaged, and NoData does "
            "not burn. Leave it empty to use the landscape file's, or one fuel everywhere.")});
    addFuelName(algorithm,
                {"FUEL_MODEL", tr("One fuel everywhere"),
                 tr("A code or short name, such as 102, GR2, C-2 or PL04, for a run without a fuel map. It "
                    "replaces the fuels of a landscape file.")});
    algorithm.addChoice(
        {"FUEL_SYSTEM", tr("Fuel system"), tr("What the codes mean. It is never guessed from them.")},
        {tr("Rothermel (Anderson 13, Scott and Burgan 40)"), tr("Canadian FBP"), tr("KITRAL"), tr("FCCS")});
    algorithm.addFile(
        {"FUEL_TABLE", tr("Fuel table"),
         tr("Custom models (FARSITE .fmd, or CSV), a lookup from the map's codes to fuels (columns 'code' "
            "and 'fuel', or a Prometheus table), or for FCCS the fccs_summary.csv of Fuel and Fire Tools."),
         kRarely});
    algorithm.addFile(
        {"RATE_ADJUSTMENTS", tr("Adjustments of rate and wind"),
         tr("The file that Calibrate writes, or a FARSITE .adj file: on each line a fuel and a factor on its "
            "spread rate. Those factors leave intensity and flame length as they are."),
         kRarely});
    algorithm.addChoice(
        {"SHAPE", tr("Fire shape"),
         tr("How wind and slope combine. The first keeps them apart, as a wind ellipse and a flame that "
            "leans uphill. The second adds them into one ellipse, as FARSITE and BehavePlus do."),
         kRarely},
        {tr("Wind ellipse and slope term"), tr("Combined ellipse")});
}

void addMoistureParameters(Algorithm& algorithm) {
    const QString dead = tr("For Rothermel and FCCS fuels. Percent of dry weight.");
    addCondition(algorithm, kMoisture1h, tr("1-hour fuel moisture (%)"), dead, Level::Main);
    addCondition(algorithm, kMoisture10h, tr("10-hour fuel moisture (%)"), dead);
    addCondition(algorithm, kMoisture100h, tr("100-hour fuel moisture (%)"), dead);
    addCondition(algorithm, kMoistureHerb, tr("Live herbaceous moisture (%)"),
                 tr("In dynamic fuel models it also sets the curing: green at 120, fully cured at 30."));
    addCondition(algorithm, kMoistureWoody, tr("Live woody moisture (%)"), dead);
    addCondition(algorithm, kMoistureFoliar, tr("Foliar moisture (%)"),
                 tr("Of the tree crowns, for crown fire."));
    algorithm.addFile({"MOISTURE_FILE", tr("Moisture by fuel"),
                       tr("A FARSITE .fms or inputs file. It replaces the moisture numbers for the fuels "
                          "that it lists; its fuel 0 "
                          "stands for all others. Moisture rasters win over it."),
                       kRarely});
    algorithm.addNumber({"MOISTURE_STEP", tr("Time between moisture bands (minutes)"),
                         tr("For moisture, FFMC, BUI and curing rasters of several bands."), kRarely},
                        60, {0, 1e6});
}

void addCanopyParameters(Algorithm& algorithm) {
    const QString shelter =
        tr("It shelters the surface fire from the wind, and replaces the landscape file's layer.");
    const QString crown = tr("For crown fire. It replaces the landscape file's layer.");
    algorithm.addRaster({"CANOPY_COVER", tr("Canopy cover (%)"), shelter, kRarely});
    algorithm.addRaster({"CANOPY_HEIGHT", tr("Canopy height"), shelter, kRarely});
    algorithm.addRaster({"CANOPY_BASE", tr("Canopy base height"), crown, kRarely});
    algorithm.addRaster({"CANOPY_DENSITY", tr("Canopy bulk density"), crown, kRarely});
    algorithm.addChoice(
        {"CANOPY_UNITS", tr("Canopy units"), tr("Units that a landscape file declares win."), kRarely},
        {tr("As LANDFIRE stores them (%, m × 10, kg/m³ × 100)"), tr("%, m and kg/m³")});
    algorithm.addNumber(
        {"STAND_HEIGHT", tr("Tree height without a canopy height layer (m)"),
         tr("For shelter where only the cover is mapped, and for spotting in FBP fuels."), kRarely},
        Stand().heightM, {1, 120});
    algorithm.addChoice(
        {"CROWN_FIRE", tr("Crown fire"),
         tr("For Rothermel and FCCS fuels; it needs all four canopy layers. Scott and Reinhardt's method "
            "gives more active crown fire than Finney's. FBP fuels always crown by their own rules."),
         kRarely},
        {tr("Finney's method if there are crown layers"), tr("Off"), tr("Finney's method (FARSITE)"),
         tr("Scott and Reinhardt's method")});
}

void addOtherSystemsParameters(Algorithm& algorithm) {
    const QString orWeather = tr("Leave it empty to take it from the weather table.");
    const QString unnamed = tr("For mixedwood whose code or name gives no percentage.");
    const FbpOptions usual;
    addCondition(algorithm, kFfmc, tr("FBP: Fine Fuel Moisture Code"), orWeather);
    addCondition(algorithm, kBui, tr("FBP: Buildup Index"), orWeather);
    addCondition(algorithm, kCuring, tr("FBP: curing of grass (%)"), tr("For O-1a and O-1b."));
    algorithm.addNumber({"PERCENT_CONIFER", tr("FBP: conifer in M-1 and M-2 (%)"), unnamed, kRarely},
                        static_cast<double>(usual.coniferPercent), {0, 100});
    algorithm.addNumber({"PERCENT_DEAD_FIR", tr("FBP: dead fir in M-3 and M-4 (%)"), unnamed, kRarely},
                        static_cast<double>(usual.deadFirPercent), {0, 100});
    algorithm.addNumber({"GRASS_LOAD", tr("FBP: grass fuel load (kg/m²)"),
                         tr("It sets the intensity, not the rate."), kRarely},
                        0.35, {0.01, 5});
    algorithm.addFlag({"GREEN_UP", tr("FBP: the trees are in leaf"),
                       tr("D-1/D-2, M-1/M-2 and M-3/M-4 then burn as D-2, M-2 and M-4."), kRarely});
    algorithm.addFlag(
        {"STANDING_GRASS", tr("FBP: the grass is standing"), tr("O-1a/O-1b then burns as O-1b."), kRarely});
    algorithm.addFlag({"FOLIAR_FROM_DATE", tr("FBP: foliar moisture from the date and place"),
                       tr("Replaces the foliar moisture with FBP's spring dip, which was fitted in Canada."),
                       kRarely});
    for (const Condition condition : {kTemperature, kHumidity}) {
        const ConditionInfo& info = infoOf(condition);
        const QString label = condition == kTemperature ? tr("KITRAL: air temperature (°C)")
                                                        : tr("KITRAL: relative humidity (%)");
        algorithm.addNumber({info.key, label, orWeather, kRarely}, {}, {info.least, info.most});
    }
}

}  // namespace

void addFuelParameters(Algorithm& algorithm) {
    addFuelMapParameters(algorithm);
    addMoistureParameters(algorithm);
    addCanopyParameters(algorithm);
    addOtherSystemsParameters(algorithm);
}

}  // namespace pyrodesic
