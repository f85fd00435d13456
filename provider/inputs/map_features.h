#pragma once

#include <qgscoordinatereferencesystem.h>
#include <qgsgeometry.h>

#include <vector>

#include "engine/core/shape.h"
#include "provider/core/call.h"
#include "provider/inputs/working_grid.h"

namespace pyrodesic {

/// Vector inputs with more vertices than this are refused.
constexpr int kMaxFeatureVertices = 5'000'000;

struct MapFeature {
    /// How messages name it: its id, with its name if it has one; or its line in a table.
    QString label;
    /// Without curves. Null if the feature has none.
    QgsGeometry geometry;
    /// One for each field asked for; null where the layer lacks the field.
    QVariantList values;
};

/// The features under one key, in their own CRS.
struct MapFeatures {
    /// How messages name them, as in "the layer 'spots' (IGNITION)".
    QString name;
    /// Invalid if they have none and are taken to have the DEM's.
    QgsCoordinateReferenceSystem crs;
    /// The names of all the layer's fields.
    QStringList fields;
    std::vector<MapFeature> features;

    [[nodiscard]] bool hasField(const QString& field) const;
};

/// Reads a layer, or a table with columns of longitude and latitude or of x and y. "Acq Date" will do for
/// the field acq_date. With a grid, it may leave out features that lie off it.
MapFeatures readMapFeatures(const Call& call, const QString& key, const QStringList& fields,
                            const WorkingGrid* near = nullptr);

/// Refuses a value of the field parameter `key` that is not a field of the layer.
void checkFieldExists(const Call& call, const QString& key, const MapFeatures& layer);

/// The features' geometries in another CRS; null where that CRS cannot hold them.
std::vector<QgsGeometry> geometriesIn(const Call& call, const MapFeatures& layer, const std::string& crsWkt,
                                      const std::string& demCrsWkt);

/// For each feature, its shapes on the grid, as `shapesOf` makes them. `widthsM` is empty or has one for
/// each.
std::vector<std::vector<Shape>> shapesOnGrid(const Call& call, const MapFeatures& layer,
                                             const WorkingGrid& grid,
                                             const std::vector<double>& widthsM = {});

/// "feature 3, feature 8 and 12 more".
QString listLabels(const QStringList& labels);

/// If there are any labels, warns with `message`, whose %1 is the layer and %2 the features.
void warnOfFeatures(const Call& call, const QString& message, const QString& layerName,
                    const QStringList& labels);

}  // namespace pyrodesic
