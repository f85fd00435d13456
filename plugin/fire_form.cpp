#include "plugin/fire_form.h"

#include <qgsmaplayercombobox.h>
#include <qgsmaplayerproxymodel.h>
#include <qgsrasterlayer.h>
#include <qgsrasterrenderer.h>
#include <qgssettings.h>

#include <QDial>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPainter>
#include <QRegularExpression>
#include <QSlider>
#include <QTimeZone>

#include "engine/weather/time/calendar.h"
#include "plugin/fuel_list.h"
#include "provider/briefing/words.h"
#include "provider/core/compat.h"

namespace pyrodesic {
namespace {

constexpr const char* kWindUnitSetting = "pyrodesic/windUnit";

/// Dragged to where the wind comes from; its arrow flies with the wind. A QDial has 0 at the bottom.
class WindDial : public QDial {
public:
    WindDial() {
        setRange(0, 360);
        setWrapping(true);
        setFixedSize(64, 64);
        setFocusPolicy(Qt::NoFocus);
    }

    static int opposite(int degrees) { return (degrees + 180) % 360; }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.translate(QRectF(rect()).center());
        painter.setPen(palette().mid().color());
        painter.setBrush(palette().base());
        painter.drawEllipse(QPointF(), 30, 30);
        painter.setPen(palette().text().color());
        painter.drawText(QRectF(-10, -31, 20, 16), Qt::AlignCenter, "N");
        painter.rotate(value());
        painter.setPen(Qt::NoPen);
        painter.setBrush(palette().highlight());
        painter.drawPolygon(QPolygonF({{0, -18}, {8, -4}, {2, -4}, {2, 26}, {-2, 26}, {-2, -4}, {-8, -4}}));
        painter.drawEllipse(QPointF(0, 26), 4, 4);
    }
};

/// A slider that shows the box's value in steps of `step`, up to `most`. Larger values can be typed.
QSlider* sliderFor(QDoubleSpinBox* box, double step, double most) {
    auto* slider = new QSlider(Qt::Horizontal);
    slider->setObjectName(box->objectName() + "_SLIDER");
    slider->setRange(qRound(box->minimum() / step), qRound(most / step));
    slider->setFocusPolicy(Qt::NoFocus);
    const auto follow = [=] {
        const QSignalBlocker quiet(slider);
        slider->setValue(qRound(box->value() / step));
    };
    follow();
    QObject::connect(box, qOverload<double>(&QDoubleSpinBox::valueChanged), slider, follow);
    QObject::connect(slider, &QSlider::valueChanged, box, [=](int steps) { box->setValue(steps * step); });
    return slider;
}

QLayout* rowOf(std::initializer_list<QWidget*> widgets) {
    auto* row = new QHBoxLayout;
    for (QWidget* widget : widgets) row->addWidget(widget);
    return row;
}

QgsMapLayerComboBox* rasterList() {
    auto* list = new QgsMapLayerComboBox;
    compat::listOnlyRasters(*list);
    list->setExcludedProviders({"wms", "arcgismapserver"});
    list->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    return list;
}

int likenessToDem(const QgsRasterLayer& layer) {
    static const QRegularExpression kName(
        "(^|[^a-z])(dem|dtm|mde|mdt|mnt|lcp)([^a-z]|$)|elev|srtm|terrain|landscape",
        QRegularExpression::CaseInsensitiveOption);
    if (layer.customProperty("PYRODESIC_VERSION").isValid()) return -1;
    const QString renderer = layer.renderer() == nullptr ? QString() : layer.renderer()->type();
    return 4 * int{layer.name().contains(kName)} + 2 * int{renderer == "hillshade"} +
           int{layer.bandCount() == 1 && renderer != "paletted"};
}

/// Twelve or so isochrones, at round times.
double intervalMinutesFor(double durationMinutes) {
    for (const double minutes : {5, 10, 15, 30, 60, 120, 240}) {
        if (durationMinutes <= 12 * minutes) return minutes;
    }
    return 360;
}

/// A fire from the map starts now, and its times are to match the clock on the wall.
QString zoneOfComputer() {
    const QByteArray name = QTimeZone::systemTimeZoneId();
    const QDateTime now = QDateTime::currentDateTime();
    const bool usable =
        QTimeZone::isTimeZoneIdAvailable(name) && QTimeZone(name).offsetFromUtc(now) == now.offsetFromUtc();
    return usable ? QString(name) : QString::fromStdString(formatOffset(now.offsetFromUtc()));
}

}  // namespace

