#include "plugin/fire_dock.h"

#include <qgsapplication.h>
#include <qgsexception.h>
#include <qgsmapcanvas.h>
#include <qgsprocessingutils.h>
#include <qgsproject.h>
#include <qgsrasterlayer.h>

#include <QCryptographicHash>
#include <QDir>
#include <QGridLayout>
#include <QLabel>
#include <QPushButton>
#include <QScrollArea>

#include "plugin/fire_form.h"
#include "plugin/history.h"
#include "provider/briefing/summary.h"
#include "provider/briefing/words.h"

namespace pyrodesic {
namespace {

constexpr const char* kSpreadId = "pyrodesic:spread";

/// The history gets a fire that has stood this long, and not each step of a slider.
constexpr int kSettleMs = 1000;

QgsPointXY reprojected(const QgsPointXY& point, const QgsCoordinateReferenceSystem& from,
                       const QgsCoordinateReferenceSystem& to) {
    return QgsCoordinateTransform(from, to, QgsProject::instance()).transform(point);
}

/// A table that IGNITION takes, named by its content. QGIS draws a DEM without a CRS at its own coordinates.
QString writeIgnitionTable(const ClickedPoints& ignitions, bool demHasCrs, const QDir& folder) {
    const bool inDegrees = demHasCrs && ignitions.crs.isValid();
    QString table = inDegrees ? "longitude,latitude\n" : "x,y\n";
    for (QgsPointXY point : ignitions.points) {
        if (inDegrees) point = reprojected(point, ignitions.crs, QgsCoordinateReferenceSystem("EPSG:4326"));
        table += QString("%1,%2\n").arg(point.x(), 0, 'f', 8).arg(point.y(), 0, 'f', 8);
    }
    const QString hash = QCryptographicHash::hash(table.toUtf8(), QCryptographicHash::Sha1).toHex().left(10);
    QFile file(folder.filePath("click-" + hash + ".csv"));
    // A file that could not be written is reported by the run.
    if (file.size() != table.size() && folder.mkpath(".") && file.open(QIODevice::WriteOnly))
        file.write(table.toUtf8());
    return file.fileName();
}

/// The history outlives the temporary folder.
QString lastingFolder() { return QgsApplication::qgisSettingsDirPath() + "processing/pyrodesic"; }

QString spanOf(RunOutcome& outcome) {
    const QgsMapLayer* perimeters = outcome.context.getMapLayer(outcome.results["PERIMETERS"].toString());
    if (perimeters == nullptr) return {};
    const auto run = RunSummary::fromJson(perimeters->customProperty(kSummaryItem).toString());
    return run ? run->span(outcome.parameters["DURATION"].toDouble()) : QString();
}

QLabel* plainLabel(const char* name) {
    auto* label = new QLabel;
    label->setObjectName(name);
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(true);
    label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    label->setAlignment(Qt::AlignTop);
    return label;
}

}  // namespace

FireDock::FireDock(QgsMapCanvas* canvas, const std::function<void()>& play)
    : QgsDockWidget(QString("Pyrodesic")),
      canvas_(canvas),
      form_(new FireForm([this] { redraw(); })),
      headline_(plainLabel("headline")),
      details_(plainLabel("details")),
      runs_(kSpreadId, [this](RunOutcome& outcome) { present(outcome); }) {
    setObjectName("PyrodesicDock");
    headline_->setStyleSheet("font-weight: bold");
    connect(
        canvas, &QgsMapCanvas::mapCanvasRefreshed, this,
        [this] {
            if (std::exchange(mapMayBeStale_, false)) sketch_.repaint();
        },
        Qt::QueuedConnection);

    auto* buttons = new QGridLayout;
    const auto addButton = [&](const char* name, const QString& text, const QString& help,
                               const auto& action) {
        auto* button = new QPushButton(text);
        button->setObjectName(name);
        button->setToolTip(help);
        connect(button, &QPushButton::clicked, this, action);
        buttons->addWidget(button, buttons->count() / 2, buttons->count() % 2);
        return button;
    };
    needFire_ << addButton("play", tr("Play"), tr("Play the fire in the Temporal Controller."), play);
    needFire_ << addButton("keep", tr("Keep"),
                           tr("Leave these layers in the project, and start another fire."), [this] {
                               sketch_.keep(tr("Fire: %1").arg(form_->summary()));
                               startOver();
                           });
    addButton("dialog", tr("Full dialog…"),
              tr("Open Wildfire spread with these values, for weather, barriers and files."),
              [this] { openDialog(kSpreadId, inputs(lastingFolder())); });
    addButton("clear", tr("Clear"), tr("Remove the fire and its ignitions."), [this] {
        sketch_.remove();
        startOver();
    });

    auto* page = new QWidget;
    auto* column = new QVBoxLayout(page);
    column->addWidget(form_);
    column->addLayout(buttons);
    column->addWidget(headline_);
    column->addWidget(details_, 1);
    auto* scroller = new QScrollArea;
    scroller->setWidgetResizable(true);
    scroller->setFrameShape(QFrame::NoFrame);
    scroller->setWidget(page);
    scroller->setMinimumWidth(page->minimumSizeHint().width() + 16);
    setWidget(scroller);

    settling_.setSingleShot(true);
    settling_.setInterval(kSettleMs);
    connect(&settling_, &QTimer::timeout, this, [this] { record(); });
    connect(QgsProject::instance(), &QgsProject::cleared, this, [this] {
        settling_.stop();
        sketch_ = {};
        startOver();
    });
    startOver();
}

void FireDock::showEvent(QShowEvent* event) {
    QgsDockWidget::showEvent(event);
    if (ignitions_.points.isEmpty()) form_->guessDem();
}

void FireDock::ignite(IgniteTool::Gesture gesture, QgsPointXY point,
                      const QgsCoordinateReferenceSystem& crs) {
    if (ignitions_.points.isEmpty()) form_->guessDem();
    if (gesture == IgniteTool::Gesture::Replace || ignitions_.points.isEmpty()) ignitions_ = {{}, crs};
    try {
        point = reprojected(point, crs, ignitions_.crs);
    } catch (const QgsCsException&) {
        return;
    }
    if (gesture == IgniteTool::Gesture::MoveLast && !ignitions_.points.isEmpty())
        ignitions_.points.removeLast();
    ignitions_.points << point;
    sketch_.showIgnitions(ignitions_);
    requested_.clear();
    redraw();
}

QVariantMap FireDock::inputs(const QString& folder) const {
    QVariantMap values = form_->parameters();
    if (ignitions_.points.isEmpty() || form_->dem() == nullptr) return values;
    try {
        values["IGNITION"] = writeIgnitionTable(ignitions_, form_->dem()->crs().isValid(), folder);
    } catch (const QgsCsException&) {
        values.remove("IGNITION");
    }
    return values;
}

void FireDock::redraw() {
    if (ignitions_.points.isEmpty()) return;
    QVariantMap values = inputs(QgsProcessingUtils::tempFolder());
    if (values == requested_) return;
    requested_ = values;
    guardAgainstStaleMap();
    settling_.stop();
    if (!values.contains("IGNITION")) {
        runs_.cancel();
        sketch_.blank();
        setStatus(tr("No fire"), form_->dem() == nullptr
                                     ? tr("Add a DEM to the project: Layer > Add Layer > Add Raster Layer.")
                                     : tr("The click lies off the Earth. Click on the DEM."));
        return;
    }
    setStatus(tr("Running…"), details_->text());
    values.insert(Sketch::destinations());
    // Not at once: a list of layers also changes while the project is being cleared.
    QTimer::singleShot(0, this, [this, values] {
        if (requested_.contains("IGNITION")) runs_.request(values);
    });
}

void FireDock::guardAgainstStaleMap() { mapMayBeStale_ = mapMayBeStale_ || canvas_->isDrawing(); }

void FireDock::present(RunOutcome& outcome) {
    guardAgainstStaleMap();
    const bool succeeded = outcome.error.isEmpty();
    if (succeeded) {
        sketch_.show(outcome);
    } else {
        sketch_.blank();
    }
    const auto matches = [&](const QString& key) {
        return outcome.parameters.value(key) == requested_.value(key);
    };
    const QStringList keys = requested_.keys() << "FUEL"
                                               << "FUEL_MODEL";
    if (!std::all_of(keys.begin(), keys.end(), matches)) return;
    if (!succeeded) return setStatus(tr("No fire"), outcome.error);
    setStatus(tr("%1 ha burned").arg(hectaresText(outcome.results["BURNED_HECTARES"].toDouble())),
              (QStringList{spanOf(outcome)} + outcome.warnings).join("\n\n"));
    for (QPushButton* button : qAsConst(needFire_)) button->setEnabled(true);
    settling_.start();
}

void FireDock::record() {
    QVariantMap values = inputs(lastingFolder());
    for (const QString& key : Sketch::destinations().keys()) values[key] = QgsProcessing::TEMPORARY_OUTPUT;
    recordInHistory(kSpreadId, values);
}

void FireDock::startOver() {
    if (settling_.isActive()) record();
    settling_.stop();
    runs_.cancel();
    ignitions_ = {};
    requested_.clear();
    setStatus(tr("Click the map to ignite."), tr("Drag to move the ignition. Shift-click to add another."));
}

void FireDock::setStatus(const QString& headline, const QString& details) {
    headline_->setText(headline);
    details_->setText(details);
    for (QPushButton* button : qAsConst(needFire_)) button->setEnabled(false);
}

}  // namespace pyrodesic
