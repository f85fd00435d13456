#pragma once

#include <optional>
#include <vector>

#include "engine/weather/time/stamp.h"
#include "provider/inputs/map_features.h"

namespace pyrodesic {

/// One for each feature; nothing where its field is empty.
using FeatureTimes = std::vector<std::optional<Stamp>>;

/// The times in value `column` of the features, which is the field that `key` names. A number is minutes
/// after the start; a date-time, or text that spells one, is itself.
FeatureTimes readFeatureTimes(const Call& call, const QString& key, const MapFeatures& layer, int column,
                              DateOrder order);

/// The times of FIRMS hotspots, from their date in value `column` and their UTC time of day in the next.
FeatureTimes readHotspotTimes(const MapFeatures& layer, int column, DateOrder order);

/// Those that are dates, from the earliest.
std::vector<Stamp> datedTimes(const FeatureTimes& times);

}  // namespace pyrodesic
