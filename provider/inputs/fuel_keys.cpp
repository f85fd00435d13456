#include "provider/inputs/fuel_keys.h"

#include <algorithm>
#include <cmath>

#include "engine/fuel/by_fuel_files.h"
#include "engine/fuel/fbp.h"
#include "engine/fuel/fbp_system.h"
#include "engine/fuel/fccs_system.h"
#include "engine/fuel/fuel_census.h"
#include "engine/fuel/fuel_medium.h"
#include "engine/fuel/fuel_table.h"
#include "engine/fuel/kitral_system.h"
#include "engine/fuel/rothermel_system.h"
#include "engine/medium/terrain.h"
#include "engine/text/strings.h"
#include "provider/core/layers.h"
#include "provider/inputs/fuel_landscape.h"

namespace pyrodesic {
namespace {

/// In the order of their keys.
enum class SystemChoice : std::uint8_t { Rothermel, Fbp, Kitral, Fccs };
enum class CrownChoice : std::uint8_t { Automatic, Off, Finney, ScottReinhardt };

SystemChoice systemChoice(const Call& call) { return static_cast<SystemChoice>(call.integer("FUEL_SYSTEM")); }

float floatOf(const Call& call, const QString& key) { return static_cast<float>(call.number(key)); }

TextFile fuelFile(const Call& call, const QString& key, const std::string& role) {
    return readTextFile(call.text(key).toStdString(), role);
}

/// A dialog gives every key, so only a value other than the default shows a wish.
bool departsFromDefault(const Call& call, const QString& key) {
    if (!call.has(key)) return false;
    const QVariant fallback = call.algorithm().parameterDefinition(key)->defaultValue();
    if (fallback.type() == QVariant::Bool) return call.flag(key) != fallback.toBool();
    return isBlank(fallback) || call.number(key) != fallback.toDouble();
}

FuelSystem readFuelSystem(const Call& call) {
    const auto table = [&] { return fuelFile(call, "FUEL_TABLE", "the fuel table"); };
    const auto withTable = [&](const FuelSystem& system) {
        return call.has("FUEL_TABLE") ? withFuelTable(system, table()) : system;
    };
    switch (systemChoice(call)) {
        case SystemChoice::Fbp:
            return withTable(
                fbpSystem({floatOf(call, "PERCENT_CONIFER"), floatOf(call, "PERCENT_DEAD_FIR"),
                           floatOf(call, "GRASS_LOAD"), call.flag("GREEN_UP"), call.flag("STANDING_GRASS")}));
        case SystemChoice::Kitral:
            return withTable(kitralSystem());
        case SystemChoice::Fccs:
            if (!call.has("FUEL_TABLE"))
                fail(
                    tr("FUEL_TABLE is missing: FCCS needs the fccs_summary.csv that Fuel and Fire Tools "
                       "writes."));
            return fccsSystem(table());
        default:
            return withTable(rothermelSystem());
    }
}

/// Reads the fuel system, the fuel map and the canopy, each from its key or else from a landscape file.
class FuelMapReader {
public:
    FuelMapReader(const Call& call, const Ground& ground)
        : call_(call), grid_(ground.grid), fuel_(call.raster("FUEL")) {
        for (const RasterPtr& raster : {fuel_, ground.dem}) {
            if (!raster || landscape_) continue;
            if (const std::optional<LandscapeBands> bands = findLandscapeBands(*raster)) {
                landscape_ = raster;
                bands_ = *bands;
            }
        }
    }

    void read(FuelInputs& inputs) const {
        if (landscape_) logLandscape();
        FuelSystem system = readFuelSystem(call_);
        inputs.codes = readCodes(system);
        if (system.crowning == FuelSystem::Crowning::ByCanopy) {
            inputs.canopy = readCanopy();
            inputs.crown = readCrownMethod(inputs.canopy);
        }
        inputs.system = std::make_shared<const FuelSystem>(std::move(system));
    }

private:
    void logLandscape() const {
        QStringList layers;
        const auto add = [&](int band, const QString& layer) {
            if (band != 0) layers << tr("%1 in band %2").arg(layer).arg(band);
        };
        add(bands_.fuel, tr("fuel"));
        add(bands_.canopy[kCanopyCover], tr("canopy cover"));
        add(bands_.canopy[kCanopyHeight], tr("height"));
        add(bands_.canopy[kCanopyBase], tr("base height"));
        add(bands_.canopy[kCanopyDensity], tr("bulk density"));
        call_.info(tr("Landscape file: %1 has %2%3. Slopes are computed from the elevation.")
                       .arg(qString(landscape_->name()), layers.join(", "),
                            bands_.byOrder ? tr(", going by the usual order") : QString()));
        if (bands_.looksSwapped) {
            call_.warn(
                tr("Bands 7 and 8 of %1 are read as base height and bulk density, but their values suggest "
                   "the "
                   "reverse. If so, name the bands CBD and CBH, or give CANOPY_BASE and CANOPY_DENSITY.")
                    .arg(qString(landscape_->name())));
        }
    }

