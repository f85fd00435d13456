#include "provider/inputs/barriers.h"

#include <algorithm>

#include "engine/text/strings.h"
#include "provider/inputs/feature_times.h"

namespace pyrodesic {
namespace {

constexpr double kWidestBarrierM = 10'000;
enum BarrierValue : std::uint8_t { kBarrierWidth, kBarrierTime };

std::vector<double> readBarrierWidthsM(const Call& call, const MapFeatures& layer) {
    checkFieldExists(call, "BARRIER_WIDTH_FIELD", layer);
    const double usualM = call.number("BARRIER_WIDTH");
    std::vector<double> widthsM;
    for (const MapFeature& feature : layer.features) {
        const QVariant& value = feature.values[kBarrierWidth];
        const std::string text = value.isNull() ? "" : value.toString().toStdString();
        const std::optional<double> widthM = meansMissing(text) ? usualM : parseNumber(text);
        if (!widthM || *widthM < 0 || *widthM > kWidestBarrierM) {
            fail(tr("In %1, the width of %2 is %3. It must be a number of metres from 0 to %4.")
                     .arg(layer.name, feature.label, qString(inQuotes(text)),
                          QString::number(kWidestBarrierM)));
        }
        widthsM.push_back(*widthM);
    }
    return widthsM;
}

/// The width that holds each metre of flame, if flames can breach barriers at all.
std::optional<double> readWidthPerFlame(const Call& call) {
    if (call.number("BARRIER_BREACH") == 0) return std::nullopt;
    if (call.number("BARRIER_WIDTH") == 0 && !call.has("BARRIER_WIDTH_FIELD"))
        fail(tr("BARRIER_BREACH needs the barriers' width. Give BARRIER_WIDTH or BARRIER_WIDTH_FIELD."));
    return call.number("BARRIER_BREACH");
}

}  // namespace

void addBarrierParameters(Algorithm& algorithm) {
    algorithm.addFeatures(
        {"BARRIERS", tr("Barriers"),
         tr("Lines or polygons that fire does not cross, such as roads, rivers and firelines. A "
            "line holds however thin it is.")},
        {compat::kLines, compat::kPolygons});
    algorithm.addNumber(
        {"BARRIER_WIDTH", tr("Barrier width (m)"),
         tr("A line that is wider than a cell does not burn over this width. It also decides whether "
            "flames breach a barrier."),
         Level::Advanced},
        0, {0, kWidestBarrierM});
    algorithm.addField(
        {"BARRIER_WIDTH_FIELD", tr("Barrier width field (m)"),
         tr("Each barrier's own width. Where it is empty, the barrier width applies."), Level::Advanced},
        "BARRIERS");
    algorithm.addField(
        {"BARRIER_TIME", tr("Barrier time field"),
         tr("When each barrier is finished: minutes after the start, or a date and time. Fire that "
            "comes earlier crosses it. Where it is empty, the barrier is always there."),
         Level::Advanced},
        "BARRIERS");
}

void addBreachParameter(Algorithm& algorithm) {
    algorithm.addNumber(
        {"BARRIER_BREACH", tr("Barrier width needed per metre of flame (m)"),
         tr("Fire crosses a barrier that is narrower than this times its flame length. 1.5 is the "
            "usual rule of thumb. Leave it empty for barriers that always hold, as those without a "
            "width do."),
         Level::Advanced},
        {}, {0, 1000});
}

std::vector<Barrier> readBarriers(const Call& call, const WorkingGrid& grid, const WeatherClock& clock,
                                  DateOrder order) {
    if (call.features("BARRIERS") == nullptr) return {};
    const MapFeatures layer = readMapFeatures(
        call, "BARRIERS", {call.text("BARRIER_WIDTH_FIELD"), call.text("BARRIER_TIME")}, &grid);
    const std::vector<double> widthsM = readBarrierWidthsM(call, layer);
    const FeatureTimes times = readFeatureTimes(call, "BARRIER_TIME", layer, kBarrierTime, order);
    if (!clock.dated() && !datedTimes(times).empty())
        fail(tr("BARRIER_TIME holds dates, but the run has none. Give START."));
    const std::optional<double> widthPerFlame = readWidthPerFlame(call);

    std::vector<Barrier> barriers;
    QStringList points;
    QStringList empty;
    QStringList widthless;
    int count = 0;
    std::vector<std::vector<Shape>> shapes = shapesOnGrid(call, layer, grid, widthsM);
    for (std::size_t index = 0; index < shapes.size(); ++index) {
        const std::size_t before = barriers.size();
        for (Shape& shape : shapes[index]) {
            if (shape.kind == Shape::Kind::Points) continue;
            Barrier& barrier = barriers.emplace_back(Barrier{std::move(shape)});
            if (times[index]) barrier.fromMinutes = clock.minutesOf({*times[index]}).front();
            if (widthPerFlame && widthsM[index] > 0) barrier.breachFlameM = widthsM[index] / *widthPerFlame;
        }
        if (barriers.size() > before) {
            ++count;
            if (widthPerFlame && widthsM[index] == 0) widthless << layer.features[index].label;
        } else if (!shapes[index].empty()) {
            points << layer.features[index].label;
        } else if (layer.features[index].geometry.isEmpty()) {
            empty << layer.features[index].label;
        }
    }
    call.info(tr("Barrier features on the DEM: %1.").arg(count));
    if (count == 0)
        call.warn(tr("No line or polygon of %1 lies on the DEM, so it stops nothing.").arg(layer.name));
    warnOfFeatures(call, tr("In %1, these are points, which stop nothing: %2."), layer.name, points);
    warnOfFeatures(call, tr("In %1, these have no geometry, and stop nothing: %2."), layer.name, empty);
    warnOfFeatures(call, tr("In %1, these have no width, and are never breached: %2."), layer.name,
                   widthless);
    return barriers;
}

}  // namespace pyrodesic
