#include "engine/ensemble/fingerprint.h"

#include <cmath>
#include <sstream>

#include "engine/core/input_error.h"
#include "engine/ensemble/digest.h"
#include "engine/ensemble/shared_fields.h"
#include "engine/front/shape_cells.h"

namespace pyrodesic {
namespace {

constexpr double kMostValuesToDigest = 16e6;

std::string textOfDigest(const Digest& digest) {
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text << '#' << std::hex << digest.value();
    return text.str();
}

void digestShape(const Shape& shape, Digest& digest) {
    digest.addWhole(static_cast<std::uint32_t>(shape.kind)).addWhole(shape.paths.size());
    for (const Path& path : shape.paths) {
        digest.addWhole(path.size());
        for (const Vec2 point : path) digest.addNumber(narrow(point).x).addNumber(narrow(point).y);
    }
}

/// Windows of about `cells` cells in all, or the whole grid if that is no more.
std::vector<Window> windowsToDigest(const Grid& grid, Cell anchor, double cells) {
    constexpr int kSide = 8 * kTileSide;
    Window dense = grid.window();
    std::vector<Window> windows;
    if (static_cast<double>(dense.size()) > cells) {
        dense = overlapOf(
            dense, Window{anchor.column, anchor.row, 1, 1}.grown(static_cast<int>(std::sqrt(cells) / 2)));
        // Each of these costs a block of the file, however small it is.
        const int steps = static_cast<int>(std::sqrt(cells) / kSide);
        for (int i = 0; i < steps * steps; ++i) {
            const int row = i / steps;
            windows.push_back(tileWindow({static_cast<int>((i % steps + 0.5) / steps * grid.columns),
                                          static_cast<int>((row + 0.5) / steps * grid.rows)}));
        }
    }
    for (int row = 0; row < dense.rows; row += kSide) {
        for (int column = 0; column < dense.columns; column += kSide)
            windows.push_back(overlapOf(dense, {dense.column + column, dense.row + row, kSide, kSide}));
    }
    return windows;
}

/// A field and the digest that it goes into.
struct DigestedField {
    Digest* digest;
    const Field* field;
    int bands;
    /// Its share of `kMostValuesToDigest`.
    double share;
};

bool digestField(const DigestedField& one, const Grid& grid, Cell anchor, const Progress& progress) {
    const std::vector<Window> windows =
        windowsToDigest(grid, anchor, kMostValuesToDigest * one.share / one.bands);
    for (int band = 0; band < one.bands; ++band) {
        try {
            if (const std::optional<float> value = one.field->constant(band)) {
                one.digest->addNumber(*value);
                continue;
            }
            for (const Window& window : windows) {
                if (!carryOn(progress, static_cast<double>(band) / one.bands)) return false;
                for (const float value : one.field->read(window, band)) one.digest->addNumber(value);
            }
        } catch (const InputError&) {
            // A fault far from the fire stops no run.
            one.digest->addWhole(0);
        }
    }
    return true;
}

void digestEvents(const Ensemble& ensemble, std::map<std::string, Digest>& digests) {
    Digest& ignitions = digests["IGNITION"];
    for (const IgnitionFeature& feature : ensemble.ignitions) {
        ignitions.addNumber(static_cast<float>(feature.weight)).addWhole(feature.parts.size());
        for (const Ignition& part : feature.parts)
            digestShape(part.shape, ignitions.addNumber(static_cast<float>(part.minutes)));
    }
    for (const Barrier& barrier : ensemble.scenario.barriers) {
        digestShape(barrier.shape, digests["BARRIERS"]
                                       .addNumber(static_cast<float>(barrier.fromMinutes))
                                       .addNumber(static_cast<float>(barrier.breachFlameM)));
    }
}

}  // namespace

std::string digestText(std::string_view bytes) { return textOfDigest(Digest().addBytes(bytes)); }

std::optional<Fingerprint> fingerprintOf(const Ensemble& ensemble, Vec2 anchor, const Progress& progress) {
    std::map<std::string, Digest> digests;
    std::vector<DigestedField> fields;
    const auto addLayer = [&](const std::string& key, const MapLayer& layer) {
        if (layer) fields.push_back({&digests[key].addNumber(layer.scale), layer.field.get(), 1, 1});
    };
    const auto addSeries = [&](Digest& digest, const Series& series, double share) {
        digest.addWhole(series ? series.minutes.size() : 0).addWhole(series.hold ? 1 : 0);
        for (const double minutes : series.minutes) digest.addNumber(static_cast<float>(minutes));
        if (series)
            fields.push_back({&digest, series.field.get(), static_cast<int>(series.minutes.size()), share});
    };

    const FuelInputs& landscape = ensemble.weathers.front().fuel;
    addLayer("DEM", {"", landscape.heights});
    addLayer("FUEL", landscape.codes);
    for (std::size_t part = 0; part < kCanopyKeys.size(); ++part)
        addLayer(kCanopyKeys[part], landscape.canopy[part]);
    for (std::size_t condition = 0; condition < kConditionCount; ++condition) {
        const std::string key = infoOf(static_cast<Condition>(condition)).key;
        if (const Series& series = landscape.conditionRasters[condition])
            addSeries(digests[key + "_RASTER"], series, 1);
    }
    Digest& weathers = digests["the weather"];
    for (const WeatherScenario& scenario : ensemble.weathers) {
        const Weather& weather = scenario.fuel.weather;
        weathers.addNumber(static_cast<float>(scenario.weight))
            .addWhole(static_cast<std::uint32_t>(weather.windHeight));
        for (const float condition : scenario.fuel.conditions) weathers.addNumber(condition);
        for (const Period& period : weather.burnPeriods.value_or(std::vector<Period>()))
            weathers.addNumber(static_cast<float>(period.startMinutes))
                .addNumber(static_cast<float>(period.endMinutes));
        for (const Series* series : seriesOfWeather(weather))
            addSeries(weathers, *series, 1 / static_cast<double>(ensemble.weathers.size()));
    }
    digestEvents(ensemble, digests);

    for (std::size_t i = 0; i < fields.size(); ++i) {
        const Progress part = [&](double share) {
            return carryOn(progress, (static_cast<double>(i) + share) / static_cast<double>(fields.size()));
        };
        if (!digestField(fields[i], ensemble.grid, ensemble.grid.cellAt(anchor), part)) return std::nullopt;
    }
    Fingerprint fingerprint;
    for (const auto& [key, digest] : digests) fingerprint[key] = textOfDigest(digest);
    return fingerprint;
}

}  // namespace pyrodesic
