#include "provider/inputs/rate_keys.h"

#include <cmath>

#include "engine/text/strings.h"
#include "provider/core/layers.h"

namespace pyrodesic {
namespace {

/// Ten times the fastest fire known.
constexpr double kFastestRateMMin = 5000;

/// Reads the pairs of a number and a raster that share RATE_STEP and CELLWISE.
class RateReader {
public:
    RateReader(const Call& call, const WorkingGrid& grid) : call_(&call), grid_(&grid) {}

    [[nodiscard]] Series converted(const QString& key, const std::function<float(float)>& convert) const {
        return readSeries(*call_, *grid_, key, call_->positiveNumber("RATE_STEP"),
                          call_->flag("CELLWISE") ? Sampling::Nearest : Sampling::Bilinear, convert);
    }

    /// Refuses values outside [0, limit).
    [[nodiscard]] Series below(const QString& key, double limit) const {
        const QString demand = tr("at least 0 and less than %1").arg(limit);
        const RasterPtr raster = call_->raster(key + "_RASTER");
        if (!raster && static_cast<float>(call_->number(key)) >= limit) call_->refuse(key, demand);
        const QString name = raster ? qString(raster->name()) : key;
        return converted(key, [name, demand, limit](float value) {
            if (value < 0 || value >= limit) {
                fail(tr("There is a value of %1 in %2. Its values must be %3.")
                         .arg(qString(formatNumber(value, 6)), name, demand));
            }
            return value;
        });
    }

private:
    const Call* call_;
    const WorkingGrid* grid_;
};

void warnOfLastBand(const Call& call, const Series& series, double durationMinutes) {
    if (series.minutes.size() < 2 || series.minutes.back() >= durationMinutes * (1 - 1e-6)) return;
    call.warn(tr("The bands of %1 run out at minute %2. The last is held to the end of the run.")
                  .arg(qString(series.name), qString(formatNumber(series.minutes.back()))));
}

}  // namespace

void addRateParameters(Algorithm& algorithm) {
    algorithm.addNumberWithRaster({"RATE_A", tr("Wind term a (m/min)"),
                                   tr("Half the long axis of the wind's ellipse. On flat ground the head "
                                      "runs at a (1 + ε) + h, and the back "
                                      "at a (1 − ε) + h. Ground where a and h are both 0 does not burn.")},
                                  5, {0, kFastestRateMMin});
    algorithm.addNumberWithRaster({"RATE_H", tr("Flame term h (m/min)"),
                                   tr("The part of the speed that is the same in every direction.")},
                                  1, {0, kFastestRateMMin});
    algorithm.addNumberWithRaster({"RATE_SLOPE", tr("Slope term h′ (m/min)"),
                                   tr("The speed gains this times the sine of the angle at which the fire "
                                      "climbs. Leave it empty for h."),
                                   Level::Advanced},
                                  {}, {0, kFastestRateMMin});
    algorithm.addNumberWithRaster({"ECCENTRICITY", tr("Eccentricity ε"),
                                   tr("Of the wind's ellipse: 0 for calm air, and always less than 1.")},
                                  0, {0, 1});
    algorithm.addNumberWithRaster({"HEADING", tr("Heading (degrees)"),
                                   tr("Toward which the head runs, clockwise from the grid's north.")},
                                  90, {-360, 360});
    algorithm.addNumber(
        {"RATE_STEP", tr("Time between bands (minutes)"),
         tr("Band 1 is minute 0. Values change linearly between bands, and the last is held."),
         Level::Advanced},
        60, {0});
    algorithm.addFlag(
        {"CELLWISE", tr("Rasters are constant within each cell"),
         tr("As a fuel map is, so that the fire refracts at their edges. Otherwise they are samples of "
            "a smooth field."),
         Level::Advanced});
}

Rates readRates(const Call& call, const Ground& ground, double durationMinutes) {
    const RateReader reader(call, ground.grid);
    Rates rates;
    rates.heights = ground.heights;
    rates.a = reader.below("RATE_A", kFastestRateMMin);
    rates.h = reader.below("RATE_H", kFastestRateMMin);
    rates.hSlope = reader.below("RATE_SLOPE", kFastestRateMMin);
    rates.eccentricity = reader.below("ECCENTRICITY", 1);
    rates.headingX =
        reader.converted("HEADING", [](float deg) { return static_cast<float>(std::sin(radians(deg))); });
    rates.headingY =
        reader.converted("HEADING", [](float deg) { return static_cast<float>(std::cos(radians(deg))); });
    rates.cellwise = call.flag("CELLWISE");
    for (const Series* series : {&rates.a, &rates.h, &rates.hSlope, &rates.eccentricity, &rates.headingX})
        warnOfLastBand(call, *series, durationMinutes);
    return rates;
}

}  // namespace pyrodesic
