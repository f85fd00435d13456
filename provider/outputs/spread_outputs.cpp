#include "provider/outputs/spread_outputs.h"

#include <qgsprocessingoutputs.h>

#include <QElapsedTimer>

#include "engine/features/indicatrices.h"
#include "engine/features/isochrones.h"
#include "engine/fuel/fuel_medium.h"
#include "provider/briefing/briefing_outputs.h"
#include "provider/outputs/arrival_rasters.h"
#include "provider/outputs/fire_tables.h"

namespace pyrodesic {
namespace {

void addCrossoverParameters(Algorithm& algorithm) {
    algorithm.addNumber({"CROSSOVER_ANGLE", tr("Least angle of a crossover (°)"),
                         tr("Between the two fronts: 180 is head-on, and near 0 a harmless crease. A line "
                            "counts when it reaches this angle somewhere."),
                         Level::Advanced},
                        kDefaultCrossoverAngleDeg, {0, 180});
    algorithm.addInteger(
        {"CROSSOVER_LIMIT", tr("Most crossover lines to list"),
         tr("The most severe are listed, and as many pockets. 0 lists every one, however minor."),
         Level::Advanced},
        kDefaultCrossoverLimit, {0});
    algorithm.addNumber(
        {"TRAJECTORY_SPACING", tr("Spacing of trajectories (m)"),
         tr("Between their ends. Without it, a sixteenth of the fire's size."), Level::Advanced},
        {}, {0});
    addVectorOutput(algorithm,
                    {"CROSSOVERS", tr("Crossovers"),
                     tr("Where fronts fold (focal), first touch (contact), cross at each isochrone "
                        "(crossing) and finish a pocket (burnout), ranked by severity.")},
                    compat::kPoints, Offered::ByDefault);
    addVectorOutput(algorithm,
                    {"CROSSOVER_LINES", tr("Crossover lines"),
                     tr("The lines along which two fronts close, with the last unburned minute of each "
                        "vertex as its M. They are not safe routes.")},
                    compat::kLines, Offered::ByDefault);
    addVectorOutput(algorithm,
                    {"POCKETS", tr("Pockets"),
                     tr("Unburned ground at the moment that the fire surrounds it: traps, which will burn, "
                        "and islands, which mostly cannot.")},
                    compat::kPolygons, Offered::ByDefault);
    addVectorOutput(algorithm,
                    {"TRAJECTORIES", tr("Trajectories"),
                     tr("A fan of the fire's paths, with heights (Z) and minutes (M).")},
                    compat::kLines, Offered::OnRequest);
}

void logCrossovers(const Call& call, const Crossovers& crossovers) {
    const auto traps = std::count_if(crossovers.pockets.begin(), crossovers.pockets.end(),
                                     [](const Pocket& pocket) { return pocket.isTrap(); });
    QString text = tr("Crossovers: listed %1 lines, %2 traps and %3 islands.")
                       .arg(crossovers.lines.size())
                       .arg(traps)
                       .arg(crossovers.pockets.size() - traps);
    if (crossovers.shortened) text += ' ' + tr("There are lesser ones; CROSSOVER_LIMIT 0 lists them all.");
    call.info(text);
}

void logConvexity(const Call& call, const Fire& fire) {
    const double share = notConvexShare(fire);
    if (share == 0) return;
    call.info(tr("On about %1% of the burned ground the spread shape was not convex, so the fire zigzagged. "
                 "The output NOT_CONVEX shows where.")
                  .arg(std::max(5.0, 5 * std::round(20 * share))));
}

void addRasterOutputs(Algorithm& algorithm, bool withFuel) {
    const auto add = [&](const char* name, const QString& label, const QString& help) {
        addRasterOutput(algorithm, {name, label, help}, Offered::OnRequest);
    };
    add("ARRIVAL_TIME", tr("Arrival time (min)"),
        tr("Minutes after the start at which the fire reaches each cell's centre; NoData where it does "
           "not."));
    add("SPREAD_RATE", tr("Rate of spread (m/min)"),
        tr("The speed along the ground of the fire's path as it arrives."));
    add("SPREAD_DIRECTION", tr("Direction of spread (°)"),
        tr("Where the fire's path points as it arrives, clockwise from the grid's north."));
    if (withFuel) {
        add("INTENSITY", tr("Fireline intensity (kW/m)"),
            tr("Of the front that arrives: head, flank or back."));
        add("FLAME_LENGTH", tr("Flame length (m)"), tr("Of the front that arrives: head, flank or back."));
        add("FIRE_TYPE", tr("Fire type"), tr("1 surface fire, 2 passive crown fire, 3 active crown fire."));
    }
    addRasterOutput(
        algorithm,
        {"NOT_CONVEX", tr("Where the spread shape was not convex"),
         tr("1 where the fire could gain time by zigzagging, as it does in strong wind or on steep "
            "slopes. The simulation lets it."),
         Level::Advanced},
        Offered::OnRequest);
}

/// Writes ISOCHRONES and PERIMETERS, and returns the last outline.
Outline writeOutlines(const Fire& fire, const std::vector<double>& minutes, const FireTables& tables,
                      const Workers& workers, OutputSet& set) {
    std::map<QString, FeatureTable> wanted;
    if (set.wants("ISOCHRONES")) wanted["ISOCHRONES"] = FireTables::outlines(GeometryKind::MultiLine);
    if (set.wants("PERIMETERS")) wanted["PERIMETERS"] = FireTables::outlines(GeometryKind::MultiPolygon);
    Outline last;
    const auto take = [&](const Outline& outline) {
        for (auto& [key, table] : wanted) table.rows.push_back(tables.outlineRow(outline, table.geometry));
        if (outline.minutes == minutes.back()) last = outline;
    };
    if (!traceOutlines(fire, wanted.empty() ? std::vector{minutes.back()} : minutes, workers, take)) {
        throw Cancelled();
    }
    for (auto& [key, table] : wanted) set.write(key, std::move(table));
    return last;
}

}  // namespace

void addOutputParameters(Algorithm& algorithm, bool withFuel) {
    algorithm.addNumber({"INTERVAL", tr("Interval between isochrones (min)"),
                         tr("The last isochrone is always at the end of the run.")},
                        30);
    addVectorOutput(algorithm,
                    {"ISOCHRONES", tr("Isochrones"),
                     tr("The burning front at each interval. It ends where the fire has stopped.")},
                    compat::kLines, Offered::ByDefault);
    addVectorOutput(
        algorithm,
        {"PERIMETERS", tr("Perimeters"), tr("All that has burned by each interval, islands as holes.")},
        compat::kPolygons, Offered::ByDefault);
    addCrossoverParameters(algorithm);
    addRasterOutputs(algorithm, withFuel);
    addPlaceParameters(algorithm);
    addBriefingParameters(algorithm);
    algorithm.addOutput(new QgsProcessingOutputNumber("BURNED_HECTARES", tr("Burned area (ha)")));
    algorithm.addOutput(new QgsProcessingOutputNumber("SOLVE_SECONDS", tr("Time to solve (s)")));
}

SpreadOutputs::SpreadOutputs(const Call& call, const Ground& ground, double durationMinutes)
    : call_(call),
      ground_(ground),
      isochroneMinutes_(isochroneMinutes(durationMinutes, call.positiveNumber("INTERVAL"))),
      set_(call, ground.grid, briefingNeeds(call, ground.grid)),
      places_(call, ground, set_) {}

double SpreadOutputs::writeCrossovers(const Fire& fire, const Outline& last, const FireTables& tables,
                                      const Workers& workers) {
    if (!set_.wants("CROSSOVERS") && !set_.wants("CROSSOVER_LINES") && !set_.wants("POCKETS") &&
        !set_.wants("TRAJECTORIES"))
        return 0;
    QElapsedTimer timer;
    timer.start();
    const std::optional<Crossovers> found = findCrossovers(
        fire, {call_.number("CROSSOVER_ANGLE"), call_.integer("CROSSOVER_LIMIT")}, workers.part(0, 0.7));
    if (!found) throw Cancelled();
    const double seconds = static_cast<double>(timer.nsecsElapsed()) / 1e9;
    logCrossovers(call_, *found);

    set_.write("CROSSOVERS", tables.crossovers(crossoverPoints(*found, isochroneMinutes_)));
    if (set_.wants("CROSSOVER_LINES")) set_.write("CROSSOVER_LINES", tables.crossoverLines(found->lines));
    if (set_.wants("POCKETS")) {
        std::optional<FeatureTable> pockets = tables.pockets(fire, found->pockets, workers.part(0.7, 0.8));
        if (!pockets) throw Cancelled();
        set_.write("POCKETS", std::move(*pockets));
    }
    if (set_.wants("TRAJECTORIES")) {
        const auto fan = findTrajectories(fire, last, found->lines, call_.number("TRAJECTORY_SPACING"),
                                          workers.part(0.8, 1).progress);
        if (!fan) throw Cancelled();
        set_.write("TRAJECTORIES", tables.trajectories(*fan));
    }
    return seconds;
}

QVariantMap SpreadOutputs::write(const Medium& medium, const Scenario& scenario, const Solution& solution,
                                 const WeatherClock& clock, double solveSeconds, const Progress& progress,
                                 const FuelMedium* fuel) {
    const Fire fire{solution.arrivals, scenario.durationMinutes, &medium, &scenario.ignitions};
    const Workers workers{scenario.threads, progress};
    const FireTables tables(ground_, clock);
    const BriefingOutputs briefing(call_, set_, scenario, clock,
                                   fuel == nullptr ? nullptr : &fuel->inputs().weather);

    const Outline last = writeOutlines(fire, isochroneMinutes_, tables, workers.part(0, 0.3), set_);
    solveSeconds += writeCrossovers(fire, last, tables, workers.part(0.3, 0.6));
    places_.write(fire, fuel, tables, set_);
    logConvexity(call_, fire);
    const ArrivalRasters rasters =
        arrivalRasters(fire, *ground_.heights, fuel, [&](const QString& key) { return set_.wants(key); });
    set_.write(rasters.keys, rasters.values, workers.part(0.6, 0.9));
    briefing.write();

    QVariantMap results = set_.commit(workers.part(0.9, 1).progress);
    results["BURNED_HECTARES"] = rounded(last.hectares, 6);
    results["SOLVE_SECONDS"] = solveSeconds;
    return results;
}

}  // namespace pyrodesic
