#pragma once

#include <qgsmaplayer.h>

#include <QMap>
#include <vector>

#include "provider/briefing/summary.h"
#include "provider/outputs/feature_table.h"

class QgsProject;

namespace pyrodesic {

/// What a progression map is drawn from.
struct MapSources {
    /// By key. Only PERIMETERS is always there.
    QMap<QString, QgsMapLayer*> layers;
    QList<QgsMapLayer*> background;
    /// The fields of the features, the perimeters in order of time.
    FeatureTable perimeters;
    FeatureTable crossovers;
    RunSummary run;
    /// What simulated the fire; empty if the layers do not say.
    QString version;
    QString parameters;
};

/// Refuses layers that are not Pyrodesic's perimeters and crossovers.
MapSources readMapSources(const Call& call);

/// Layers of one project, in their styles for the map.
struct MapLayers {
    /// From the top of the map down.
    QList<QgsMapLayer*> drawn;
    QList<QgsMapLayer*> inLegend;
    QgsMapLayer* perimeters = nullptr;
};

/// Adds copies of the layers to the project, in a group of that name, so that later runs and restyling leave
/// the map alone. With `embed`, layers that would not outlast QGIS are stored in the project's file.
MapLayers copyMapLayers(const MapSources& sources, QgsProject& project, const QString& groupName, bool embed);

}  // namespace pyrodesic
