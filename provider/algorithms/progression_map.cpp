#include <qgslayoutexporter.h>
#include <qgslayoutmanager.h>
#include <qgsprintlayout.h>
#include <qgsprocessingoutputs.h>
#include <qgsproject.h>
#include <qgsprojectviewsettings.h>

#include "provider/algorithms/algorithms.h"
#include "provider/briefing/progression_layout.h"
#include "provider/outputs/output_set.h"

namespace pyrodesic {
namespace {

struct Paper {
    const char* name;
    QSizeF sizeMm;
};

/// In the order of the PAPER key.
constexpr std::array<Paper, 6> kPapers{{{"A4", {297, 210}},
                                        {"A3", {420, 297}},
                                        {"Letter", {279.4, 215.9}},
                                        {"Tabloid", {431.8, 279.4}},
                                        {"A1", {841, 594}},
                                        {"ANSI D", {863.6, 558.8}}}};

void declareProgressionMap(Algorithm& algorithm) {
    const auto addLayer = [&](const Key& key, const QList<compat::SourceType>& types,
                              Need need = Need::Optional) {
        algorithm.add(new QgsProcessingParameterVectorLayer(key.name, key.label, compat::typeNumbers(types),
                                                            {}, need == Need::Optional),
                      key.help, key.level);
    };
    const auto point = compat::kPoints;
    const auto line = compat::kLines;
    const auto polygon = compat::kPolygons;
    const QString fromRun = tr("From the same run as the perimeters.");
    const QString asGiven = tr("The layer that the run was given.");
    addLayer({"PERIMETERS", tr("Perimeters"),
              tr("From Wildfire spread. They bring the run's times, wind, inputs and warnings.")},
             {polygon}, Need::Required);
    addLayer({"CROSSOVERS", tr("Crossovers"), fromRun}, {point});
    addLayer({"CROSSOVER_LINES", tr("Crossover lines"), fromRun}, {line});
    addLayer({"POCKETS", tr("Pockets"), fromRun}, {polygon});
    addLayer({"ISOCHRONES", tr("Isochrones"), fromRun}, {line});
    addLayer({"IGNITION", tr("Ignition"), asGiven}, {point, line, polygon});
    addLayer({"BARRIERS", tr("Barriers"), asGiven, Level::Advanced}, {line, polygon});
    algorithm.addRaster({"DEM", tr("Elevation"), tr("Drawn as pale relief under everything else.")});
    algorithm.add(
        new QgsProcessingParameterMultipleLayers("BACKGROUND", tr("Background layers"), compat::kAnyLayer, {},
                                                 true),
        tr("Roads, buildings or a base map, in their own styles, under the fire. The first is on top."),
        Level::Advanced);
    algorithm.addText({"TITLE", tr("Title"), tr("The name of the incident, for example.")});
    algorithm.addText({"AUTHOR", tr("Author"), tr("Who made the map.")});
    algorithm.addText({"NOTES", tr("Notes"), tr("A line or two under the map."), Level::Advanced});
    QStringList papers;
    for (const Paper& paper : kPapers) papers << paper.name;
    algorithm.addChoice({"PAPER", tr("Paper"), tr("Always landscape.")}, papers);
    algorithm.addInteger({"DPI", tr("Resolution (dots per inch)"),
                          tr("Of a PNG, and of the relief and the bands in a PDF."), Level::Advanced},
                         200, {50, 400});
    algorithm.addFlag({"ADD_LAYOUT", tr("Add an editable layout to this project"),
                       tr("It appears under Project > Layouts, with a hidden group of its layers.")},
                      true);
    addFileOutput(algorithm, {"MAP", tr("Map"), tr("A georeferenced PDF, or a PNG.")},
                  tr("PDF files (*.pdf)") + ";;" + tr("PNG files (*.png)"), Offered::ByDefault);
    addFileOutput(algorithm,
                  {"PROJECT", tr("Project with the editable layout"),
                   tr("A QGIS project of its own. Temporary layers are stored inside it.")},
                  tr("QGIS projects (*.qgz)"));
    algorithm.addOutput(new QgsProcessingOutputString("LAYOUT", tr("Name of the layout")));
}

void requireSuffix(const Call& call, const OutputSet& files, const QString& key,
                   const QStringList& suffixes) {
    if (!files.wants(key) || suffixes.contains(QFileInfo(files.shownPath(key)).suffix(), Qt::CaseInsensitive))
        return;
    fail(refusal(*call.algorithm().parameterDefinition(key), files.shownPath(key),
                 tr("a file whose name ends in .%1").arg(suffixes.join(tr(" or ") + '.'))));
}

QgsPrintLayout& addProgressionLayout(const Call& call, const MapSources& sources, QgsProject& project,
                                     bool embed) {
    const MapWording wording{call.has("TITLE") ? call.text("TITLE").simplified() : tr("Fire progression"),
                             call.text("AUTHOR"), call.text("NOTES")};
    QString name = wording.title;
    for (int number = 2; project.layoutManager()->layoutByName(name) != nullptr; ++number)
        name = wording.title + ' ' + QString::number(number);
    const MapLayers layers = copyMapLayers(sources, project, tr("Layers of the map '%1'").arg(name), embed);
    QgsPrintLayout* layout =
        makeProgressionLayout(project, sources, layers, wording, kPapers.at(call.integer("PAPER")).sizeMm)
            .release();
    layout->setName(name);
    layout->renderContext().setDpi(call.number("DPI"));
    project.layoutManager()->addLayout(layout);
    return *layout;
}

/// The exporter copies this into the PDF's or the PNG's own metadata.
void describeMapProject(const Call& call, const MapSources& sources, const Provenance& provenance,
                        QgsProject& project) {
    const QgsMapLayer& perimeters = *sources.layers["PERIMETERS"];
    project.setCrs(perimeters.crs());
    // Scale bars measure on the ellipsoid, which matters in Web Mercator.
    if (perimeters.crs().isValid()) project.setEllipsoid("EPSG:7030");
    project.viewSettings()->setDefaultViewExtent({perimeters.extent().scaled(1.25), perimeters.crs()});
    QgsProjectMetadata metadata = project.metadata();
    metadata.setTitle(call.text("TITLE"));
    metadata.setAuthor(call.text("AUTHOR"));
    QStringList items;
    for (auto item = provenance.begin(); item != provenance.end(); ++item)
        items << item.key() + '=' + item.value();
    metadata.setAbstract(items.join('\n'));
    project.setMetadata(metadata);
}

/// Qt does not tell of a PDF or a PNG that a full disk has cut short.
bool hasEndMark(const QString& path) {
    constexpr qint64 kTailBytes = 12;
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly) || !file.seek(std::max<qint64>(file.size() - kTailBytes, 0)))
        return false;
    const QByteArray tail = file.readAll();
    return tail.contains("%%EOF") || tail.indexOf("IEND") == 4;
}

