#include "provider/outputs/output_set.h"

#include <qgsprocessingutils.h>
#include <qgsvectorlayer.h>

#include <QFileInfo>
#include <algorithm>

#include "provider/core/compat.h"
#include "provider/core/layers.h"
#include "provider/outputs/in_project.h"
#include "provider/outputs/styles.h"
#include "provider/outputs/vector_file.h"

namespace pyrodesic {
namespace {

using DestinationKind = Destination::Kind;

/// A layer's copy in the GeoPackage is kept under this prefix and its key.
constexpr const char* kPackaged = "GEOPACKAGE/";

QString withSuffix(const QString& path, const QString& suffix) {
    return path.left(path.lastIndexOf('.')) + suffix;
}

compat::WkbType wkbTypeOf(GeometryKind kind) { return static_cast<compat::WkbType>(kind); }

}  // namespace

void addVectorOutput(Algorithm& algorithm, const Key& key, compat::SourceType type, Offered offered) {
    algorithm.add(new QgsProcessingParameterFeatureSink(key.name, key.label, type, {}, true,
                                                        offered == Offered::ByDefault),
                  key.help, key.level);
}

void addRasterOutput(Algorithm& algorithm, const Key& key, Offered offered) {
    algorithm.add(new QgsProcessingParameterRasterDestination(key.name, key.label, {}, true,
                                                              offered == Offered::ByDefault),
                  key.help, key.level);
}

void addFileOutput(Algorithm& algorithm, const Key& key, const QString& filter, Offered offered) {
    algorithm.add(new QgsProcessingParameterFileDestination(key.name, key.label, filter, {}, true,
                                                            offered == Offered::ByDefault),
                  key.help, key.level);
}

OutputSet::OutputSet(const Call& call, WorkingGrid grid, const Extras& extras)
    : call_(call), grid_(std::move(grid)), provenance_(provenanceOf(call)) {
    std::optional<Destination> package;
    for (const QgsProcessingParameterDefinition* parameter :
         call.algorithm().destinationParameterDefinitions()) {
        const std::optional<Destination> destination = readDestination(call, *parameter);
        if (parameter->name() == kPackageKey) package = destination;
        if (!destination || parameter->name() == kPackageKey) continue;
        Output& output = outputs_[parameter->name()];
        output.destination = *destination;
        if (destination->kind != DestinationKind::Sink) files_[destination->path].outputs.push_back(&output);
    }
    if (package) addPackage(*package, extras.packaged);
    for (const QString& key : extras.tables) tables_[key] = {};
    for (auto& [path, file] : files_) plan(path, file);
}

void OutputSet::addPackage(const Destination& package, const QStringList& keys) {
    if (!package.path.endsWith(".gpkg", Qt::CaseInsensitive))
        fail(refusal(*package.parameter, package.path, tr("a file whose name ends in .gpkg")));
    packagePath_ = package.path;
    for (const QString& key : keys) {
        const QgsProcessingParameterDefinition* parameter = call_.algorithm().parameterDefinition(key);
        const bool there = outputs_.count(key) > 0 && shownPath(key) == package.path;
        if (parameter == nullptr || there) continue;
        const bool raster = parameter->type() == QgsProcessingParameterRasterDestination::typeName();
        Output& output = outputs_[kPackaged + key];
        output.destination = {raster ? DestinationKind::RasterFile : DestinationKind::VectorFile,
                              parameter,
                              package.path,
                              "GPKG",
                              key.toLower(),
                              nullptr,
                              {}};
        files_[package.path].outputs.push_back(&output);
    }
}

bool OutputSet::wants(const QString& key) const {
    return outputs_.count(key) + outputs_.count(kPackaged + key) + tables_.count(key) > 0;
}

void OutputSet::plan(const QString& path, File& file) {
    file.manyLayers = file.outputs.size() > 1;
    bool rasters = false;
    std::map<QString, QString> keyOfLayer;
    for (Output* output : file.outputs) {
        Destination& destination = output->destination;
        const QString key = destination.parameter->name();
        if (destination.layer.isEmpty()) {
            destination.layer = file.manyLayers ? key.toLower() : QFileInfo(path).completeBaseName();
        }
        const bool package = destination.driver == "GPKG";
        const auto [other, added] =
            keyOfLayer.emplace(package ? destination.layer.toLower() : QString(), key);
        if (!added) {
            refuseToWrite(path,
                          tr("both %1 and %2 would go there. Give each its own file, or its own layer of "
                             "a GeoPackage.")
                              .arg(other->second, key));
        }
        refuseReplacingInput(call_, destination);
        rasters = rasters || destination.kind == DestinationKind::RasterFile;
    }

    file.pathToWrite = staged_.stage(path);
    if (!isGeoPackage(path)) {
        for (const char* sidecar : {".aux.xml", ".ovr", "-wal", "-shm"}) staged_.retire(path + sidecar);
        if (path.endsWith(".shp", Qt::CaseInsensitive)) {
            for (const char* part : {".prj", ".qix", ".sbn", ".sbx"}) staged_.retire(withSuffix(path, part));
        }
    } else if (!rasters) {
        file.pathToWrite = path;
    } else if (QFileInfo::exists(path + "-wal")) {
        // GDAL cannot add a raster within a transaction, and SQLite cannot have an open file replaced.
        refuseToWrite(path,
                      tr("a raster cannot be added to a GeoPackage that is open. Remove its layers from "
                         "the project, or choose another file."));
    } else if (!QFile::copy(path, file.pathToWrite)) {
        refuseToWrite(path, tr("the disk has no room for a working copy. Choose another file."));
    }
}

void OutputSet::write(const QString& key, FeatureTable table) {
    for (const QString& name : {key, QString(kPackaged + key)}) {
        if (outputs_.count(name) == 0) continue;
        outputs_.at(name).style = vectorStyle(key, table, provenance_);
        outputs_.at(name).table = table;
    }
    if (tables_.count(key) > 0) tables_[key] = std::move(table);
}

void OutputSet::write(const std::vector<std::pair<QString, RasterInfo>>& keys, const RasterValues& values,
                      const Workers& workers) {
    for (const char* prefix : {"", kPackaged}) {
        const auto isThere = [&](const auto& key) { return outputs_.count(prefix + key.first) > 0; };
        if (std::none_of(keys.begin(), keys.end(), isThere)) continue;
        std::vector<RasterTarget> targets(keys.size());
        for (std::size_t k = 0; k < keys.size(); ++k) {
            if (!isThere(keys[k])) continue;
            const QString name = prefix + keys[k].first;
            const Destination& to = outputs_.at(name).destination;
            targets[k] = {pathToWrite(name), to.driver, to.path, to.layer, keys[k].second};
        }
        const auto ranges = writeRasterFiles(targets, values, grid_, provenance_, workers);
        if (!ranges) throw Cancelled();
        for (std::size_t k = 0; k < keys.size(); ++k) {
            const QString& key = keys[k].first;
            if (isThere(keys[k]))
                outputs_.at(prefix + key).style = rasterStyle(key, (*ranges)[k], provenance_);
        }
    }
}

QString OutputSet::pathToWrite(const QString& key) const {
    return files_.at(outputs_.at(key).destination.path).pathToWrite;
}

void OutputSet::stageStyle(const QString& path, const File& file) {
    // QGIS applies the .qml to every layer of the file, and to every file that differs only in its suffix.
    const QString qml = withSuffix(path, ".qml");
    const auto sharesIt = [&](const auto& other) {
        return other.first != path && withSuffix(other.first, ".qml") == qml &&
               !other.second.outputs.front()->style.isEmpty();
    };
    const QString& style = file.outputs.front()->style;
    if (style.isEmpty() || (QFileInfo::exists(qml) && !isDefaultStyleFile(qml))) return;
    staged_.retire(qml);
    if (file.manyLayers || std::any_of(files_.begin(), files_.end(), sharesIt)) return;
    writeWholeFile(staged_.stage(qml), style.toUtf8(), qml);
}

void OutputSet::writeSink(Output& output) const {
    const FeatureTable& table = output.table.value();
    QgsFields fields;
    for (const FeatureTable::Column& column : table.columns)
        fields.append(compat::fieldOf<QgsField>(column.name, column.type));
    QgsFeatureList features;
    for (const FeatureTable::Row& row : table.rows) {
        QgsGeometry geometry;
        if (!row.wkb.isEmpty()) geometry.fromWkb(row.wkb);
        features.append(QgsFeature(fields));
        features.back().setGeometry(geometry);
        features.back().setAttributes(row.values.toVector());
    }
    const QgsProcessingParameterDefinition* parameter = output.destination.parameter;
    const std::unique_ptr<QgsFeatureSink> sink(QgsProcessingParameters::parameterAsSink(
        parameter, call_.parameters(), fields, wkbTypeOf(table.geometry), crsOf(grid_), call_.context(),
        output.uri));
    if (!sink || !sink->addFeatures(features, QgsFeatureSink::FastInsert) || !sink->flushBuffer()) {
        fail(tr("Cannot write %1: %2").arg(parameter->name(), sink ? sink->lastError() : output.uri));
    }
    if (QgsMapLayer* layer = call_.context().temporaryLayerStore()->mapLayer(output.uri)) {
        for (auto item = provenance_.begin(); item != provenance_.end(); ++item) {
            layer->setCustomProperty(item.key(), item.value());
        }
    }
}

void OutputSet::offerToProject(const Output& output, const std::shared_ptr<RunGroup>& group) const {
    const Destination& destination = output.destination;
    QgsProcessingContext& context = call_.context();
    if (destination.project == nullptr || destination.kind == DestinationKind::OtherFile) return;
    if (destination.kind != DestinationKind::Sink) {
        using Hint = QgsProcessingUtils::LayerHint;
        const Hint hint = destination.kind == DestinationKind::RasterFile ? Hint::Raster : Hint::Vector;
        context.addLayerToLoadOnCompletion(
            output.uri, {destination.title, destination.project, destination.parameter->name(), hint});
    }
    if (context.willLoadLayerOnCompletion(output.uri)) {
        context.layerToLoadOnCompletionDetails(output.uri)
            .setPostProcessor(new Presenter(destination.parameter->name(), output.style, group));
    }
}

QVariantMap OutputSet::commit(const Progress& progress) {
    // What cannot be undone comes last: the transactions on GeoPackages that were there before.
    std::vector<std::unique_ptr<VectorFile>> transactions;
    for (auto& [path, file] : files_) {
        std::unique_ptr<VectorFile> vectors;
        for (Output* output : file.outputs) {
            const Destination& to = output->destination;
            if (to.kind != DestinationKind::VectorFile) continue;
            if (!vectors) vectors = std::make_unique<VectorFile>(file.pathToWrite, to.driver, path);
            if (!vectors->addLayer(to.layer, output->table.value(), grid_.crsWkt, provenance_, progress)) {
                throw Cancelled();
            }
        }
        const bool package = file.outputs.front()->destination.driver == "GPKG";
        file.manyLayers =
            file.manyLayers || (package && (vectors ? vectors->layerCount() > 1 : isGeoPackage(path)));
        for (Output* output : file.outputs) {
            const Destination& to = output->destination;
            output->uri = path;
            if (file.manyLayers && to.kind == DestinationKind::RasterFile) {
                output->uri = QStringLiteral("GPKG:%1:%2").arg(path, to.layer);
            } else if (file.manyLayers) {
                output->uri += "|layername=" + to.layer;
                vectors->storeStyle(to.layer, output->style);
            }
        }
        stageStyle(path, file);
        if (vectors && file.pathToWrite == path) {
            transactions.push_back(std::move(vectors));
        } else if (vectors) {
            vectors->finish();
        }
    }
    call_.stopIfCancelled();

    staged_.move();
    for (auto& [key, output] : outputs_) {
        if (output.destination.kind == DestinationKind::Sink) writeSink(output);
    }
    for (const std::unique_ptr<VectorFile>& vectors : transactions) vectors->finish();
    staged_.keep();

    QVariantMap results;
    if (!packagePath_.isEmpty()) results[kPackageKey] = packagePath_;
    const auto group = std::make_shared<RunGroup>(call_.algorithm().displayName());
    for (const auto& [key, output] : outputs_) {
        if (key.startsWith(kPackaged)) continue;
        offerToProject(output, group);
        results[key] = output.uri;
    }
    return results;
}

}  // namespace pyrodesic
