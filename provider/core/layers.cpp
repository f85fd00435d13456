#include "provider/core/layers.h"

#include <qgsrasterdataprovider.h>
#include <qgsvectorlayer.h>

#include <QFileInfo>
#include <mutex>
#include <utility>

#include "provider/inputs/vector_metadata.h"

namespace pyrodesic {
namespace {

std::string wktOf(const QgsCoordinateReferenceSystem& crs) {
    return crs.isValid() ? crs.toWkt(compat::kPreferredWkt).toStdString() : "";
}

/// A raster that only QGIS can read, such as a virtual raster or a coverage service.
class ProviderRaster : public Raster {
public:
    ProviderRaster(const QgsRasterLayer& layer, const QString& name)
        : Raster(name.toStdString(), georeferenceOf(layer), layer.bandCount()),
          provider_(layer.dataProvider()->clone()) {}

protected:
    void readInside(int band, const PixelBox& box, float* values) const override {
        const GeoTransform& t = georeference().transform;
        const QgsRectangle extent(t[0] + box.x * t[1], t[3] + (box.y + box.height) * t[5],
                                  t[0] + (box.x + box.width) * t[1], t[3] + box.y * t[5]);
        const std::lock_guard lock(mutex_);
        const std::unique_ptr<QgsRasterBlock> block(provider_->block(band, extent, box.width, box.height));
        if (!block || !block->isValid()) fail(tr("Reading %1 failed.").arg(qString(name())));
        for (qgssize index = 0; index < box.size(); ++index)
            values[index] = block->isNoData(index) ? kNoData : static_cast<float>(block->value(index));
    }

private:
    static Georeference georeferenceOf(const QgsRasterLayer& layer) {
        const QgsRectangle extent = layer.extent();
        return {layer.width(),
                layer.height(),
                {extent.xMinimum(), extent.width() / layer.width(), 0, extent.yMaximum(), 0,
                 -extent.height() / layer.height()},
                wktOf(layer.crs())};
    }

