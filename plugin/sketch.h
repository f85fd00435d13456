#pragma once

#include <qgsvectorlayer.h>

#include <QPointer>
#include <map>
#include <optional>

#include "plugin/background_runs.h"
#include "provider/outputs/in_project.h"

namespace pyrodesic {

/// Where the user has clicked, in the CRS that the map had at the first click.
struct ClickedPoints {
    QVector<QgsPointXY> points;
    QgsCoordinateReferenceSystem crs;
};

/// The layers of the fire that the dock is drawing. Each run refills them.
class Sketch {
public:
    /// The outputs to ask a run for.
    static QVariantMap destinations();

    void showIgnitions(const ClickedPoints& ignitions);
    void show(RunOutcome& outcome);
    /// Leaves only the ignitions, so that an old fire is not taken for the answer to new inputs.
    void blank();
    void repaint();

    /// Takes the layers out of the project.
    void remove();
    /// Leaves the layers in the project under this title. The next run draws new ones.
    void keep(const QString& title);

private:
    void refill(const QString& key, const QgsVectorLayer& source, const QString& style);

    std::optional<RunGroup> group_;
    std::map<QString, QPointer<QgsVectorLayer>> layers_;
};

}  // namespace pyrodesic
