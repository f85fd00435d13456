#pragma once

#include <qgsdockwidget.h>

#include <QCoreApplication>
#include <QTimer>

#include "plugin/background_runs.h"
#include "plugin/ignite_tool.h"
#include "plugin/sketch.h"

class QLabel;
class QPushButton;

class QgsMapCanvas;

namespace pyrodesic {

class FireForm;

/// Runs pyrodesic:spread from the clicked points whenever they or its form change, and draws the fire.
class FireDock : public QgsDockWidget {
    Q_DECLARE_TR_FUNCTIONS(pyrodesic)

public:
    /// `play` starts the Temporal Controller.
    FireDock(QgsMapCanvas* canvas, const std::function<void()>& play);

    void ignite(IgniteTool::Gesture gesture, QgsPointXY point, const QgsCoordinateReferenceSystem& crs);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void redraw();
    void present(RunOutcome& outcome);
    /// A drawing that is under way when the layers change leaves the old fire in the map's cache, where the
    /// next drawing may take it for the new one. So the layers are drawn once more after that.
    void guardAgainstStaleMap();
    /// The form's keys and the ignition, which is written to a file in `folder`.
    [[nodiscard]] QVariantMap inputs(const QString& folder) const;
    void record();
    /// Forgets the ignitions.
    void startOver();
    void setStatus(const QString& headline, const QString& details = {});

    QgsMapCanvas* canvas_;
    bool mapMayBeStale_ = false;
    FireForm* form_;
    QLabel* headline_;
    QLabel* details_;
    QList<QPushButton*> needFire_;
    ClickedPoints ignitions_;
    Sketch sketch_;
    /// The inputs of the last request.
    QVariantMap requested_;
    /// Runs while a fire is shown that the history lacks.
    QTimer settling_;
    BackgroundRuns runs_;
};

}  // namespace pyrodesic
