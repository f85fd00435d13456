#include <qgsprocessingoutputs.h>

#include <algorithm>
#include <set>

#include "engine/calibration/calibration.h"
#include "engine/features/isochrones.h"
#include "engine/fuel/by_fuel_files.h"
#include "engine/text/strings.h"
#include "provider/algorithms/algorithms.h"
#include "provider/inputs/fire_keys.h"
#include "provider/observed/burned_layer.h"
#include "provider/outputs/fire_tables.h"
#include "provider/outputs/output_set.h"

namespace pyrodesic {
namespace {

constexpr std::size_t kMostFittedTimes = 50;

void addFitParameters(Algorithm& algorithm) {
    const FitLimits usual;
    algorithm.addNumber({"RATE_LIMIT", tr("Most that a rate may change (factor)"),
                         tr("Up or down. 1 keeps the rates as they are."), Level::Advanced},
                        usual.rateFactor, {1, kMostRateFactor});
    algorithm.addNumber({"WIND_SPEED_LIMIT", tr("Most that the wind speed may change (factor)"),
                         tr("Up or down. 1 keeps it as it is."), Level::Advanced},
                        usual.windFactor, {1, kMostWindFactor});
    algorithm.addNumber({"WIND_TURN_LIMIT", tr("Most that the wind may be turned (degrees)"),
                         tr("To either side. 0 keeps its direction."), Level::Advanced},
                        usual.windTurnDeg, {0, 180});
    algorithm.addInteger(
        {"FITTED_FUELS", tr("Most fuels with a factor of their own"),
         tr("The commonest in the observed growth, if each has 5% of it. The others get their "
            "mean. 0 fits one factor for all."),
         Level::Advanced},
        usual.fuels, {0, 10});
    algorithm.addInteger(
        {"MAX_RUNS", tr("Most fires to try"), tr("The fit ends sooner if it has settled."), Level::Advanced},
        usual.runs, {10, 100'000});
}

void declareCalibrate(Algorithm& algorithm) {
    addObservedParameters(algorithm, tr("Without it, they are the fire at the end of the duration."));
    addSpreadParameters(algorithm);
    addFitParameters(algorithm);
    addFileOutput(
        algorithm,
        {"ADJUSTMENTS", tr("Adjustments"),
         tr("Give this file to a spread run as its adjustments of rate and wind (RATE_ADJUSTMENTS).")},
        tr("Adjustment files (*.adj)"), Offered::ByDefault);
    addVectorOutput(algorithm,
                    {"PERIMETERS", tr("Fitted perimeters"), tr("The adjusted fire at each observed time.")},
                    compat::kPolygons, Offered::ByDefault);
    for (const auto& [key, label] : {std::pair{"RATE_FACTOR", tr("Mean factor on the rates")},
                                     {"WIND_FACTOR", tr("Factor on the wind speed")},
                                     {"WIND_TURN", tr("Turn of the wind (degrees clockwise)")},
                                     {"SORENSEN_BEFORE", tr("Overlap of the growth before the fit")},
                                     {"SORENSEN_AFTER", tr("Overlap of the growth after the fit")}})
        algorithm.addOutput(new QgsProcessingOutputNumber(key, label));
}

/// The polygons on the grid that were seen by the end of the run.
std::vector<Sighting> readSightings(const Call& call, const FireSetup& fire) {
    const BurnedLayer burned = readBurnedLayer(call, "OBSERVED", "OBSERVED_TIME");
    const std::vector<std::vector<Shape>> shapes = shapesOnGrid(call, burned.layer, fire.ground.grid);
    if (!fire.clock.dated() && !datedTimes(burned.times).empty())
        fail(tr("OBSERVED_TIME holds dates, but the run has none. Give START."));
    const double duration = fire.scenario.durationMinutes;
    const std::vector<double> minutes = burned.minutesOn(fire.clock, duration);
    std::vector<Sighting> sightings;
    QStringList late;
    QStringList elsewhere;
    for (std::size_t i = 0; i < shapes.size(); ++i) {
        if (shapes[i].empty()) elsewhere << burned.layer.features[i].label;
        if (minutes[i] > duration) late << burned.layer.features[i].label;
        for (const Shape& shape : shapes[i]) {
            if (shape.kind == Shape::Kind::Polygon && minutes[i] <= duration)
                sightings.push_back({shape, minutes[i]});
        }
    }
    if (static_cast<std::size_t>(elsewhere.size()) == shapes.size())
        fail(tr("No polygon of %1 lies on the DEM. Check the CRS of both layers.").arg(burned.layer.name));
    warnOfFeatures(call, tr("In %1, these lie off the DEM and are left out: %2."), burned.layer.name,
                   elsewhere);
    warnOfFeatures(call,
                   tr("In %1, these were seen after the end of the run (DURATION), and are left out: %2."),
                   burned.layer.name, late);
    return sightings;
}

std::vector<ObservedGrowth> readObservedGrowth(const Call& call, const FireSetup& fire) {
    const std::vector<Sighting> sightings = readSightings(call, fire);
    const QString& layer = call.features("OBSERVED")->name;
    std::set<double> times;
    for (const Sighting& sighting : sightings) {
        if (sighting.minutes > 0) times.insert(sighting.minutes);
    }
    if (times.empty()) {
        fail(tr("Nothing in %1 was seen between the start, %2, and the end, %3. Check OBSERVED_TIME, START "
                "and "
                "DURATION.")
                 .arg(layer, qString(fire.clock.format(0)),
                      qString(fire.clock.format(fire.scenario.durationMinutes))));
    }
    if (times.size() > kMostFittedTimes) {
        fail(tr("There are %1 different times in %2, and a fit takes at most %3. Select fewer.")
                 .arg(QString::number(times.size()), layer, QString::number(kMostFittedTimes)));
    }
    const Grid& grid = fire.ground.grid.grid;
    std::vector<ObservedGrowth> observed;
    for (const double minutes : times) {
        call.stopIfCancelled();
        ObservedGrowth growth(grid, sightings, fire.scenario.ignitions, minutes);
        call.info(tr("Observed growth by minute %1: %2 ha.")
                      .arg(qString(formatNumber(minutes)),
                           qString(formatNumber(growth.cells() * grid.cellHectares()))));
        if (growth.cells() >= 1) observed.push_back(std::move(growth));
    }
    if (observed.empty()) {
        fail(tr("There is nothing to fit: %1 reaches beyond the ignition by less than a cell. Give the "
                "earlier "
                "perimeter as IGNITION and the later one as OBSERVED.")
                 .arg(layer));
    }
    return observed;
}

void reportFit(const Call& call, const Fit& fit, const FuelSystem& system) {
    constexpr double kPoorOverlap = 0.6;
    const auto figure = [](double value) { return qString(formatNumber(value)); };
    if (fit.overlapAfter == 0) {
        fail(tr("No fire that was tried reaches the growth in %1. Check that it is the fire of IGNITION, and "
                "that "
                "the fuel between them can burn.")
                 .arg(call.features("OBSERVED")->name));
    }
    QStringList rates;
    for (const auto& [number, factor] : fit.change.rateFactors)
        rates << QString("%1 × %2").arg(qString(nameOfFuel(system, number)),
                                        figure(fit.change.rateFactor * factor));
    rates << (rates.isEmpty() ? tr("all × %1") : tr("others × %1")).arg(figure(fit.change.rateFactor));
    call.info(tr("Fit after %1 fires: wind speed × %2, turned %3° clockwise; rates: %4.")
                  .arg(QString::number(fit.runs), figure(fit.change.windFactor),
                       figure(fit.change.windTurnDeg), rates.join(", ")));
    if (call.has("RATE_ADJUSTMENTS"))
        call.info(
            tr("These are on top of RATE_ADJUSTMENTS. The new file holds both, and replaces that one."));
    call.info(tr("The overlap of the growth (Sørensen) went from %1 to %2.")
                  .arg(figure(fit.overlapBefore), figure(fit.overlapAfter)));
    if (!fit.settled) call.warn(tr("The fit had not settled after %1 fires. Raise MAX_RUNS.").arg(fit.runs));
    if (!fit.limitsReached.empty()) {
        call.warn(tr("The fit ended at its limit for %1. An input may be wrong, or the fire was fought.")
                      .arg(qString(joined(fit.limitsReached, " and "))));
    }
    if (fit.overlapAfter < kPoorOverlap) {
        call.warn(
            tr("Even the fitted fire overlaps the observed growth by only %1, so these adjustments do not "
               "explain it. Give firelines as BARRIERS, and check the times and the wind.")
                .arg(figure(fit.overlapAfter)));
    }
    if (fit.change.rateFactor < 0.7) {
        call.warn(
            tr("The fit slows the fire. If crews held the observed fire, or the coming weather is worse, a "
               "forecast with these adjustments will be too slow."));
    }
}

void writeAdjustments(const Fit& fit, const FuelSystem& system, OutputSet& outputs) {
    if (!outputs.wants("ADJUSTMENTS")) return;
    std::vector<std::string> notes{
        "Adjustments for Pyrodesic's RATE_ADJUSTMENTS, with the fuels of " + system.name,
        "Overlap with the observed growth: " + formatNumber(fit.overlapBefore, 3) + " before, " +
            formatNumber(fit.overlapAfter, 3) + " after"};
    const Provenance& provenance = outputs.provenance();
    for (auto item = provenance.begin(); item != provenance.end(); ++item)
        notes.push_back((item.key() + '=' + item.value()).toStdString());
    writeWholeFile(outputs.pathToWrite("ADJUSTMENTS"),
                   QByteArray::fromStdString(formatAdjustmentFile(fit.adjustments, system, notes)),
                   outputs.shownPath("ADJUSTMENTS"));
}

void writeFittedPerimeters(const FireSetup& fire, const Solution& solution,
                           const std::vector<ObservedGrowth>& observed, const Progress& progress,
                           OutputSet& outputs) {
    if (!outputs.wants("PERIMETERS")) return;
    std::vector<double> minutes;
    for (const ObservedGrowth& growth : observed) minutes.push_back(growth.minutes());
    const FireTables tables(fire.ground, fire.clock);
    FeatureTable table = FireTables::outlines(GeometryKind::MultiPolygon);
    const auto take = [&](const Outline& outline) {
        table.rows.push_back(tables.outlineRow(outline, table.geometry));
    };
    if (!traceOutlines({solution.arrivals, minutes.back()}, minutes, {fire.scenario.threads, progress}, take))
        throw Cancelled();
    outputs.write("PERIMETERS", std::move(table));
}

QVariantMap runCalibrate(Call& call) {
    SpreadInputs inputs = readSpreadInputs(call);
    FireSetup& fire = inputs.fire;
    const std::vector<ObservedGrowth> observed = readObservedGrowth(call, fire);
    fire.scenario.durationMinutes = observed.back().minutes();
    OutputSet outputs(call, fire.ground.grid);

    const FitSubject subject{fire.ground.grid.grid, inputs.fuel, fire.scenario, inputs.growth};
    const Fit fit =
        calibrate(subject, observed,
                  {call.number("RATE_LIMIT"), call.number("WIND_SPEED_LIMIT"), call.number("WIND_TURN_LIMIT"),
                   call.integer("FITTED_FUELS"), call.integer("MAX_RUNS")},
                  call.progress(5, 95));
    call.stopIfCancelled();
    const SolvedFire fitted =
        solveFire(call, fire, [&] { return subject.burn(fit.adjustments, call.progress(95, 97)); });
    reportFit(call, fit, *inputs.fuel.system);
    writeAdjustments(fit, *inputs.fuel.system, outputs);
    writeFittedPerimeters(fire, fitted.solution, observed, call.progress(97, 99), outputs);

    QVariantMap results = outputs.commit(call.progress(99, 100));
    results["RATE_FACTOR"] = rounded(fit.change.rateFactor, 4);
    results["WIND_FACTOR"] = rounded(fit.change.windFactor, 4);
    results["WIND_TURN"] = rounded(fit.change.windTurnDeg, 2);
    results["SORENSEN_BEFORE"] = rounded(fit.overlapBefore, 4);
    results["SORENSEN_AFTER"] = rounded(fit.overlapAfter, 4);
    return results;
}

}  // namespace

AlgorithmSpec calibrateAlgorithm() {
    return {
        "calibrate",
        tr("Calibrate to an observed fire"),
        tr("Finds the adjustments with which a spread run best matches an observed perimeter: a factor on "
           "the "
           "rate of each main fuel, a factor on the wind speed and a turn of the wind. It writes them to a "
           "file that the next run takes as its adjustments of rate and wind.\n\n"
           "Set it up as the run that should have predicted the perimeter: the earlier perimeter as the "
           "ignition, with the weather in between. It tries some hundred fires.\n\n"
           "The fit cannot tell a slow fire from one that was fought. Give firelines as barriers."),
        tr("wildfire,fire,calibration,fit,tune,adjustment,observed,perimeter").split(','),
        declareCalibrate,
        runCalibrate};
}

}  // namespace pyrodesic
