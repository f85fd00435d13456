#pragma once

#include <QCoreApplication>
#include <QVariantMap>
#include <QWidget>
#include <functional>

class QComboBox;
class QDoubleSpinBox;
class QSpinBox;
class QgsMapLayerComboBox;
class QgsRasterLayer;

namespace pyrodesic {

class FuelList;

/// The dock's inputs: ground, fuel, wind and duration.
class FireForm : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(pyrodesic)

public:
    explicit FireForm(std::function<void()> changed);

    /// Chooses the raster that is most like a DEM, unless the user has chosen one.
    void guessDem();
    /// Null if the project has no raster.
    [[nodiscard]] QgsRasterLayer* dem() const;

    /// The keys of pyrodesic:spread, all but the ignition and the outputs.
    [[nodiscard]] QVariantMap parameters() const;
    /// As in "20 km/h from 270°, 6 h".
    [[nodiscard]] QString summary() const;

private:
    QLayout* makeSpeedRow();
    QLayout* makeDirectionRow();
    QLayout* makeDurationRow();

    QgsMapLayerComboBox* dem_;
    QgsMapLayerComboBox* fuelMap_;
    FuelList* fuel_;
    QDoubleSpinBox* speed_;
    QComboBox* unit_;
    QSpinBox* direction_;
    QDoubleSpinBox* hours_;
    bool demChosen_ = false;
};

}  // namespace pyrodesic
