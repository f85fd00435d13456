#pragma once

#include "provider/outputs/feature_table.h"
#include "provider/outputs/raster_file.h"
#include "provider/outputs/writing.h"

namespace pyrodesic {

// The default style of an output, as QML, by its key. Empty for a key that has none.

QString vectorStyle(const QString& key, const FeatureTable& table, const Provenance& provenance);
QString rasterStyle(const QString& key, ValueRange range, const Provenance& provenance);

/// Whether a .qml file is one of these, and not one that the user has saved.
bool isDefaultStyleFile(const QString& path);

}  // namespace pyrodesic
