#pragma once

#include "provider/outputs/feature_table.h"
#include "provider/outputs/raster_file.h"
#include "provider/outputs/writing.h"

namespace pyrodesic {

/// Dangers stand apart from the ramps of time and heat, and stay dark in black and white.
constexpr const char* kDangerColour = "#7a0177";

/// More times than this share their colours, in runs of equal length.
constexpr std::size_t kMostTimeClasses = 12;

/// The colour of one of `count` times: cool for the first, warm for the last.
QString timeColour(std::size_t index, std::size_t count);

/// "45 min", "2 h" or "2 h 05".
QString elapsedText(double minutes);

/// The expression that labels CROSSOVERS, from that for a point's time.
QString crossoverLabel(const QString& time);

// The default style of an output, as QML, by its key. Empty for a key that has none.

QString vectorStyle(const QString& key, const FeatureTable& table, const Provenance& provenance);
QString rasterStyle(const QString& key, ValueRange range, const Provenance& provenance);

/// Whether a .qml file is one of these, and not one that the user has saved.
bool isDefaultStyleFile(const QString& path);

}  // namespace pyrodesic
