#pragma once

#include <qgscoordinatereferencesystem.h>
#include <qgsrasterlayer.h>

#include "engine/medium/series.h"
#include "provider/core/call.h"
#include "provider/inputs/raster_field.h"

namespace pyrodesic {

/// A raster input. The path of a file that is not loaded is opened with GDAL alone: QGIS would read through
/// the whole file for a style, and leave its statistics beside it.
class RasterParameter : public QgsProcessingParameterRasterLayer {
public:
    using QgsProcessingParameterRasterLayer::QgsProcessingParameterRasterLayer;

    [[nodiscard]] QgsProcessingParameterDefinition* clone() const override {
        return new RasterParameter(*this);
    }
    bool checkValueIsAcceptable(const QVariant& input, QgsProcessingContext* context) const override;
};

/// Takes every raster layer and feature source of the call into `Call::kept`, in forms that outlive the
/// layers and that any thread may read. It must run on the thread that owns the layers.
void keepLayers(Call& call);

/// The layer's cells, with the CRS and the NoData values that it has in QGIS. It must run on the layer's
/// thread.
RasterPtr rasterOfLayer(QgsRasterLayer& layer, const QString& name);

/// The CRS of the outputs. It is invalid for a DEM without one.
QgsCoordinateReferenceSystem crsOf(const WorkingGrid& grid);

/// Refuses a raster that lies wholly off the grid, and warns of one without a CRS.
void checkPlacement(const Call& call, const Raster& raster, const WorkingGrid& grid);

/// The raster `<key>_RASTER`, its bands `stepMinutes` apart, or else the number `key`; null without either.
/// `convert`, if given, is applied to the number, or to each raster cell before it is interpolated.
Series readSeries(const Call& call, const WorkingGrid& grid, const QString& key, double stepMinutes,
                  Sampling sampling = Sampling::Bilinear, const std::function<float(float)>& convert = {});

}  // namespace pyrodesic
