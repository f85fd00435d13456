#include "engine/weather/dryness.h"

#include <algorithm>

#include "engine/text/strings.h"
#include "engine/weather/fire_weather_codes.h"

namespace pyrodesic {
namespace {

/// In percent, °C or units of a code. It changes a rate of spread by well under 1%.
constexpr double kDrynessTolerance = 0.03;

std::string rangeOfSeries(const Series& series) {
    std::vector<float> values;
    for (std::size_t band = 0; band < series.minutes.size(); ++band)
        values.push_back(series.field->constant(static_cast<int>(band)).value_or(0));
    const auto [least, most] = std::minmax_element(values.begin(), values.end());
    return formatRange(*least, *most);
}

class Dryness {
public:
    Dryness(const std::vector<Observations>& places, const WeatherScope& scope, const WeatherClock& clock,
            WeatherNotes& notes)
        : places_(places), scope_(scope), clock_(clock), notes_(notes) {}

    void applyMoisture(const std::array<double, 3>& start, Weather& weather) {
        constexpr std::array<Quantity, 3> kClasses{Quantity::Moisture1h, Quantity::Moisture10h,
                                                   Quantity::Moisture100h};
        constexpr std::array<double, 3> kLagHours{1, 10, 100};
        const std::array<Series*, 3> series{&weather.moisture1h, &weather.moisture10h, &weather.moisture100h};
        std::vector<std::string> ranges;
        for (std::size_t i = 0; i < series.size(); ++i) {
            *series[i] = given(kClasses[i]);
            if (!*series[i] && air())
                *series[i] = seriesOf(
                    kClasses[i], deadFuelMoisture(*air_, kLagHours[i], start[i], scope_.durationMinutes));
            if (*series[i])
                ranges.push_back(formatNumber(kLagHours[i]) + " h " + rangeOfSeries(*series[i]) + "%");
        }
        if (ranges.empty()) return;
        notes_.tell("Dead fuel moisture follows the weather: " + joined(ranges, ", ") + "." +
                    (air_ ? " The values that were set hold at " + airStart() + "." : "") +
                    " MOISTURE_FROM_WEATHER turns this off.");
    }

    Series ffmc(const DrynessRequest& request, const TimeCurve& windMps, WindHeight height) {
        Series series = given(Quantity::Ffmc);
        if (!series && air()) {
            const TimeCurve& own = nearest(Quantity::WindSpeed);
            air_->windMps = own.empty() ? windMps : own;
            for (double& speed : air_->windMps.values)
                speed *= height == WindHeight::TwentyFeet ? kTenMetreOverTwentyFootWind : 1;
            const double start = startCode(request.startFfmc, "FFMC", 85);
            series = seriesOf(Quantity::Ffmc, ffmcThroughTime(*air_, start, scope_.durationMinutes));
        }
        if (series) notes_.tell("FFMC from the weather: " + rangeOfSeries(series) + ".");
        return series;
    }

    Series bui(const DrynessRequest& request) {
        Series series = given(Quantity::Bui, true);
        DailyCodes codes{nearest(Quantity::Dmc), nearest(Quantity::Dc)};
        if (!series && (codes.dmc.empty() || codes.dc.empty()) && air()) {
            const double dmc = startCode(request.startDmc, "DMC", 6);
            codes = dailyCodes(*air_, dmc, startCode(request.startDc, "DC", 15), scope_.durationMinutes,
                               clock_, request.lonLat.x, request.lonLat.y);
        }
        if (!series && !codes.dmc.empty() && !codes.dc.empty()) {
            TimeCurve index;
            for (const double minutes : codes.dmc.minutes)
                index.add(minutes, buildupIndex(codes.dmc.at(minutes, true), codes.dc.at(minutes, true)));
            series = seriesOf(Quantity::Bui, index, true);
            notes_.tell("DMC " + formatNumber(codes.dmc.at(0, true), 1) + " and DC " +
                        formatNumber(codes.dc.at(0, true), 1) + " at the start.");
        }
        if (series) notes_.tell("BUI from the weather: " + rangeOfSeries(series) + ".");
        return series;
    }