FireForm::FireForm(std::function<void()> changed)
    : dem_(rasterList()),
      fuelMap_(rasterList()),
      fuel_(new FuelList),
      speed_(new QDoubleSpinBox),
      unit_(new QComboBox),
      direction_(new QSpinBox),
      hours_(new QDoubleSpinBox) {
    const auto describe = [](QWidget* widget, const char* key, const QString& help) {
        widget->setObjectName(key);
        widget->setToolTip(help);
    };
    describe(dem_, "DEM", tr("A DEM in any CRS, or a landscape file."));
    describe(
        fuelMap_, "FUEL",
        tr("A raster of Anderson or Scott and Burgan codes. For other fuel systems, open the full dialog."));
    describe(fuel_, "FUEL_MODEL",
             tr("One fuel everywhere. Left empty, it is the landscape file's, or else grass (GR2)."));
    describe(speed_, "WIND_SPEED", tr("In the open, 10 m above the ground."));
    describe(unit_, "WIND_UNIT", tr("The unit of the wind speed."));
    describe(direction_, "WIND_DIRECTION", tr("Where the wind blows from, clockwise from true north."));
    describe(hours_, "DURATION", tr("How long the fire burns, from now."));
    fuelMap_->setAllowEmptyLayer(true);
    fuelMap_->setLayer(nullptr);
    fuel_->lineEdit()->setPlaceholderText(tr("Landscape file's, else grass"));

    auto* form = new QFormLayout(this);
    form->setContentsMargins(0, 0, 0, 0);
    form->addRow(tr("Elevation"), dem_);
    form->addRow(tr("Fuel map"), fuelMap_);
    form->addRow(tr("One fuel"), fuel_);
    form->addRow(tr("Wind at 10 m"), makeSpeedRow());
    form->addRow(tr("Wind from"), makeDirectionRow());
    form->addRow(tr("Duration"), makeDurationRow());

    connect(dem_, qOverload<int>(&QComboBox::activated), this, [this] { demChosen_ = true; });
    connect(fuelMap_, &QgsMapLayerComboBox::layerChanged, this,
            [this](QgsMapLayer* map) { fuel_->setEnabled(map == nullptr); });
    for (QgsMapLayerComboBox* list : {dem_, fuelMap_})
        connect(list, &QgsMapLayerComboBox::layerChanged, this, changed);
    for (QDoubleSpinBox* box : {speed_, hours_})
        connect(box, qOverload<double>(&QDoubleSpinBox::valueChanged), this, changed);
    connect(direction_, qOverload<int>(&QSpinBox::valueChanged), this, changed);
    connect(unit_, qOverload<int>(&QComboBox::currentIndexChanged), this, changed);
    connect(fuel_, qOverload<int>(&QComboBox::currentIndexChanged), this, changed);
    connect(fuel_->lineEdit(), &QLineEdit::editingFinished, this, changed);
}

QLayout* FireForm::makeSpeedRow() {
    speed_->setRange(0, 200);
    speed_->setDecimals(1);
    speed_->setValue(10);
    unit_->addItems({"km/h", "m/s", "mph", tr("knots")});
    unit_->setCurrentIndex(std::clamp(QgsSettings().value(kWindUnitSetting).toInt(), 0, unit_->count() - 1));
    connect(unit_, qOverload<int>(&QComboBox::activated), this,
            [](int unit) { QgsSettings().setValue(kWindUnitSetting, unit); });
    return rowOf({sliderFor(speed_, 1, 60), speed_, unit_});
}

QLayout* FireForm::makeDirectionRow() {
    auto* dial = new WindDial;
    auto* point = new QLabel;
    direction_->setRange(0, 359);
    direction_->setWrapping(true);
    direction_->setSingleStep(5);
    direction_->setSuffix("°");
    connect(direction_, qOverload<int>(&QSpinBox::valueChanged), dial, [dial, point](int degrees) {
        const QSignalBlocker quiet(dial);
        dial->setValue(WindDial::opposite(degrees));
        point->setText(compassPoint(degrees));
    });
    connect(dial, &QDial::valueChanged, direction_,
            [this](int place) { direction_->setValue(WindDial::opposite(place)); });
    direction_->setValue(270);
    return rowOf({dial, direction_, point});
}

QLayout* FireForm::makeDurationRow() {
    hours_->setRange(0.5, 240);
    hours_->setDecimals(1);
    hours_->setSingleStep(0.5);
    hours_->setSuffix(" h");
    hours_->setValue(6);
    return rowOf({sliderFor(hours_, 0.5, 24), hours_});
}

void FireForm::guessDem() {
    if (demChosen_ && dem() != nullptr) return;
    QgsRasterLayer* best = dem();
    for (int index = 0; index < dem_->count(); ++index) {
        auto* layer = qobject_cast<QgsRasterLayer*>(dem_->layer(index));
        if (layer != nullptr && (best == nullptr || likenessToDem(*layer) > likenessToDem(*best)))
            best = layer;
    }
    if (best != dem()) dem_->setLayer(best);
}

QgsRasterLayer* FireForm::dem() const { return qobject_cast<QgsRasterLayer*>(dem_->currentLayer()); }

QVariantMap FireForm::parameters() const {
    const double minutes = 60 * hours_->value();
    QVariantMap values{{"DEM", dem() == nullptr ? QString() : dem()->id()},
                       {"WIND_SPEED", speed_->value()},
                       {"WIND_UNIT", unit_->currentIndex()},
                       {"WIND_DIRECTION", direction_->value()},
                       {"TIME_ZONE", zoneOfComputer()},
                       {"DURATION", minutes},
                       {"INTERVAL", intervalMinutesFor(minutes)}};
    if (const QgsMapLayer* map = fuelMap_->currentLayer()) {
        values["FUEL"] = map->id();
    } else if (!fuel_->fuel().isEmpty()) {
        values["FUEL_MODEL"] = fuel_->fuel();
    }
    return values;
}

QString FireForm::summary() const {
    return tr("%1 %2 from %3°, %4 h")
        .arg(speed_->value())
        .arg(unit_->currentText())
        .arg(direction_->value())
        .arg(hours_->value());
}

}  // namespace pyrodesic
