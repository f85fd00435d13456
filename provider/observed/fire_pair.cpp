#include "provider/observed/fire_pair.h"

#include <qgsexception.h>

#include <algorithm>
#include <set>

#include "engine/core/input_error.h"
#include "engine/text/strings.h"
#include "provider/inputs/start_keys.h"
#include "provider/outputs/fire_tables.h"

namespace pyrodesic {
namespace {

constexpr std::size_t kMostComparedTimes = 1000;

bool holdsDates(const BurnedLayer& burned) { return !datedTimes(burned.times).empty(); }

bool holdsMinutes(const BurnedLayer& burned) { return datedTimes(burned.times).size() < burned.times.size(); }

double nearestTime(const std::set<double>& times, double minutes) {
    return *std::min_element(times.begin(), times.end(), [&](double a, double b) {
        return std::abs(a - minutes) < std::abs(b - minutes);
    });
}

}  // namespace

void addFirePairParameters(Algorithm& algorithm) {
    algorithm.addFeatures({"SIMULATED", tr("Simulated fire"),
                           tr("Polygons in any CRS, such as the perimeters of a spread run.")},
                          {compat::kPolygons}, Need::Required);
    addObservedParameters(algorithm,
                          tr("Without it, all that is simulated is compared with all that is observed."));
    algorithm.addFeatures(
        {"INITIAL", tr("Burned before the run"),
         tr("The perimeter that the run started from. It is left out of both fires, so that the "
            "scores are for the growth alone and get no credit for what was known.")},
        {compat::kPolygons});
    algorithm.addFlag(
        {"FILL_HOLES", tr("Count islands as burned"),
         tr("In both fires. Many observed perimeters do not map what stayed unburned inside them.")});
    algorithm.addField(
        {"SIMULATED_TIME", tr("Simulated time field"),
         tr("Not needed for a spread run's perimeters, whose 'time' or 'minutes' is used."), Level::Advanced},
        "SIMULATED");
    algorithm.addNumber(
        {"TIME_TOLERANCE", tr("Most time between compared perimeters (minutes)"),
         tr("Each observed time is compared with the nearest simulated one, if that is this near."),
         Level::Advanced},
        30, {0});
    addStartParameters(algorithm,
                       tr("The date and time of minute 0, if one layer has minutes and the other dates."));
}

FirePair::FirePair(const Call& call) : call_(call) {
    observed_.burned = readBurnedLayer(call, "OBSERVED", "OBSERVED_TIME");
    const bool timed = !observed_.burned.times.empty();
    if (!timed && call.has("SIMULATED_TIME"))
        call.warn(tr("SIMULATED_TIME has no effect without OBSERVED_TIME."));
    const bool byDate = holdsDates(observed_.burned) && !call.has("START");
    const QStringList usual = byDate ? QStringList{"time", "minutes"} : QStringList{"minutes", "time"};
    simulated_.burned = timed ? readBurnedLayer(call, "SIMULATED", "SIMULATED_TIME", usual)
                              : readBurnedLayer(call, "SIMULATED");
    choosePlane();
    if (timed) {
        matchTimes();
        return;
    }
    for (Growing* fire : {&observed_, &simulated_})
        fire->minutes.assign(fire->burned.layer.features.size(), 0);
    moments_.emplace_back();
    call.info(tr("All %1 simulated polygons together are compared with all %2 observed ones.")
                  .arg(simulated_.minutes.size())
                  .arg(observed_.minutes.size()));
}

void FirePair::choosePlane() {
    const MapFeatures& placed = (observed_.burned.layer.crs.isValid() ? observed_ : simulated_).burned.layer;
    crs_ = placed.crs;
    if (!crs_.isValid()) {
        call_.warn(tr("Neither layer has a CRS. Their coordinates are taken as metres."));
        return;
    }
    try {
        const QgsPoint vertex = placed.features.front().geometry.vertexAt(0);
        const QgsPointXY origin = QgsCoordinateTransform(crs_, QgsCoordinateReferenceSystem("EPSG:4326"),
                                                         call_.context().transformContext())
                                      .transform(vertex.x(), vertex.y());
        plane_ = QgsCoordinateReferenceSystem::fromProj(
            QString("+proj=laea +lat_0=%1 +lon_0=%2 +datum=WGS84 +units=m").arg(origin.y()).arg(origin.x()));
    } catch (const QgsCsException&) {
        plane_ = {};
    }
    if (!plane_.isValid())
        fail(tr("The coordinates of %1 do not fit its CRS. Give it the right one.").arg(placed.name));
}

void FirePair::matchTimes() {
    const BurnedLayer& observed = observed_.burned;
    const BurnedLayer& simulated = simulated_.burned;
    if (simulated.times.empty())
        fail(tr("OBSERVED_TIME is given, but the times of %1 are not known. Give SIMULATED_TIME.")
                 .arg(simulated.layer.name));
    const bool dates = holdsDates(observed) || holdsDates(simulated);
    if (dates && (holdsMinutes(observed) || holdsMinutes(simulated)) && !call_.has("START"))
        fail(tr("Some times are dates and others are minutes. Give START, the date and time of minute 0."));
    WeatherNotes silence;
    clock_ = dates || call_.has("START")
                 ? readClock(call_, {{simulated.layer.name.toStdString(), datedTimes(simulated.times)},
                                     {observed.layer.name.toStdString(), datedTimes(observed.times)}})
                 : WeatherClock(std::nullopt, std::nullopt, {}, 0, silence);
    observed_.minutes = observed.minutesOn(*clock_, 0);
    simulated_.minutes = simulated.minutesOn(*clock_, 0);

    const std::set<double> simulatedTimes(simulated_.minutes.begin(), simulated_.minutes.end());
    const std::set<double> observedTimes(observed_.minutes.begin(), observed_.minutes.end());
    if (observedTimes.size() > kMostComparedTimes) {
        fail(tr("There are %1 different times in %2, and at most %3 are compared. Select fewer.")
                 .arg(QString::number(observedTimes.size()), observed.layer.name,
                      QString::number(kMostComparedTimes)));
    }
    const auto spelled = [&](double minutes) {
        return dates ? qString(clock_->format(minutes)) : tr("minute %1").arg(qString(formatNumber(minutes)));
    };
    QStringList unmatched;
    QStringList shifted;
    for (const double minutes : observedTimes) {
        const double nearest = nearestTime(simulatedTimes, minutes);
        // Dates are stored to the second.
        const double gap = std::max(std::abs(nearest - minutes) - 1.0 / 60, 0.0);
        if (gap > call_.number("TIME_TOLERANCE")) {
            unmatched << spelled(minutes);
            continue;
        }
        if (gap > 0) shifted << tr("%1 with %2").arg(spelled(minutes), spelled(nearest));
        moments_.push_back({minutes, nearest});
    }
    if (moments_.empty()) {
        fail(tr("No observed time (%1) lies within TIME_TOLERANCE of a simulated one (%2 to %3). Check the "
                "time "
                "fields, START and TIME_ZONE.")
                 .arg(listLabels(unmatched), spelled(*simulatedTimes.begin()),
                      spelled(*simulatedTimes.rbegin())));
    }
    warnOfFeatures(
        call_,
        tr("In %1, these times have no simulated perimeter within TIME_TOLERANCE, and get no score: %2."),
        observed.layer.name, unmatched);
    warnOfFeatures(call_,
                   tr("In %1, these times are compared with the nearest simulated one: %2. A shorter "
                      "INTERVAL in the run brings them closer."),
                   observed.layer.name, shifted);
}

QVariant FirePair::timeOf(const Moment& moment) const {
    return clock_ && clock_->dated() ? timeOnClock(*clock_, moment.observedMinutes.value_or(0)) : QVariant();
}

const Region& FirePair::grow(Growing& fire, double untilMinutes, const Progress& progress) const {
    const MapFeatures& layer = fire.burned.layer;
    if (!layer.crs.isValid() && crs_.isValid())
        call_.warn(
            tr("There is no CRS for %1, so it is taken to have that of the other fire.").arg(layer.name));
    const QgsCoordinateTransform toPlane(layer.crs.isValid() ? layer.crs : crs_, plane_,
                                         call_.context().transformContext());
    std::vector<Region> regions{fire.region};
    for (std::size_t i = 0; i < layer.features.size(); ++i) {
        if (fire.minutes[i] <= fire.doneMinutes || fire.minutes[i] > untilMinutes) continue;
        call_.stopIfCancelled();
        const QString feature = tr("In %1, %2").arg(layer.name, layer.features[i].label);
        QgsGeometry geometry = layer.features[i].geometry;
        try {
            if (toPlane.isValid()) geometry.transform(toPlane);
            if (!geometry.boundingBox().isFinite()) throw QgsCsException({});
            geometry.get()->dropZValue();
            geometry.get()->dropMValue();
            regions.push_back(Region::fromWkb(geometry.asWkb().toStdString()));
        } catch (const QgsCsException&) {
            fail(
                tr("%1 has coordinates that do not fit its CRS. Give the layer the right one.").arg(feature));
        } catch (const InputError& error) {
            fail(feature + ": " + error.what());
        }
    }
    std::optional<Region> all = Region::unionOf(std::move(regions), progress);
    if (!all) throw Cancelled();
    fire.doneMinutes = untilMinutes;
    return fire.region = std::move(*all);
}

const Region& FirePair::simulatedBy(const Moment& moment, const Progress& progress) {
    return grow(simulated_, moment.simulatedMinutes.value_or(0), progress);
}

const Region& FirePair::observedBy(const Moment& moment, const Progress& progress) {
    return grow(observed_, moment.observedMinutes.value_or(0), progress);
}

Region FirePair::initial() {
    if (call_.features("INITIAL") == nullptr) return {};
    Growing initial;
    initial.burned = readBurnedLayer(call_, "INITIAL");
    initial.minutes.assign(initial.burned.layer.features.size(), 0);
    return grow(initial, 0, call_.progress(0, 0));
}

QByteArray FirePair::wkbOf(const Region& region) const {
    if (region.hectares() == 0) return {};
    QgsGeometry geometry;
    geometry.fromWkb(QByteArray::fromStdString(region.wkb()));
    if (crs_.isValid())
        geometry.transform(QgsCoordinateTransform(plane_, crs_, call_.context().transformContext()));
    // Moving a sliver can fold it.
    return QByteArray::fromStdString(Region::fromWkb(geometry.asWkb().toStdString()).wkb());
}

}  // namespace pyrodesic
