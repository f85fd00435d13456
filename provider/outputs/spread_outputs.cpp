#include "provider/outputs/spread_outputs.h"

#include <qgsprocessingoutputs.h>

#include "engine/features/isochrones.h"
#include "provider/outputs/arrival_rasters.h"
#include "provider/outputs/fire_tables.h"

namespace pyrodesic {
namespace {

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
                    QgsProcessing::TypeVectorLine, Offered::ByDefault);
    addVectorOutput(
        algorithm,
        {"PERIMETERS", tr("Perimeters"), tr("All that has burned by each interval, islands as holes.")},
        QgsProcessing::TypeVectorPolygon, Offered::ByDefault);
    addRasterOutputs(algorithm, withFuel);
    algorithm.addOutput(new QgsProcessingOutputNumber("BURNED_HECTARES", tr("Burned area (ha)")));
    algorithm.addOutput(new QgsProcessingOutputNumber("SOLVE_SECONDS", tr("Time to solve (s)")));
}

SpreadOutputs::SpreadOutputs(const Call& call, const Ground& ground, double durationMinutes)
    : call_(call),
      ground_(ground),
      isochroneMinutes_(isochroneMinutes(durationMinutes, call.positiveNumber("INTERVAL"))),
      set_(call, ground.grid) {}

QVariantMap SpreadOutputs::write(const Medium& medium, const Scenario& scenario, const Solution& solution,
                                 const WeatherClock& clock, double solveSeconds, const Progress& progress,
                                 const FuelMedium* fuel) {
    const Fire fire{solution.arrivals, scenario.durationMinutes, &medium, &scenario.ignitions};
    const Workers workers{scenario.threads, progress};
    const FireTables tables(ground_, clock);

    const Outline last = writeOutlines(fire, isochroneMinutes_, tables, workers.part(0.2, 0.5), set_);
    const ArrivalRasters rasters =
        arrivalRasters(fire, *ground_.heights, fuel, [&](const QString& key) { return set_.wants(key); });
    set_.write(rasters.keys, rasters.values, workers.part(0.6, 0.9));

    QVariantMap results = set_.commit(workers.part(0.9, 1).progress);
    results["BURNED_HECTARES"] = rounded(last.hectares, 6);
    results["SOLVE_SECONDS"] = solveSeconds;
    return results;
}

}  // namespace pyrodesic
