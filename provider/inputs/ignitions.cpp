#include "provider/inputs/ignitions.h"

#include <algorithm>

#include "engine/text/strings.h"

namespace pyrodesic {
namespace {

bool holdsHotspotTimes(const Call& call, const MapFeatures& layer) {
    const std::string chosen = nameKey(call.text("IGNITION_TIME").toStdString());
    return layer.hasField("acq_date") && layer.hasField("acq_time") &&
           (!call.has("IGNITION_TIME") || chosen == "acqdate" || chosen == "acqtime");
}

}  // namespace

void addIgnitionParameters(Algorithm& algorithm) {
    algorithm.addFeatures(
        {"IGNITION", tr("Ignition"),
         tr("Points, lines or polygons in any CRS, or a table with columns of longitude and "
            "latitude, such as FIRMS hotspots. A polygon has already burned, and spreads from its "
            "outline.")},
        {compat::kAnyTable}, Need::Required);
    algorithm.addField(
        {"IGNITION_TIME", tr("Ignition time field"),
         tr("When each feature starts to burn: minutes after the start, or a date and time. Without "
            "it all start at minute 0, except FIRMS hotspots, which start when they were seen."),
         Level::Advanced},
        "IGNITION");
}

IgnitionLayer readIgnitionLayer(const Call& call, DateOrder order) {
    IgnitionLayer input{
        readMapFeatures(call, "IGNITION", {call.text("IGNITION_TIME"), "acq_date", "acq_time"}), {}};
    const std::vector<MapFeature>& features = input.layer.features;
    if (std::all_of(features.begin(), features.end(),
                    [](const MapFeature& one) { return one.geometry.isEmpty(); })) {
        fail(tr("There is no ignition in %1: it is empty, or none of its features is selected. Give at least "
                "one "
                "point, line or polygon.")
                 .arg(input.layer.name));
    }
    if (holdsHotspotTimes(call, input.layer)) {
        call.info(
            tr("The ignitions are FIRMS hotspots. Each starts at its acq_date and acq_time, which are UTC."));
        input.times = readHotspotTimes(input.layer, 1, order);
    } else if (call.has("IGNITION_TIME")) {
        input.times = readFeatureTimes(call, "IGNITION_TIME", input.layer, 0, order);
    }
    return input;
}

Ignitions placeIgnitions(const Call& call, const IgnitionLayer& input, const WorkingGrid& grid) {
    Ignitions ignitions{input.layer.name, {}, {}, {}};
    std::vector<std::vector<Shape>> shapes = shapesOnGrid(call, input.layer, grid);
    QStringList empty;
    QStringList elsewhere;
    QStringList timeless;
    for (std::size_t index = 0; index < shapes.size(); ++index) {
        const MapFeature& feature = input.layer.features[index];
        if (shapes[index].empty()) {
            (feature.geometry.isEmpty() ? empty : elsewhere) << feature.label;
            continue;
        }
        if (!input.times.empty() && !input.times[index]) timeless << feature.label;
        ignitions.shapes.push_back(std::move(shapes[index]));
        ignitions.labels << feature.label;
        ignitions.times.push_back(input.times.empty() ? std::nullopt : input.times[index]);
    }
    if (ignitions.shapes.empty())
        fail(tr("No feature of %1 lies on the DEM. Check the CRS of both layers.").arg(input.layer.name));
    warnOfFeatures(call, tr("In %1, these have no geometry and are left out: %2."), ignitions.layerName,
                   empty);
    warnOfFeatures(call, tr("In %1, these lie off the DEM and are left out: %2."), ignitions.layerName,
                   elsewhere);
    warnOfFeatures(call, tr("In %1, these have no time and start at minute 0: %2."), ignitions.layerName,
                   timeless);
    return ignitions;
}

std::vector<Ignition> timeIgnitions(const Call& call, const Ignitions& ignitions, const WeatherClock& clock,
                                    double durationMinutes, QStringList& labels) {
    std::vector<Ignition> timed;
    QStringList early;
    QStringList late;
    double first = HUGE_VAL;
    for (int index = 0; index < ignitions.labels.size(); ++index) {
        const std::optional<Stamp>& time = ignitions.times[index];
        const double minutes = time ? clock.minutesOf({*time}).front() : 0;
        first = std::min(first, minutes);
        if (minutes < 0) early << ignitions.labels[index];
        if (minutes > durationMinutes) {
            late << ignitions.labels[index];
            continue;
        }
        for (const Shape& shape : ignitions.shapes[index]) {
            timed.push_back({shape, std::max(minutes, 0.0)});
            labels << ignitions.labels[index];
        }
    }
    if (timed.empty()) {
        fail(tr("The first ignition in %1 is at minute %2, after the run that starts at %3 has ended. Check "
                "IGNITION_TIME, or change START or DURATION.")
                 .arg(ignitions.layerName, qString(formatNumber(first)), qString(clock.format(0))));
    }
    warnOfFeatures(call, tr("In %1, these are timed before the start, and start at minute 0 instead: %2."),
                   ignitions.layerName, early);
    warnOfFeatures(call, tr("In %1, these are timed after the end of the run, and are left out: %2."),
                   ignitions.layerName, late);
    call.info(tr("Ignition features: %1.").arg(ignitions.labels.size() - late.size()));
    return timed;
}

void reportUnlit(const Call& call, const QStringList& labels, const Solution& solution) {
    QStringList unlit;
    for (const std::size_t index : solution.unlitIgnitions) {
        if (index < static_cast<std::size_t>(labels.size())) unlit << labels[static_cast<int>(index)];
    }
    const bool nothingLit = unlit.size() == labels.size();
    unlit.removeDuplicates();
    if (nothingLit) {
        fail(tr("Nothing can burn. All of %1 lies on ground without fuel or without data, inside a barrier, "
                "or off "
                "the DEM: %2. Move the ignition, or check those layers there.")
                 .arg(call.features("IGNITION")->name, listLabels(unlit)));
    }
    warnOfFeatures(
        call, tr("In %1, these, or parts of them, lie on ground that cannot burn and start no fire: %2."),
        call.features("IGNITION")->name, unlit);
}

}  // namespace pyrodesic
