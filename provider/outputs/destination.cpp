#include "provider/outputs/destination.h"

#include <qgsdatasourceuri.h>
#include <qgsprocessingutils.h>
#include <qgsproject.h>
#include <qgsrasterfilewriter.h>
#include <qgsvectorfilewriter.h>

#include <QFileInfo>
#include <QJsonDocument>
#include <QRegularExpression>

#include "provider/outputs/staged_files.h"
#include "provider/outputs/vector_file.h"

namespace pyrodesic {
namespace {

struct LayerInFile {
    QString path;
    QString layer;
};

/// Reads "file|layername=layer" and "ogr:dbname='file' table=\"layer\"", as the dialogs write them.
LayerInFile splitSource(const QString& source) {
    if (source.startsWith("ogr:")) {
        const QgsDataSourceUri uri(source.mid(4));
        return uri.database().isEmpty() ? splitSource(source.mid(4))
                                        : LayerInFile{uri.database(), uri.table()};
    }
    return {source.section('|', 0, 0), source.section("|layername=", 1).section('|', 0, 0)};
}

bool namesAnotherProvider(const QString& destination) {
    static const QRegularExpression kProvider("^[A-Za-z]{3,}:");
    return kProvider.match(destination).hasMatch() && !destination.startsWith("ogr:");
}

/// By id or name. QGIS's own search clears a cache of the project's, which crashes the main thread if that is
/// building it, so it must not be used while a run is under way.
const QgsMapLayer* loadedLayer(QgsProcessingContext& context, const QString& text) {
    const auto findIn = [&](const auto& layers) -> const QgsMapLayer* {
        const QgsMapLayer* layer = layers.mapLayer(text);
        return layer != nullptr ? layer : layers.mapLayersByName(text).value(0);
    };
    const QgsMapLayer* layer = context.project() != nullptr ? findIn(*context.project()) : nullptr;
    return layer != nullptr ? layer : findIn(*context.temporaryLayerStore());
}

/// A value as it would be typed for qgis_process: a layer by its source.
QVariant typedValue(const Call& call, const QVariant& given) {
    QVariant value = evaluated(given, call.context());
    if (value.type() == QVariant::List || value.type() == QVariant::StringList) {
        QVariantList items = value.toList();
        for (QVariant& item : items) item = typedValue(call, item);
        return items;
    }
    if (value.userType() == qMetaTypeId<QgsProcessingFeatureSourceDefinition>()) {
        const auto definition = value.value<QgsProcessingFeatureSourceDefinition>();
        const QString source = typedValue(call, QVariant::fromValue(definition.source)).toString();
        return definition.selectedFeaturesOnly ? source + "|selected features" : source;
    }
    if (value.userType() == qMetaTypeId<QgsProcessingOutputLayerDefinition>()) {
        return typedValue(call, QVariant::fromValue(value.value<QgsProcessingOutputLayerDefinition>().sink));
    }
    const auto* layer = qobject_cast<const QgsMapLayer*>(qvariant_cast<QObject*>(value));
    if (layer == nullptr && value.type() == QVariant::String) {
        layer = loadedLayer(call.context(), value.toString());
    }
    if (layer != nullptr) return layer->publicSource();
    if (value.type() == QVariant::DateTime) return value.toDateTime().toString(Qt::ISODate);
    return value.type() == QVariant::String ? QgsDataSourceUri::removePassword(value.toString()) : value;
}

}  // namespace

std::optional<Destination> readDestination(const Call& call,
                                           const QgsProcessingParameterDefinition& parameter) {
    using Kind = Destination::Kind;
    const bool vector = parameter.type() == QgsProcessingParameterFeatureSink::typeName();
    const bool raster = parameter.type() == QgsProcessingParameterRasterDestination::typeName();
    if (!vector && !raster && parameter.type() != QgsProcessingParameterFileDestination::typeName())
        return {};

    Destination destination;
    destination.parameter = &parameter;
    QVariant value = call.parameters().value(parameter.name());
    bool appends = false;
    if (value.userType() == qMetaTypeId<QgsProcessingOutputLayerDefinition>()) {
        const auto definition = value.value<QgsProcessingOutputLayerDefinition>();
        destination.project = definition.destinationProject;
        destination.title = definition.destinationName;
        appends = definition.useRemapping();
        value = QVariant::fromValue(definition.sink);
    }
    if (destination.title.isEmpty()) destination.title = parameter.description();

    const auto& declared = dynamic_cast<const QgsProcessingDestinationParameter&>(parameter);
    QString text = evaluated(value, call.context()).toString();
    if (text.trimmed().isEmpty()) return {};
    if (text == QgsProcessing::TEMPORARY_OUTPUT) text = declared.generateTemporaryDestination();
    if (vector && (appends || namesAnotherProvider(text))) return destination;

    auto [path, layer] = splitSource(text);
    if (QFileInfo(path).suffix().isEmpty() && !QFileInfo(path).isDir())
        path += '.' + declared.defaultFileExtension();
    destination.path = fileIdentity(path);
    destination.layer = layer;
    destination.kind = vector ? Kind::VectorFile : raster ? Kind::RasterFile : Kind::OtherFile;
    const QString suffix = QFileInfo(path).suffix().toLower();
    if (vector) destination.driver = QgsVectorFileWriter::driverForExtension(suffix);
    if (raster) {
        const bool tiff = suffix == "tif" || suffix == "tiff";
        destination.driver = tiff ? "GTiff" : QgsRasterFileWriter::driverForExtension(suffix);
    }
    // A virtual raster would point to a file that is gone.
    if ((vector || raster) && (destination.driver.isEmpty() || destination.driver == "VRT")) {
        fail(
            refusal(parameter, text,
                    tr("a file in a format that GDAL can write, such as %1").arg(vector ? ".gpkg" : ".tif")));
    }
    return destination;
}

void refuseReplacingInput(const Call& call, const Destination& destination) {
    if (!QFileInfo::exists(destination.path)) return;
    for (const QgsProcessingParameterDefinition* parameter : call.algorithm().parameterDefinitions()) {
        if (parameter->isDestination() || !call.has(parameter->name())) continue;
        const LayerInFile input = splitSource(typedValue(call, call.value(parameter->name())).toString());
        if (input.path.isEmpty() || fileIdentity(input.path) != destination.path) continue;
        if (isGeoPackage(destination.path)) {
            const QString layer = input.layer.isEmpty() ? firstLayerOf(destination.path) : input.layer;
            if (layer.compare(destination.layer, Qt::CaseInsensitive) != 0) continue;
        }
        refuseToWrite(destination.path,
                      tr("%1 would replace the input %2. Choose another file or layer name.")
                          .arg(destination.parameter->name(), parameter->name()));
    }
}

Provenance provenanceOf(const Call& call) {
    QVariantMap inputs;
    for (const QgsProcessingParameterDefinition* parameter : call.algorithm().parameterDefinitions()) {
        const QVariant value = call.value(parameter->name());
        if (!parameter->isDestination() && !isBlank(value))
            inputs[parameter->name()] = typedValue(call, value);
    }
    return {{"PYRODESIC_VERSION", PYRODESIC_VERSION},
            {"PYRODESIC_ALGORITHM", call.algorithm().id()},
            {"PYRODESIC_PARAMETERS", QJsonDocument::fromVariant(inputs).toJson(QJsonDocument::Compact)}};
}

}  // namespace pyrodesic
