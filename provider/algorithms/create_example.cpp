#include <qgsapplication.h>
#include <qgsbrightnesscontrastfilter.h>
#include <qgsfillsymbol.h>
#include <qgshillshaderenderer.h>
#include <qgslayertree.h>
#include <qgslinesymbol.h>
#include <qgsmarkersymbol.h>
#include <qgspalettedrasterrenderer.h>
#include <qgsprocessingregistry.h>
#include <qgsproject.h>
#include <qgsprojectviewsettings.h>
#include <qgsrasterlayer.h>
#include <qgssinglesymbolrenderer.h>
#include <qgsvectorlayer.h>

#include <QDir>
#include <algorithm>

#include "provider/algorithms/algorithms.h"
#include "provider/core/compat.h"
#include "provider/example/scenes.h"
#include "provider/inputs/crs.h"
#include "provider/outputs/in_project.h"
#include "provider/outputs/staged_files.h"

namespace pyrodesic {
namespace {

struct ExampleLayer {
    QString key;
    QString title;
    bool shown;
};

/// From the bottom of the map up.
std::vector<ExampleLayer> exampleLayers() {
    return {{"WIND_DIRECTION_RASTER", tr("Wind direction (a band each hour)"), false},
            {"WIND_SPEED_RASTER", tr("Wind speed (km/h, a band each hour)"), false},
            {"RATE_A_RASTER", tr("Rate a"), false},
            {"RATE_H_RASTER", tr("Rate h"), false},
            {"HEADING_RASTER", tr("Heading"), false},
            {"DEM", tr("Elevation"), true},
            {"FUEL", tr("Fuel"), true},
            {"ARRIVAL_TIME", tr("Arrival time"), false},
            {"PERIMETERS", tr("Perimeters"), false},
            {"POCKETS", tr("Pockets"), true},
            {"BARRIERS", tr("Road"), true},
            {"TRAJECTORIES", tr("Trajectories"), false},
            {"INDICATRICES", tr("Spread shapes"), false},
            {"ISOCHRONES", tr("Isochrones"), true},
            {"CROSSOVER_LINES", tr("Crossover lines"), true},
            {"IGNITION", tr("Ignition"), true},
            {"CROSSOVERS", tr("Crossovers"), true}};
}

/// Outputs bring their own styles.
void styleExampleRaster(const QString& key, QgsRasterLayer& layer) {
    if (key == "DEM") {
        layer.setRenderer(new QgsHillshadeRenderer(layer.dataProvider(), 1, 315, 65));
        layer.renderer()->setOpacity(0.4);
        layer.brightnessFilter()->setBrightness(25);
        layer.setResamplingStage(Qgis::RasterResamplingStage::Provider);
        layer.dataProvider()->setZoomedInResamplingMethod(compat::Resampling<QgsRasterDataProvider>::Cubic);
    } else if (key == "FUEL") {
        layer.setRenderer(
            new QgsPalettedRasterRenderer(layer.dataProvider(), 1,
                                          {{98, QColor("#7db7e0"), tr("98 Water")},
                                           {102, QColor("#fff6d5"), tr("102 Grass")},
                                           {122, QColor("#dfe0a8"), tr("122 Grass and shrubs")},
                                           {165, QColor("#8fbf8a"), tr("165 Wood with shrubs")}}));
        layer.renderer()->setOpacity(0.6);
    }
}

void styleExampleVector(const QString& key, QgsVectorLayer& layer) {
    std::unique_ptr<QgsSymbol> symbol;
    if (key == "BARRIERS") {
        symbol =
            std::unique_ptr<QgsSymbol>(QgsLineSymbol::createSimple({{"color", "#555555"}, {"width", "0.8"}}));
    } else if (key == "IGNITION" && layer.geometryType() == compat::kPointGeometry) {
        symbol = std::unique_ptr<QgsSymbol>(
            QgsMarkerSymbol::createSimple({{"name", "star"}, {"color", "#d7301f"}, {"size", "5"}}));
    } else if (key == "IGNITION") {
        symbol = std::unique_ptr<QgsSymbol>(QgsFillSymbol::createSimple({{"color", "#d7301f"}}));
    }
    if (symbol) layer.setRenderer(new QgsSingleSymbolRenderer(symbol.release()));
}

void writeExampleProject(const Scene& scene, const QVariantMap& parameters, const QString& path) {
    // QGIS asks GDAL for histograms, and GDAL complains of bands that have one value.
    const QuietGdal quiet;
    QgsProject project;
    project.setTitle(qString(scene.title));
    for (const ExampleLayer& entry : exampleLayers()) {
        const QString file = parameters.value(entry.key).toString();
        if (file.isEmpty()) continue;
        QgsMapLayer* layer = nullptr;
        if (file.endsWith(".tif")) {
            auto* raster = new QgsRasterLayer(file, entry.title);
            if (raster->isValid()) styleExampleRaster(entry.key, *raster);
            layer = raster;
        } else {
            auto* vector = new QgsVectorLayer(file, entry.title);
            // The constructor drops the style's temporal settings.
            bool styled = false;
            vector->loadDefaultStyle(styled);
            styleExampleVector(entry.key, *vector);
            layer = vector;
        }
        project.addMapLayer(layer, false);
        const bool chosen = std::count(scene.shown.begin(), scene.shown.end(), entry.key.toStdString()) > 0;
        project.layerTreeRoot()->insertLayer(0, layer)->setItemVisibilityChecked(entry.shown || chosen);
        project.layerTreeRoot()->findLayer(layer)->setExpanded(entry.key == "CROSSOVERS" ||
                                                               entry.key == "POCKETS" || entry.key == "FUEL");
        offerTimes(project, *layer);
        if (entry.key != "DEM") continue;
        project.setCrs(layer->crs());
        project.viewSettings()->setDefaultViewExtent({layer->extent(), layer->crs()});
    }
    if (!project.write(path)) fail(tr("Writing %1 failed: %2").arg(path, project.error()));
}

/// Runs an algorithm on those of the parameters that it has, and adds the files that it writes to them.
QVariantMap runOnExample(Call& call, const QString& id, const QString& stem, QVariantMap& parameters) {
    const std::unique_ptr<QgsProcessingAlgorithm> algorithm(
        QgsApplication::processingRegistry()->createAlgorithmById("pyrodesic:" + id));
    for (const ExampleLayer& entry : exampleLayers()) {
        const QgsProcessingParameterDefinition* output = algorithm->parameterDefinition(entry.key);
        if (output == nullptr || !output->isDestination()) continue;
        const bool isRaster = output->type() == QgsProcessingParameterRasterDestination::typeName();
        parameters[entry.key] = stem + '_' + entry.key.toLower() + (isRaster ? ".tif" : ".gpkg");
    }
    QVariantMap own;
    for (auto given = parameters.cbegin(); given != parameters.cend(); ++given) {
        if (algorithm->parameterDefinition(given.key()) != nullptr) own[given.key()] = given.value();
    }
    // A context of its own, so that the inputs are closed when it ends.
    QgsProcessingContext context;
    QVariantMap results = algorithm->run(own, context, &call.feedback(), nullptr, {}, false);
    call.stopIfCancelled();
    return results;
}

QVariantMap createExample(Call& call) {
    const Scene scene = exampleScenes().at(call.integer("SCENE"));
    const QDir folder(
        QDir(QgsProcessingParameters::parameterAsFileOutput(call.algorithm().parameterDefinition("FOLDER"),
                                                            call.parameters(), call.context()))
            .absolutePath());
    const QString stem = folder.filePath(qString(scene.name));
    const QString projectPath = stem + ".qgz";
    if (!folder.mkpath(".")) call.refuse("FOLDER", tr("a folder that exists or can be made"));

    QVariantMap parameters;
    StagedFiles inputs;
    for (const auto& [key, file] :
         writeScene(scene, QFileInfo(inputs.stage(projectPath)).path().toStdString()))
        parameters[qString(key)] = folder.filePath(qString(file));
    inputs.move();
    for (const auto& [key, number] : scene.numbers) parameters[qString(key)] = number;

    const QVariantMap results = runOnExample(call, qString(scene.algorithm), stem, parameters);
    runOnExample(call, "indicatrices", stem, parameters);
    writeExampleProject(scene, parameters, projectPath);
    inputs.keep();
    call.info(tr("Open %1 in QGIS to see the fire.").arg(projectPath));
    return {
        {"FOLDER", folder.path()}, {"PROJECT", projectPath}, {"BURNED_HECTARES", results["BURNED_HECTARES"]}};
}

void declareExample(Algorithm& algorithm) {
    QStringList titles;
    for (const Scene& scene : exampleScenes()) titles << tr(scene.title.c_str());
    algorithm.addChoice(
        {"SCENE", tr("Scene"),
         tr("The first has terrain, a fuel map, wind rasters and a road. The others are the figures "
            "of the paper that describes the model, with its unit of length as 1 km and its unit of "
            "time as 100 minutes.")},
        titles);
    algorithm.add(
        new QgsProcessingParameterFolderDestination("FOLDER", tr("Folder")),
        tr("The files' names begin with the scene's. Those of an earlier run of that scene are replaced."));
    algorithm.addOutput(new QgsProcessingOutputFile("PROJECT", tr("QGIS project")));
    algorithm.addOutput(new QgsProcessingOutputNumber("BURNED_HECTARES", tr("Burned area (ha)")));
}

}  // namespace

AlgorithmSpec createExampleAlgorithm() {
    AlgorithmSpec spec{
        "createexample",
        tr("Create an example project"),
        tr("Makes up a landscape, burns it, and writes the inputs, the results and a QGIS project that "
           "shows them into a folder. Open the project, and try Wildfire spread on its layers."),
        tr("wildfire,example,demo,sample,tutorial").split(','),
        declareExample,
        createExample};
    spec.onMainThread = true;
    return spec;
}

}  // namespace pyrodesic
