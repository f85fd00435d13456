#include <qgsprocessingoutputs.h>

#include <algorithm>

#include "engine/features/isochrones.h"
#include "engine/text/strings.h"
#include "engine/triggers/reversed_medium.h"
#include "provider/algorithms/algorithms.h"
#include "provider/inputs/fire_keys.h"
#include "provider/inputs/heights.h"
#include "provider/inputs/trigger_keys.h"
#include "provider/outputs/arrival_rasters.h"
#include "provider/outputs/output_set.h"

namespace pyrodesic {
namespace {

void declareTriggerBuffers(Algorithm& algorithm) {
    addTriggerParameters(algorithm);
    addVectorOutput(
        algorithm,
        {"TRIGGER_LINES", tr("Trigger lines"),
         tr("From each, the fire needs its lead time to reach the assets. A line ends at ground that "
            "cannot burn, at barriers and at the DEM's edge.")},
        compat::kLines, Offered::ByDefault);
    addVectorOutput(algorithm,
                    {"TRIGGER_ZONES", tr("Trigger zones"),
                     tr("All the ground from which the fire needs no more than each lead time.")},
                    compat::kPolygons, Offered::OnRequest);
    addRasterOutput(
        algorithm,
        {"LEAD_TIME", tr("Lead time (min)"),
         tr("The minutes that a fire needs from each cell to the assets; NoData beyond the last line.")},
        Offered::ByDefault);
    algorithm.addOutput(new QgsProcessingOutputNumber("ZONE_HECTARES", tr("Area within the last line (ha)")));
}

void warnOfOpenLines(const Call& call, const TriggerInputs& inputs, const Solution& solution) {
    const double longest = inputs.scenario.durationMinutes;
    const DataLimits limits = findDataLimits(inputs.ground, solution.arrivals, longest);
    const double edgeMinutes = std::min(limits.edgeMinutes, solution.edgeMinutes.value_or(kNever));
    if (edgeMinutes <= longest) {
        call.warn(
            tr("From the edge of the DEM a fire needs only %1 minutes, so the lines for longer times are "
               "incomplete. Give a larger DEM.")
                .arg(qString(formatNumber(edgeMinutes, 1))));
    }
    if (limits.gapCells > 0) {
        call.warn(
            tr("From %1 minutes on the lines meet %2 cells without a height (NoData). They count as stopping "
               "the fire, though they might not stop a real one. Fill them, for example with Fill NoData.")
                .arg(qString(formatNumber(limits.gapMinutes, 1)), QString::number(limits.gapCells)));
    }
}

/// Returns the last outline.
Outline writeTriggerLines(const Fire& fire, const std::vector<double>& minutes, const Workers& workers,
                          OutputSet& outputs) {
    FeatureTable lines{GeometryKind::MultiLine, {{"minutes"}, {"hectares"}}, {}};
    FeatureTable zones{GeometryKind::MultiPolygon, lines.columns, {}};
    Outline last;
    const auto take = [&](const Outline& outline) {
        const QVariantList values{rounded(outline.minutes, 6), rounded(outline.hectares, 6)};
        lines.rows.push_back({multiLineWkb(outputs.grid(), outline.fronts), values});
        if (outputs.wants("TRIGGER_ZONES"))
            zones.rows.push_back({multiPolygonWkb(outputs.grid(), outline.polygons), values});
        last = outline;
    };
    if (!traceOutlines(fire, minutes, workers, take)) throw Cancelled();
    outputs.write("TRIGGER_LINES", std::move(lines));
    outputs.write("TRIGGER_ZONES", std::move(zones));
    return last;
}

QVariantMap runTriggerBuffers(Call& call) {
    const TriggerInputs inputs = readTriggerInputs(call);
    const Scenario& scenario = inputs.scenario;
    OutputSet outputs(call, inputs.ground.grid);
    const Solution solution = solveLeadTimes(inputs.approaches, scenario, call.progress(5, 85));
    call.stopIfCancelled();
    reportShelteredAssets(call, inputs, solution);
    warnOfOpenLines(call, inputs, solution);

    // The medium draws a zone that is smaller than a cell, and there is only one if there is one approach.
    const Approach& first = inputs.approaches.front();
    const std::unique_ptr<Medium> medium =
        inputs.approaches.size() == 1 ? reversedMedium(*first.medium, first.arrivalMinutes) : nullptr;
    const Fire fire{solution.arrivals, scenario.durationMinutes, medium.get(), &scenario.ignitions};
    const Workers workers{scenario.threads, call.progress(85, 100)};
    const Outline last = writeTriggerLines(fire, inputs.leadMinutes, workers.part(0, 0.4), outputs);
    if (!frontMoved(solution.arrivals, scenario.durationMinutes)) {
        call.warn(
            tr("No fire reaches the assets from as far as the next cell. Check the fuel, its moisture and "
               "the burn period before you rely on that."));
    }
    const ArrivalRasters times = arrivalRasters(fire, *inputs.ground.heights, nullptr,
                                                [](const QString& key) { return key == "ARRIVAL_TIME"; });
    outputs.write({{"LEAD_TIME", {"Time that a fire needs to reach the assets", "min"}}}, times.values,
                  workers.part(0.4, 0.8));
    QVariantMap results = outputs.commit(workers.part(0.8, 1).progress);
    results["ZONE_HECTARES"] = rounded(last.hectares, 6);
    return results;
}

}  // namespace

AlgorithmSpec triggerBuffersAlgorithm() {
    return {
        "triggerbuffers",
        tr("Evacuation trigger lines"),
        tr("Draws the lines from which a fire needs 1, 2, 4… hours to reach a town, a road or a crew. When "
           "a fire crosses the line for the time that leaving takes, it is time to leave.\n\n"
           "It takes the terrain, fuels and weather of a spread run, and runs the fire backward from the "
           "assets. The lines can hold for one wind or for the worst of several. In changing weather they "
           "hold for the fastest fire that arrives within the duration.\n\n"
           "They do not allow for spotting, and a real fire can be faster than the model. Add a margin to "
           "the time that you need."),
        tr("wildfire,fire,evacuation,trigger,buffer,lead time,decision point,wuivac").split(','),
        declareTriggerBuffers,
        runTriggerBuffers};
}

}  // namespace pyrodesic