    MapLayer readCodes(FuelSystem& system) const {
        if (fuel_) {
            checkPlacement(call_, *fuel_, grid_);
            if (call_.has("FUEL_MODEL"))
                call_.warn(tr("FUEL_MODEL is not used, since FUEL gives a fuel map."));
            if (fuel_ == landscape_ && bands_.fuel != 0) return fuelLayer(fuel_, bands_.fuel, grid_);
            if (fuel_->bandCount() > 1)
                call_.warn(tr("Only band 1 of %1 is used.").arg(qString(fuel_->name())));
            return fuelLayer(fuel_, 1, grid_);
        }
        if (call_.has("FUEL_MODEL")) {
            if (bands_.fuel != 0) call_.warn(tr("FUEL_MODEL replaces the fuel map of the landscape file."));
            return oneFuel(system, call_.text("FUEL_MODEL"));
        }
        if (bands_.fuel != 0) return fuelLayer(landscape_, bands_.fuel, grid_);
        if (systemChoice(call_) != SystemChoice::Rothermel)
            fail(tr("The fuel is missing. Give a fuel map as FUEL, or one fuel as FUEL_MODEL."));
        call_.warn(
            tr("No fuel was given, so all ground is taken to be grass (GR2, code 102). Give FUEL or "
               "FUEL_MODEL."));
        return oneFuel(system, "GR2");
    }

    /// Gives the fuel a code of its own, since one known only by name has none.
    static MapLayer oneFuel(FuelSystem& system, const QString& name) {
        const std::optional<FuelType> type = system.named(name.toStdString());
        if (!type) {
            fail(tr("The fuel FUEL_MODEL is %1. %2")
                     .arg(qString(inQuotes(name.toStdString())), qString(unknownCodeAdvice(system))));
        }
        if (!type->make)
            fail(tr("The fuel FUEL_MODEL is %1, which does not burn. Choose another.")
                     .arg(qString(type->name)));
        constexpr int kCodeOfTheOneFuel = -1;
        system.types[kCodeOfTheOneFuel] = *type;
        return {"FUEL_MODEL", constantField({kCodeOfTheOneFuel})};
    }

    [[nodiscard]] CanopyLayers readCanopy() const {
        const auto units = static_cast<CanopyUnits>(call_.integer("CANOPY_UNITS"));
        CanopyLayers layers;
        for (const CanopyPart part : {kCanopyCover, kCanopyHeight, kCanopyBase, kCanopyDensity}) {
            if (const RasterPtr raster = call_.raster(kCanopyKeys[part])) {
                checkPlacement(call_, *raster, grid_);
                const int own = findLandscapeBands(*raster).value_or(LandscapeBands()).canopy[part];
                layers[part] = canopyLayer(raster, std::max(own, 1), part, units, grid_);
                if (coveredShare(*raster, grid_) < 0.98)
                    call_.warn(tr("Part of the DEM lies outside %1. It has no canopy there.")
                                   .arg(qString(raster->name())));
            } else if (bands_.canopy[part] != 0) {
                // CANOPY_UNITS describes the separate rasters wherever there are any.
                layers[part] = canopyLayer(landscape_, bands_.canopy[part], part,
                                           hasCanopyRaster() ? CanopyUnits::Landfire : units, grid_);
            }
        }
        if (!layers[kCanopyCover] && layers[kCanopyHeight])
            fail(
                tr("CANOPY_COVER is missing: without it the canopy's height has no effect. Give both, or "
                   "neither."));
        if (layers[kCanopyCover] && !layers[kCanopyHeight]) {
            const float heightM = floatOf(call_, "STAND_HEIGHT");
            call_.warn(tr("There is canopy cover but no CANOPY_HEIGHT, so all trees are taken to be %1 m "
                          "high (STAND_HEIGHT).")
                           .arg(heightM));
            layers[kCanopyHeight] = {"STAND_HEIGHT", constantField({heightM})};
        }
        return layers;
    }

