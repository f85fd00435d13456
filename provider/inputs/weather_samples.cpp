#include "provider/inputs/weather_samples.h"

#include <algorithm>
#include <map>

#include "engine/text/strings.h"
#include "provider/inputs/wind_grids.h"

namespace pyrodesic {
namespace {

constexpr double kMostMinutesBefore = 30 * 1440;

/// Those within the span, and the next on either side.
std::vector<WeatherLayer> layersAround(std::vector<WeatherLayer> layers, const WeatherClock& clock,
                                       double from, double to) {
    std::vector<Stamp> stamps;
    for (const WeatherLayer& layer : layers) {
        if (!layer.about.time) return {};
        stamps.push_back(*layer.about.time);
    }
    const std::vector<double> minutes = clock.minutesOf(stamps);
    const std::ptrdiff_t first = std::upper_bound(minutes.begin(), minutes.end(), from) - minutes.begin();
    const std::ptrdiff_t last = std::lower_bound(minutes.begin(), minutes.end(), to) - minutes.begin();
    return {layers.begin() + std::max<std::ptrdiff_t>(first - 1, 0),
            layers.begin() + std::min(last + 1, static_cast<std::ptrdiff_t>(layers.size()))};
}

/// In the engine's unit; NaN where a layer has none at the anchor.
std::vector<double> valuesAtAnchor(const std::vector<WeatherLayer>& layers, Quantity quantity,
                                   const WorkingGrid& grid) {
    std::vector<FieldBand> bands;
    for (const WeatherLayer& layer : layers) bands.push_back({layer.open()});
    const FieldPtr field = rasterField(grid, std::move(bands), Sampling::Bilinear);
    const Cell cell = grid.grid.cellAt(grid.anchor);
    std::vector<double> values;
    for (const WeatherLayer& layer : layers) {
        const std::optional<Unit> unit = findUnit(quantity, layer.about.unitText);
        const double raw = field->read({cell.column, cell.row, 1, 1}, static_cast<int>(values.size()))[0];
        values.push_back(unit.value_or(Unit{}).convert(raw));
        // Packing leaves dry cells a hair below zero.
        if (values.back() < 0 && values.back() > -0.01) values.back() = 0;
        const bool unitKnown =
            unit || (quantity == Quantity::Humidity && nameKey(layer.about.unitText).empty());
        if (isWind(quantity) && !(unitKnown && isPlausible(quantity, values.back()))) values.back() = NAN;
        if (!std::isnan(values.back()) && !(unitKnown && isPlausible(quantity, values.back()))) {
            failIn(
                layer.name, 0,
                "the " + nameOf(quantity) + " is " + formatNumber(raw) + " in the unit " +
                    inQuotes(layer.about.unitText) +
                    ", which cannot be used. Correct the file's units, or turn MOISTURE_FROM_WEATHER off.");
        }
    }
    return values;
}

/// Models add rain up from the start of the forecast or of some shorter span. This leaves each layer with the
/// rain since the layer before.
void takeRainApart(const std::vector<WeatherLayer>& layers, std::vector<double>& amounts) {
    std::map<double, double> totals{{-HUGE_VAL, 0}};
    for (std::size_t i = 0; i < layers.size(); ++i) {
        if (std::isnan(amounts[i])) continue;
        const double now = layers[i].about.time.value_or(Stamp{}).clockSeconds();
        const double before = totals.rbegin()->second;
        const double base = std::prev(totals.upper_bound(layers[i].about.summedSince.value_or(now)))->second;
        totals[now] = std::max(before, base + amounts[i]);
        amounts[i] = totals[now] - before;
    }
}

}  // namespace

WeatherFile sampleForecast(const std::string& name, const std::vector<WeatherLayer>& layers, bool withWind,
                           const WorkingGrid& grid, const WeatherClock& clock, double durationMinutes,
                           WeatherNotes& notes) {
    std::vector<Quantity> quantities{Quantity::Temperature, Quantity::Humidity, Quantity::DewPoint,
                                     Quantity::Rain, Quantity::RainRate};
    const bool plainHumidity = std::any_of(layers.begin(), layers.end(), [](const WeatherLayer& layer) {
        return layer.about.quantity == Quantity::Humidity || layer.about.quantity == Quantity::DewPoint;
    });
    if (!plainHumidity) quantities.insert(quantities.end(), {Quantity::VapourShare, Quantity::Pressure});
    if (withWind)
        quantities.insert(quantities.end(), {Quantity::WindSpeed, Quantity::WindU, Quantity::WindV});
    std::map<double, WeatherRecord> records;
    for (const Quantity quantity : quantities) {
        const std::vector<WeatherLayer> chosen =
            layersAround(bestLayers(layers, quantity, notes), clock, -kMostMinutesBefore, durationMinutes);
        std::vector<double> values = valuesAtAnchor(chosen, quantity, grid);
        if (quantity == Quantity::Rain) takeRainApart(chosen, values);
        for (std::size_t i = 0; i < chosen.size(); ++i) {
            const Stamp time = chosen[i].about.time.value_or(Stamp{});
            records.try_emplace(time.clockSeconds() - time.offsetSeconds, time).first->second[quantity] =
                values[i];
        }
    }
    WeatherFile file;
    file.name = name;
    Station& station = file.stations.emplace_back();
    for (auto& [seconds, record] : records) {
        record.complete();
        // Without a direction it is not taken for the wind that drives the fire.
        record[Quantity::WindFrom] = NAN;
        station.records.push_back(record);
    }
    return file;
}

}  // namespace pyrodesic