    std::unique_ptr<QgsRasterDataProvider> provider_;
    mutable std::mutex mutex_;
};

RasterOverrides overridesOf(const QgsRasterLayer& layer) {
    RasterOverrides overrides;
    if (layer.crs().isValid()) overrides.crsWkt = wktOf(layer.crs());
    for (int band = 1; band <= layer.bandCount(); ++band) {
        for (const QgsRasterRange& range : layer.dataProvider()->userNoDataValues(band))
            overrides.noData.push_back(
                {band, static_cast<float>(range.min()), static_cast<float>(range.max())});
    }
    return overrides;
}

[[noreturn]] void failToOpen(const Call& call, const QString& key, const QString& kind) {
    if (!call.has(key)) fail(tr("%1 is missing. Give %2.").arg(key, kind));
    call.refuse(key, tr("%1 that exists and that QGIS can open").arg(kind));
}

bool namesUnloadedFile(const QVariant& value, QgsProcessingContext& context) {
    return value.type() == QVariant::String && QFileInfo(value.toString()).isFile() &&
           QgsProcessingUtils::mapLayerFromString(value.toString(), context, false) == nullptr;
}

RasterPtr keepRaster(const Call& call, const QgsProcessingParameterDefinition& parameter) {
    const auto nameOf = [&](const QString& title) {
        return tr("the raster '%1' (%2)").arg(title, parameter.name());
    };
    if (namesUnloadedFile(call.value(parameter.name()), call.context())) {
        const QString path = call.text(parameter.name());
        // QGIS reads a zipped raster by its archive's path, and GDAL does not.
        if (!path.endsWith(".zip", Qt::CaseInsensitive) && !path.endsWith(".gz", Qt::CaseInsensitive))
            return openRaster(path.toStdString(), nameOf(QFileInfo(path).completeBaseName()).toStdString());
    }
    QgsRasterLayer* layer =
        QgsProcessingParameters::parameterAsRasterLayer(&parameter, call.parameters(), call.context());
    if (layer == nullptr || !layer->isValid()) failToOpen(call, parameter.name(), tr("a raster"));
    return rasterOfLayer(*layer, nameOf(layer->name()));
}

/// For a file that was given without naming a layer. QGIS takes its first layer, which in a GPX file holds
/// only the waypoints and in a KML file only the first folder.
void takeWholeFile(const Call& call, const QgsVectorLayer& layer, Features& features) {
    const QString format = layer.storageType();
    if (format == "CSV" && !layer.isSpatial() && !layer.isEditable()) features.textPath = layer.source();
    const std::vector<std::string> names = vectorLayerNames(layer.source().toStdString());
    if (names.size() < 2) return;
    if (format != "GPX" && !format.endsWith("KML")) {
        features.remark =
            tr("There are several layers in the file of %1, and only the first, '%2', is used. For "
               "another, add |layername=… to the path.")
                .arg(features.name, qString(names.front()));
        return;
    }
    for (std::size_t index = 1; index < names.size(); ++index) {
        // These repeat the vertices of the routes and tracks.
        if (format == "GPX" && qString(names[index]).endsWith("_points")) continue;
        const QString uri = layer.source() + QString("|layerid=%1").arg(index);
        if (QgsProcessingFeatureSource* source = QgsProcessingUtils::variantToSource(uri, call.context())) {
            features.sources.emplace_back(source);
            features.ogrUris << uri;
        }
    }
}

Features keepFeatures(const Call& call, const QgsProcessingParameterDefinition& parameter) {
    const std::shared_ptr<QgsProcessingFeatureSource> source(
        QgsProcessingParameters::parameterAsSource(&parameter, call.parameters(), call.context()));
    const QFileInfo file(call.text(parameter.name()));
    Features features;
    features.name = tr("the layer '%1' (%2)")
                        .arg(source ? source->sourceName() : file.completeBaseName(), parameter.name());
    if (!source && file.isFile() && file.suffix().toLower() == "csv") {
        features.textPath = file.filePath();
        return features;
    }
    if (!source) failToOpen(call, parameter.name(), tr("a vector layer"));
    features.sources = {source};

    QVariant given = call.value(parameter.name());
    bool whole = true;
    if (given.userType() == qMetaTypeId<QgsProcessingFeatureSourceDefinition>()) {
        const auto definition = given.value<QgsProcessingFeatureSourceDefinition>();
        whole = !definition.selectedFeaturesOnly && definition.featureLimit < 0;
        given = evaluated(QVariant::fromValue(definition.source), call.context());
    }
    const QgsVectorLayer* layer =
        QgsProcessingParameters::parameterAsVectorLayer(&parameter, given, call.context());
    if (layer == nullptr || layer->providerType() != "ogr") return features;
    features.ogrUris << layer->source();
    if (whole && !layer->source().contains('|')) takeWholeFile(call, *layer, features);
    return features;
}

}  // namespace

bool RasterParameter::checkValueIsAcceptable(const QVariant& input, QgsProcessingContext* context) const {
    return (context != nullptr && namesUnloadedFile(input, *context)) ||
           QgsProcessingParameterRasterLayer::checkValueIsAcceptable(input, context);
}

RasterPtr rasterOfLayer(QgsRasterLayer& layer, const QString& name) {
    if (layer.providerType() == "gdal" && !layer.source().contains("|option:"))
        return openRaster(layer.source().toStdString(), name.toStdString(), overridesOf(layer));
    if (layer.width() <= 0 || layer.height() <= 0 ||
        !QgsRasterBlock::typeIsNumeric(layer.dataProvider()->dataType(1))) {
        fail(tr("There are only pictures in %1, and no values. Give a raster of values, such as a GeoTIFF.")
                 .arg(name));
    }
    return std::make_shared<ProviderRaster>(layer, name);
}

void keepLayers(Call& call) {
    for (const QgsProcessingParameterDefinition* parameter : call.algorithm().parameterDefinitions()) {
        const QString key = parameter->name();
        if (!call.has(key) && parameter->flags().testFlag(compat::kOptional)) continue;
        if (parameter->type() == QgsProcessingParameterRasterLayer::typeName())
            call.kept()[key] = keepRaster(call, *parameter);
        if (parameter->type() == QgsProcessingParameterFeatureSource::typeName())
            call.kept()[key] = keepFeatures(call, *parameter);
    }
}

QgsCoordinateReferenceSystem crsOf(const WorkingGrid& grid) {
    return QgsCoordinateReferenceSystem::fromWkt(qString(grid.crsWkt));
}

void checkPlacement(const Call& call, const Raster& raster, const WorkingGrid& grid) {
    const QString name = qString(raster.name());
    if (coveredShare(raster, grid) == 0) {
        fail(tr("No part of %1 lies on the DEM. Check its CRS, or give a raster that covers the fire.")
                 .arg(name));
    }
    if (raster.georeference().crsWkt.empty() && !grid.demCrsWkt.empty())
        call.warn(tr("There is no CRS for %1, so it is taken to have the DEM's.").arg(name));
}

Series readSeries(const Call& call, const WorkingGrid& grid, const QString& key, double stepMinutes,
                  Sampling sampling, const std::function<float(float)>& convert) {
    const RasterPtr raster = call.raster(key + "_RASTER");
    if (!raster) {
        const std::optional<double> number = call.optionalNumber(key);
        if (!number) return {};
        const auto value = static_cast<float>(*number);
        return constantSeries(key.toStdString(), convert ? convert(value) : value);
    }
    checkPlacement(call, *raster, grid);
    std::vector<FieldBand> bands;
    std::vector<double> minutes;
    for (int band = 1; band <= raster->bandCount(); ++band) {
        bands.push_back(convertedBand({raster, band}, convert));
        minutes.push_back((band - 1) * stepMinutes);
    }
    return {raster->name(), rasterField(grid, std::move(bands), sampling), std::move(minutes)};
}

}  // namespace pyrodesic