    /// The quantity as the nearest place gives it; null if none does.
    Series given(Quantity quantity, bool hold = false) {
        const Observations* place = nearestWith(places_, quantity, scope_.anchor);
        if (place == nullptr) return {};
        checkSpanOf(*place, quantity);
        return seriesOf(quantity, (*place)[quantity], hold);
    }

private:
    [[nodiscard]] TimeCurve nearest(Quantity quantity) const {
        const Observations* place = nearestWith(places_, quantity, scope_.anchor);
        return place == nullptr ? TimeCurve{} : (*place)[quantity];
    }

    [[nodiscard]] Series seriesOf(Quantity quantity, const TimeCurve& curve, bool hold = false) const {
        return seriesOfCurve("the weather's " + nameOf(quantity), curve, scope_.durationMinutes,
                             kDrynessTolerance, hold);
    }

    void checkSpanOf(const Observations& place, Quantity quantity) {
        // The same times as the wind's have had their warning.
        if (place[quantity].minutes == place[Quantity::WindU].minutes && windChecked()) return;
        checkTimeSpan("The " + nameOf(quantity) + " of " + place.name, place[quantity].minutes, true,
                      scope_.durationMinutes, clock_, notes_);
    }

    [[nodiscard]] bool windChecked() const {
        return std::any_of(notes_.warnings.begin(), notes_.warnings.end(), [&](const std::string& warning) {
            return places_.size() == 1 && startsWith(warning, "The wind of " + places_[0].name);
        });
    }

    /// Makes `air_`, if there are temperature and humidity.
    bool air() {
        if (air_) return true;
        const Observations* warm = nearestWith(places_, Quantity::Temperature, scope_.anchor);
        const Observations* humid = nearestWith(places_, Quantity::Humidity, scope_.anchor);
        if (warm == nullptr || humid == nullptr) {
            if (warm != humid) {
                notes_.tell("The weather has " +
                            std::string(warm != nullptr ? "temperature but no humidity"
                                                        : "humidity but no temperature") +
                            ", so the fuel's dryness does not follow it.");
            }
            return false;
        }
        checkSpanOf(*humid, Quantity::Humidity);
        if ((*warm)[Quantity::Temperature].minutes != (*humid)[Quantity::Humidity].minutes)
            checkSpanOf(*warm, Quantity::Temperature);
        air_ = AirCurves{
            (*warm)[Quantity::Temperature], (*humid)[Quantity::Humidity], nearest(Quantity::Rain), {}};
        if (air_->rainMm.empty()) notes_.tell("No rain was read from the weather, so none is assumed.");
        return true;
    }

    [[nodiscard]] std::string airStart() const {
        const double minutes = std::min(0.0, air_->temperatureC.minutes.front());
        return minutes == 0 ? "the start" : clock_.format(minutes) + ", where the weather begins";
    }

    double startCode(std::optional<double> given, const std::string& code, double standard) {
        if (given) return *given;
        notes_.warn("The " + code + " is computed from the standard spring value " + formatNumber(standard) +
                    " at " + airStart() + ". Set START_" + code +
                    " to the true value, or the fuel may be much too moist.");
        return standard;
    }

    const std::vector<Observations>& places_;
    const WeatherScope& scope_;
    const WeatherClock& clock_;
    WeatherNotes& notes_;
    std::optional<AirCurves> air_;
};

}  // namespace

void applyDryness(const std::vector<Observations>& places, const TimeCurve& windMps,
                  const DrynessRequest& request, const WeatherScope& scope, const WeatherClock& clock,
                  Weather& weather, WeatherNotes& notes) {
    Dryness dryness(places, scope, clock, notes);
    if (request.startMoisture) dryness.applyMoisture(*request.startMoisture, weather);
    if (request.ffmc) weather.ffmc = dryness.ffmc(request, windMps, weather.windHeight);
    if (request.bui) weather.bui = dryness.bui(request);
    if (request.air) {
        weather.temperature = dryness.given(Quantity::Temperature);
        weather.humidity = dryness.given(Quantity::Humidity);
    }
}

}  // namespace pyrodesic
