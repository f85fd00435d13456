#pragma once

#include <optional>

#include "engine/weather/wind_track.h"
#include "provider/inputs/weather_layers.h"

namespace pyrodesic {

/// How a direction is measured. In the order of the WIND_ANGLES key.
enum class WindAngles : std::uint8_t { From, Toward, AnticlockwiseFromEast };

/// What the user says about wind grids that do not.
struct WindGridDefaults {
    Unit unit = kKilometresPerHour;
    /// `TrueNorth` or `OwnGrid`.
    WindAxes axes = WindAxes::TrueNorth;
    double stepMinutes = 60;
    /// For a speed or a direction that has no raster.
    double speed = 0;
    double fromDeg = 270;
    WindAngles angles = WindAngles::From;
};

/// Wind as rasters through time, before the run's clock is known.
class WindGrids {
public:
    /// Pairs the layers by time: U with V, or speeds with directions. Of the latter, one list may be empty.
    /// Layers without times are `stepMinutes` apart. The notes must outlive the object and its track.
    WindGrids(std::string name, std::vector<WeatherLayer> first, std::vector<WeatherLayer> second,
              bool components, const WindGridDefaults& defaults, WeatherNotes& notes);

    /// The format's own ways, where the layers cannot tell them.
    void setHolding(bool holds) { convention_.holds = holds; }

    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] StampedInput times() const { return {name_, times_}; }
    [[nodiscard]] WindTrack track(const WeatherClock& clock, const WorkingGrid& grid) const;

private:
    void pairByTime();
    void readConvention();
    [[nodiscard]] WindFields load(const std::vector<std::size_t>& steps, const WorkingGrid& grid) const;
    /// From a layer's values to m/s at the convention's height.
    [[nodiscard]] double scaleOf(const WeatherLayer* layer) const;
    [[nodiscard]] WindAxes axes() const;
    [[nodiscard]] WindAngles anglesOf(const WeatherLayer* directions) const;

    std::string name_;
    /// One for each time, or none.
    std::vector<WeatherLayer> first_;
    std::vector<WeatherLayer> second_;
    std::vector<Stamp> times_;
    bool components_;
    WindGridDefaults defaults_;
    WindConvention convention_;
    WeatherNotes* notes_;
};

/// Of the layers that hold the quantity near the ground: those of the height that suits it best, in order of
/// time, and of the newest forecast for each time.
std::vector<WeatherLayer> bestLayers(const std::vector<WeatherLayer>& layers, Quantity quantity,
                                     WeatherNotes& notes);

/// The wind among the layers of a forecast. Nothing if it has none; an InputError if it has only half.
std::optional<WindGrids> forecastWind(const std::string& name, const std::vector<WeatherLayer>& layers,
                                      const WindGridDefaults& defaults, WeatherNotes& notes);

/// The bands of a raster that the user gave for the quantity: all, unless they say that only some hold it.
std::vector<WeatherLayer> layersFor(const RasterPtr& raster, Quantity quantity, WeatherNotes& notes);

}  // namespace pyrodesic