    [[nodiscard]] bool hasCanopyRaster() const {
        return std::any_of(kCanopyKeys.begin(), kCanopyKeys.end(),
                           [&](const char* key) { return call_.has(key); });
    }

    [[nodiscard]] CrownMethod readCrownMethod(const CanopyLayers& canopy) const {
        switch (static_cast<CrownChoice>(call_.integer("CROWN_FIRE"))) {
            case CrownChoice::Off:
                return CrownMethod::None;
            case CrownChoice::Finney:
                return CrownMethod::Finney;
            case CrownChoice::ScottReinhardt:
                return CrownMethod::ScottReinhardt;
            default:
                return canopy[kCanopyBase] || canopy[kCanopyDensity] ? CrownMethod::Finney
                                                                     : CrownMethod::None;
        }
    }

    const Call& call_;
    const WorkingGrid& grid_;
    RasterPtr fuel_;
    RasterPtr landscape_;
    LandscapeBands bands_;
};

float foliarMoistureFromDate(const Ground& ground, const Weather& weather) {
    const std::optional<Vec2>& place = ground.grid.anchorLonLat;
    if (!weather.dayOfYear || !place || place->y < 25 || place->x < -170 || place->x > -50) {
        fail(
            tr("FOLIAR_FROM_DATE needs a START date and a DEM with a CRS in North America. Give these, or "
               "turn it off "
               "and give MOISTURE_FOLIAR."));
    }
    const double elevationM = heightAt(*ground.heights, ground.grid.grid, ground.grid.anchor);
    return static_cast<float>(fbpFoliarMoisture(place->y, -place->x, elevationM, *weather.dayOfYear));
}

void readConditions(const Call& call, const Ground& ground, FuelInputs& inputs) {
    for (const Condition condition : inputs.system->needs) {
        const QString key = infoOf(condition).key;
        inputs.conditions[condition] = static_cast<float>(call.optionalNumber(key).value_or(NAN));
        if (!call.raster(key + "_RASTER")) continue;
        const Series series = readSeries(call, ground.grid, key, call.positiveNumber("MOISTURE_STEP"));
        if (series.minutes.size() > 1 && series.minutes.back() < call.number("DURATION")) {
            call.warn(tr("The bands of %1 end at minute %2. The last one holds from then on.")
                          .arg(qString(series.name), QString::number(series.minutes.back())));
        }
        inputs.conditionRasters[condition] = series;
    }
    if (systemChoice(call) == SystemChoice::Fbp && call.flag("FOLIAR_FROM_DATE"))
        inputs.conditions[kMoistureFoliar] = foliarMoistureFromDate(ground, inputs.weather);
    if (call.has("MOISTURE_FILE") && inputs.system->crowning == FuelSystem::Crowning::ByCanopy) {
        inputs.moistureByFuel =
            parseMoistureFile(fuelFile(call, "MOISTURE_FILE", "the moisture file"), *inputs.system);
        if (const auto others = inputs.moistureByFuel.extract(0))
            std::copy(others.mapped().begin(), others.mapped().end(), inputs.conditions.begin());
    }
}

Adjustments readAdjustments(const Call& call, const FuelSystem& system) {
    const TextFile file = fuelFile(call, "RATE_ADJUSTMENTS", "the adjustment file");
    Adjustments adjustments = parseAdjustmentFile(file, system);
    if (!adjustments.rateFactors.empty()) {
        const auto [least, most] =
            std::minmax_element(adjustments.rateFactors.begin(), adjustments.rateFactors.end(),
                                [](const auto& a, const auto& b) { return a.second < b.second; });
        call.info(tr("Rates are multiplied by %1, as %2 says.")
                      .arg(qString(least->second == most->second
                                       ? formatNumber(least->second)
                                       : formatNumber(least->second) + " to " + formatNumber(most->second)),
                           qString(file.name)));
    }
    if (adjustments.windFactor != 1 || adjustments.windTurnDeg != 0) {
        call.warn(tr("The fire does not follow the wind as given: %1 multiplies its speed by %2 and turns it "
                     "by %3° clockwise.")
                      .arg(qString(file.name), qString(formatNumber(adjustments.windFactor)),
                           qString(formatNumber(adjustments.windTurnDeg, 1))));
    }
    return adjustments;
}

void warnOfUnusedFuelKeys(const Call& call, const FuelSystem& system) {
    QStringList keys;
    for (std::size_t condition = 0; condition < kConditionCount; ++condition) {
        if (std::find(system.needs.begin(), system.needs.end(), condition) != system.needs.end()) continue;
        const QString key = infoOf(static_cast<Condition>(condition)).key;
        keys << key << key + "_RASTER";
    }
    if (system.crowning != FuelSystem::Crowning::ByCanopy) {
        keys << "MOISTURE_FILE"
             << "CROWN_FIRE";
        for (const char* key : kCanopyKeys) keys << key;
    }
    if (system.crowning != FuelSystem::Crowning::ByFuelType)
        keys << "PERCENT_CONIFER"
             << "PERCENT_DEAD_FIR"
             << "GRASS_LOAD"
             << "GREEN_UP"
             << "STANDING_GRASS"
             << "FOLIAR_FROM_DATE";
    keys.erase(std::remove_if(keys.begin(), keys.end(),
                              [&](const QString& key) { return !departsFromDefault(call, key); }),
               keys.end());
    if (!keys.isEmpty()) call.warn(tr("These have no effect in this FUEL_SYSTEM: %1.").arg(keys.join(", ")));
}

void logConditions(const Call& call, const FuelMedium& medium) {
    const FuelInputs& inputs = medium.inputs();
    QStringList pieces;
    for (const Condition condition : inputs.system->needs) {
        QString source = qString(formatNumber(inputs.conditions[condition], 1));
        for (const auto& [varying, series] : medium.varying()) {
            if (varying == condition) source = tr("from %1").arg(qString(series.name));
        }
        pieces << QString("%1 %2").arg(infoOf(condition).key, source);
    }
    call.info(tr("Dryness: %1.").arg(pieces.join(", ")));
    if (!inputs.moistureByFuel.empty()) {
        call.info(tr("%1 fuels take these numbers from the moisture file instead.")
                      .arg(inputs.moistureByFuel.size()));
    }
    if (!inputs.canopy[kCanopyCover]) return;
    const bool midflame = inputs.weather.windHeight == WindHeight::Midflame;
    const QStringList crown{tr("is off"), tr("follows Finney"), tr("follows Scott and Reinhardt")};
    call.info(
        tr("Canopy: it %1 the wind. Crown fire %2.")
            .arg(midflame ? tr("does not alter") : tr("shelters"), crown[static_cast<int>(inputs.crown)]));
    if (midflame && medium.canCrown()) {
        call.warn(
            tr("The wind is given at midflame height, so for crown fire the wind at 20 ft is taken to be 2.5 "
               "times "
               "as strong. Under trees it is usually stronger still: give the wind at 10 m or 20 ft."));
    }
}

void checkAndLogFuels(const Call& call, const WorkingGrid& grid, const FuelInputs& inputs, Checked checked) {
    const Window window =
        checked == Checked::Everywhere ? grid.grid.window() : censusWindow(grid.grid, grid.anchor);
    const FuelCensus census = takeCensus(inputs, window, call.progress(0, 2));
    call.stopIfCancelled();
    const QString part = window.size() < grid.grid.window().size() && !inputs.codes.field->constant(0)
                             ? tr(" (a sample of %1 by %2 cells)").arg(window.columns).arg(window.rows)
                             : QString();
    call.info(tr("Fuels, as named by %1%2: %3.")
                  .arg(qString(inputs.system->name), part, qString(census.describe())));
    for (const std::string& warning : census.warnings) call.warn(qString(warning));
    if (systemChoice(call) == SystemChoice::Rothermel && !call.has("FUEL_TABLE") &&
        census.looksLikeFbpOrKitral()) {
        call.warn(
            tr("The codes of %1 are read as Anderson's models and as Scott and Burgan's grasses. Maps of FBP "
               "and KITRAL fuels have the same codes: if it is one, choose its FUEL_SYSTEM.")
                .arg(qString(inputs.codes.name)));
    }
}

}  // namespace

FuelInputs readFuel(const Call& call, const Ground& ground, Weather weather, Checked checked) {
    FuelInputs inputs;
    inputs.heights = ground.heights;
    inputs.weather = std::move(weather);
    inputs.shape = static_cast<FireShape>(call.integer("SHAPE"));
    FuelMapReader(call, ground).read(inputs);
    readConditions(call, ground, inputs);
    if (call.has("RATE_ADJUSTMENTS")) inputs.adjustments = readAdjustments(call, *inputs.system);
    const FuelMedium medium(ground.grid.grid, inputs);
    checkAndLogFuels(call, ground.grid, inputs, checked);
    logConditions(call, medium);
    warnOfUnusedFuelKeys(call, *inputs.system);
    return inputs;
}

}  // namespace pyrodesic