void exportProgressionMap(QgsPrintLayout& layout, const QString& path, const QString& shownPath) {
    QgsLayoutExporter exporter(&layout);
    QgsLayoutExporter::PdfExportSettings pdf;
    pdf.textRenderFormat = Qgis::TextRenderFormat::AlwaysText;
    const auto result = path.endsWith(".pdf", Qt::CaseInsensitive)
                            ? exporter.exportToPdf(path, pdf)
                            : exporter.exportToImage(path, QgsLayoutExporter::ImageExportSettings());
    if (result != QgsLayoutExporter::Success || !hasEndMark(path))
        refuseToWrite(shownPath, tr("the map could not be exported. Free some disk space, or lower DPI."));
}

QVariantMap runProgressionMap(Call& call) {
    OutputSet files(call, {});
    requireSuffix(call, files, "MAP", {"pdf", "png"});
    requireSuffix(call, files, "PROJECT", {"qgz"});
    const MapSources sources = readMapSources(call);
    QString name;
    if (files.wants("MAP") || files.wants("PROJECT")) {
        QgsProject project;
        project.setTransformContext(call.context().transformContext());
        files.provenance()["PYRODESIC_RUN"] = sources.parameters;
        describeMapProject(call, sources, files.provenance(), project);
        QgsPrintLayout& layout = addProgressionLayout(call, sources, project, files.wants("PROJECT"));
        name = layout.name();
        call.feedback().setProgress(20);
        call.stopIfCancelled();
        if (files.wants("MAP"))
            exportProgressionMap(layout, files.pathToWrite("MAP"), files.shownPath("MAP"));
        // Paths are stored relative to the file, which is written elsewhere first.
        project.setFilePathStorage(Qgis::FilePathType::Absolute);
        if (files.wants("PROJECT") && !project.write(files.pathToWrite("PROJECT")))
            refuseToWrite(files.shownPath("PROJECT"), project.error() + '.');
    }
    QVariantMap results = files.commit();
    if (call.flag("ADD_LAYOUT") && call.context().project() != nullptr) {
        name = addProgressionLayout(call, sources, *call.context().project(), false).name();
        call.info(tr("The layout '%1' is under Project > Layouts.").arg(name));
    }
    results["LAYOUT"] = name;
    return results;
}

}  // namespace

AlgorithmSpec progressionMapAlgorithm() {
    return {"progressionmap",
            tr("Progression map"),
            tr("Lays out a briefing map from the outputs of Wildfire spread: the progression with its areas, "
               "the ranked "
               "crossovers, the wind, the inputs and the run's warnings, with title, legend, scale, north "
               "arrow and graticule. "
               "It is exported as a PDF or a PNG, and can be edited as a print layout."),
            tr("wildfire,fire,map,layout,print,pdf,briefing,progression").split(','),
            declareProgressionMap,
            runProgressionMap,

            true};
}

}  // namespace pyrodesic
