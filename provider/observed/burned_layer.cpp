#include "provider/observed/burned_layer.h"

#include <algorithm>

#include "provider/inputs/start_keys.h"

namespace pyrodesic {
namespace {

/// KML files put points and polygons into one feature.
void keepPolygons(const Call& call, MapFeatures& layer) {
    QStringList others;
    std::vector<MapFeature> polygons;
    for (MapFeature& feature : layer.features) {
        feature.geometry.convertGeometryCollectionToSubclass(compat::kPolygonGeometry);
        if (!feature.geometry.isEmpty() && feature.geometry.type() == compat::kPolygonGeometry) {
            polygons.push_back(std::move(feature));
        } else {
            others << feature.label;
        }
    }
    if (polygons.empty()) {
        fail(tr("There is no polygon in %1. Give the burned ground as polygons, such as a run's PERIMETERS. "
                "Lines "
                "to polygons converts closed lines.")
                 .arg(layer.name));
    }
    warnOfFeatures(call, tr("In %1, these are not polygons, and are left out: %2."), layer.name, others);
    layer.features = std::move(polygons);
}

}  // namespace

void addObservedParameters(Algorithm& algorithm, const QString& withoutTime) {
    algorithm.addFeatures(
        {"OBSERVED", tr("Observed fire"),
         tr("Polygons in any CRS. Each may be the whole fire at its time, or only what it gained.")},
        {compat::kPolygons}, Need::Required);
    algorithm.addField(
        {"OBSERVED_TIME", tr("Observed time field"),
         tr("When each polygon was seen: minutes after the start, or a date and time.") + ' ' + withoutTime},
        "OBSERVED");
}

std::vector<double> BurnedLayer::minutesOn(const WeatherClock& clock, double untimed) const {
    std::vector<double> minutes(layer.features.size(), untimed);
    for (std::size_t i = 0; i < times.size(); ++i) minutes[i] = clock.minutesOf({times[i].value()}).front();
    return minutes;
}

BurnedLayer readBurnedLayer(const Call& call, const QString& key, const QString& timeKey,
                            const QStringList& usualFields) {
    const QStringList fields = call.has(timeKey) ? QStringList{call.text(timeKey)} : usualFields;
    BurnedLayer burned{readMapFeatures(call, key, fields), {}};
    keepPolygons(call, burned.layer);
    checkFieldExists(call, timeKey, burned.layer);
    const auto field = std::find_if(fields.begin(), fields.end(),
                                    [&](const QString& name) { return burned.layer.hasField(name); });
    if (field == fields.end()) return burned;
    burned.times = readFeatureTimes(call, timeKey, burned.layer, static_cast<int>(field - fields.begin()),
                                    readDateOrder(call));
    const auto missing = std::find(burned.times.begin(), burned.times.end(), std::nullopt);
    if (missing != burned.times.end()) {
        fail(
            tr("In %1, %2 has no time in the field '%3'. Give it one, or leave the feature out.")
                .arg(burned.layer.name, burned.layer.features[missing - burned.times.begin()].label, *field));
    }
    return burned;
}

}  // namespace pyrodesic
