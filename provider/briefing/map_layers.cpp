#include "provider/briefing/map_layers.h"

#include <qgsbrightnesscontrastfilter.h>
#include <qgshillshaderenderer.h>
#include <qgslayertree.h>
#include <qgspallabeling.h>
#include <qgsprocessingutils.h>
#include <qgsproject.h>
#include <qgsrasterlayer.h>
#include <qgsvectorfilewriter.h>
#include <qgsvectorlayer.h>
#include <qgsvectorlayerlabeling.h>

#include <QtMath>
#include <set>

#include "provider/briefing/listings.h"
#include "provider/core/compat.h"
#include "provider/outputs/in_project.h"
#include "provider/outputs/styles.h"
#include "provider/outputs/vector_file.h"

namespace pyrodesic {
namespace {

/// From the top of the map down.
const QStringList& mapVectorKeys() {
    static const QStringList kKeys{"CROSSOVERS", "IGNITION",   "CROSSOVER_LINES", "BARRIERS",
                                   "POCKETS",    "ISOCHRONES", "PERIMETERS"};
    return kKeys;
}

/// Without the geometries, and in order of `minutes` if it has that field.
FeatureTable fieldsOfLayer(const QgsVectorLayer& layer) {
    FeatureTable table;
    if (layer.geometryType() == compat::kLineGeometry) table.geometry = GeometryKind::MultiLine;
    if (layer.geometryType() == compat::kPolygonGeometry) table.geometry = GeometryKind::MultiPolygon;
    if (layer.fields().lookupField("minutes") < 0) return table;
    // Styles look for the minutes in the first column.
    for (const char* name : {"minutes", "time", "hectares", "kind", "angle", "severity", "line"}) {
        if (layer.fields().lookupField(name) >= 0) table.columns.push_back({name});
    }
    QgsFeatureIterator features =
        layer.getFeatures(QgsFeatureRequest().setFlags(compat::kWithoutGeometry).addOrderBy("minutes"));
    for (QgsFeature feature; features.nextFeature(feature);) {
        FeatureTable::Row& row = table.rows.emplace_back();
        for (const FeatureTable::Column& column : table.columns) row.values << feature.attribute(column.name);
    }
    return table;
}

void requireMapFields(const Call& call, const QString& key, const QgsVectorLayer& layer,
                      const QStringList& names) {
    for (const QString& name : names) {
        if (layer.fields().lookupField(name) >= 0) continue;
        fail(tr("The layer '%1' (%2) has no field '%3'. Give the output '%4' of Wildfire spread.")
                 .arg(layer.name(), key, name, call.algorithm().parameterDefinition(key)->description()));
    }
}

/// From the layer, else from its GeoPackage, else from the style that lies beside its file.
QString recordedItem(const QgsVectorLayer& layer, const QString& item) {
    if (layer.customProperty(item).isValid() || layer.providerType() != "ogr")
        return layer.customProperty(item).toString();
    const QString source = layer.source();
    const QString stored = layerMetadataItem(source.section('|', 0, 0),
                                             source.section("|layername=", 1).section('|', 0, 0), item);
    return stored.isEmpty() ? QgsVectorLayer(source).customProperty(item).toString() : stored;
}

RunSummary summaryOfLayer(const Call& call, const QgsVectorLayer& layer, const FeatureTable& perimeters) {
    if (const std::optional<RunSummary> run = RunSummary::fromJson(recordedItem(layer, kSummaryItem)))
        return *run;
    const QVariant value = valueIn(perimeters, 0, "time");
    const QDateTime time = value.toDateTime();
    if (!time.isValid())
        fail(tr("The first time of PERIMETERS is '%1'. It must be a date and time.").arg(value.toString()));
    call.warn(
        tr("PERIMETERS does not record its run, so the map cannot show the wind, the inputs or the run's "
           "warnings. "
           "Give the layer as Wildfire spread wrote it."));
    RunSummary run;
    run.startUnixSeconds =
        static_cast<double>(QDateTime(time.date(), time.time(), Qt::UTC).toSecsSinceEpoch()) -
        60 * valueIn(perimeters, 0, "minutes").toDouble();
    if (time.timeSpec() != Qt::LocalTime) {
        run.offsets[0] = time.offsetFromUtc();
        run.startUnixSeconds -= time.offsetFromUtc();
    }
    return run;
}

/// Crews go by the clock, and so do the tables beside the map.
void labelByClock(QgsVectorLayer& layer, const QString& key, const FeatureTable& table,
                  const RunSummary& run) {
    std::set<qint64> minutes;
    for (const FeatureTable::Row& row : table.rows) minutes.insert(qFloor(row.values.front().toDouble()));
    QStringList pairs;
    for (const qint64 minute : minutes)
        pairs << QString("'%1', '%2'").arg(minute).arg(shortTime(run, static_cast<double>(minute)));
    const QString time = "map_get(map(" + pairs.join(", ") + "), to_int(floor(minutes)))";
    QgsPalLayerSettings labels = layer.labeling()->settings();
    labels.fieldName = key == "CROSSOVERS" ? crossoverLabel(time) : time;
    layer.setLabeling(new QgsVectorLayerSimpleLabeling(labels));
}

void shadeRelief(QgsRasterLayer& dem) {
    using Resampling = compat::Resampling<QgsRasterDataProvider>;
    auto* relief = new QgsHillshadeRenderer(dem.dataProvider(), 1, 315, 45);
    relief->setZFactor(QgsUnitTypes::fromUnitToUnitFactor(compat::kMetres, dem.crs().mapUnits()));
    relief->setOpacity(0.6);
    dem.setRenderer(relief);
    dem.brightnessFilter()->setBrightness(45);
    dem.setResamplingStage(Qgis::RasterResamplingStage::Provider);
    dem.dataProvider()->setZoomedInResamplingMethod(Resampling::Cubic);
    dem.dataProvider()->setZoomedOutResamplingMethod(Resampling::Average);
}

void embedIfTemporary(QgsMapLayer& layer, QgsProject& project) {
    const bool inTemporaryFile = layer.source().startsWith(QgsProcessingUtils::tempFolder());
    auto* vector = qobject_cast<QgsVectorLayer*>(&layer);
    if (!inTemporaryFile && layer.providerType() != "memory") return;
    const QString path =
        project.createAttachedFile(vector != nullptr ? "layer.fgb" : QFileInfo(layer.source()).fileName());
    QFile::remove(path);
    QgsVectorFileWriter::SaveVectorOptions options;
    options.driverName = "FlatGeobuf";
    // Its index cannot hold a feature without a geometry.
    options.layerOptions << "SPATIAL_INDEX=NO";
    const bool stored = vector == nullptr ? QFile::copy(layer.source(), path)
                                          : QgsVectorFileWriter::writeAsVectorFormatV3(
                                                vector, path, {}, options) == QgsVectorFileWriter::NoError;
    if (!stored)
        fail(tr("The temporary layer '%1' cannot be stored in the project. Save it to a file first.")
                 .arg(layer.name()));
    const QgsCoordinateReferenceSystem crs = layer.crs();
    layer.setDataSource(path, layer.name(), vector != nullptr ? "ogr" : "gdal",
                        QgsDataProvider::ProviderOptions());
    layer.setCrs(crs);
}

}  // namespace

MapSources readMapSources(const Call& call) {
    MapSources sources;
    const auto definition = [&](const QString& key) { return call.algorithm().parameterDefinition(key); };
    for (const QString& key : mapVectorKeys() + QStringList{"DEM"}) {
        if (!call.has(key) && key != "PERIMETERS") continue;
        QgsMapLayer* layer = nullptr;
        if (key == "DEM") {
            layer = QgsProcessingParameters::parameterAsRasterLayer(definition(key), call.parameters(),
                                                                    call.context());
        } else {
            layer = QgsProcessingParameters::parameterAsVectorLayer(definition(key), call.parameters(),
                                                                    call.context());
        }
        if (layer == nullptr || !layer->isValid())
            call.refuse(key, tr("a layer that exists and that QGIS can open"));
        sources.layers[key] = layer;
    }
    sources.background = QgsProcessingParameters::parameterAsLayerList(definition("BACKGROUND"),
                                                                       call.parameters(), call.context());

    const auto& perimeters = *qobject_cast<QgsVectorLayer*>(sources.layers["PERIMETERS"]);
    requireMapFields(call, "PERIMETERS", perimeters, {"minutes", "time", "hectares"});
    sources.perimeters = fieldsOfLayer(perimeters);
    if (sources.perimeters.geometry != GeometryKind::MultiPolygon || sources.perimeters.rows.empty() ||
        perimeters.extent().isEmpty())
        fail(tr("The layer '%1' (PERIMETERS) has no polygons, so there is no fire to map.")
                 .arg(perimeters.name()));
    sources.run = summaryOfLayer(call, perimeters, sources.perimeters);
    sources.version = recordedItem(perimeters, "PYRODESIC_VERSION");

    sources.parameters = recordedItem(perimeters, "PYRODESIC_PARAMETERS");
    for (const char* key : {"CROSSOVERS", "CROSSOVER_LINES", "POCKETS", "ISOCHRONES"}) {
        const auto* layer = qobject_cast<QgsVectorLayer*>(sources.layers.value(key));
        const QString other = layer == nullptr ? QString() : recordedItem(*layer, "PYRODESIC_PARAMETERS");
        if (!sources.parameters.isEmpty() && !other.isEmpty() && other != sources.parameters) {
            sources.run.warnings.prepend(
                tr("%1 comes from a run with other inputs than PERIMETERS.").arg(key));
            call.warn(sources.run.warnings.front());
        }
    }
    if (const auto* crossovers = qobject_cast<QgsVectorLayer*>(sources.layers.value("CROSSOVERS"))) {
        requireMapFields(call, "CROSSOVERS", *crossovers, {"kind", "minutes", "angle", "severity", "line"});
        sources.crossovers = fieldsOfLayer(*crossovers);
    }
    return sources;
}

MapLayers copyMapLayers(const MapSources& sources, QgsProject& project, const QString& groupName,
                        bool embed) {
    MapLayers layers;
    QgsLayerTreeGroup* group = project.layerTreeRoot()->insertGroup(0, groupName);
    const auto copy = [&](const QgsMapLayer& source) {
        QgsMapLayer* layer = project.addMapLayer(source.clone(), false);
        if (layer == nullptr)
            fail(tr("The layer '%1' cannot be copied. Save it to a file first.").arg(source.name()));
        if (embed) embedIfTemporary(*layer, project);
        group->addLayer(layer)->setExpanded(false);
        layers.drawn << layer;
        return layer;
    };
    for (const QString& key : mapVectorKeys()) {
        const auto* source = qobject_cast<QgsVectorLayer*>(sources.layers.value(key));
        if (source == nullptr || source->featureCount() == 0) continue;
        QgsMapLayer* layer = copy(*source);
        const FeatureTable table = fieldsOfLayer(*source);
        applyStyle(*layer, vectorStyle(key, table, {}));
        if (key == "CROSSOVERS" || key == "ISOCHRONES")
            labelByClock(*qobject_cast<QgsVectorLayer*>(layer), key, table, sources.run);
        if (key == "PERIMETERS") layers.perimeters = layer;
        if (key != "PERIMETERS" && key != "ISOCHRONES") layers.inLegend << layer;
    }
    for (const QgsMapLayer* source : sources.background) {
        QgsMapLayer* layer = copy(*source);
        // Processing opens a file without its style.
        bool found = false;
        if (source->project() == nullptr) layer->loadDefaultStyle(found);
    }
    if (const QgsMapLayer* dem = sources.layers.value("DEM"))
        shadeRelief(*qobject_cast<QgsRasterLayer*>(copy(*dem)));
    // In the user's project they would hide the originals.
    group->setItemVisibilityChecked(embed);
    group->setExpanded(embed);
    return layers;
}

}  // namespace pyrodesic
