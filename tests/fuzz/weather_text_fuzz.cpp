// Every text format of weather, from its bytes to the series that a run would use.

#include <cstdlib>

#include "engine/weather/dryness.h"
#include "engine/weather/station_wind.h"
#include "tests/fuzz/fuzz_target.h"

namespace pyrodesic {

void fuzzOne(unsigned choices, std::string_view bytes) {
    constexpr std::array<const char*, 4> kExtensions{"csv", "wnd", "wtr", "atm"};
    const WeatherReading reading{kKnots, static_cast<DateOrder>(choices / 4 % 3), 60};
    const std::vector<WeatherFile> files{
        parseWeather(decodeText("file", bytes), kExtensions[choices % 4], reading)};

    std::vector<StampedInput> inputs;
    for (const Station& station : files[0].stations) inputs.push_back({"file", station.stamps()});
    WeatherNotes notes;
    const WeatherClock clock({}, {}, inputs, 1.8e9, notes);
    WindConvention convention;
    const std::vector<Observations> places = gatherObservations(
        files, clock, [](const StationSite& site) { return site.position; }, WindHeight::TenMetres,
        convention, notes);

    const WeatherScope scope{{10, 10, 30, 30}, {150, 150}, {}, 360};
    Weather weather;
    TimeCurve speeds;
    if (const std::optional<WindTrack> track = stationWind(places, scope, {0, 1}, notes))
        speeds = applyWind(*track, {}, scope, clock, weather, notes);
    DrynessRequest request;
    request.startMoisture = {6, 7, 8};
    request.ffmc = request.bui = request.air = true;
    applyDryness(places, speeds, request, scope, clock, weather, notes);

    for (const Series* series :
         {&weather.moisture1h, &weather.moisture100h, &weather.ffmc, &weather.bui, &weather.humidity}) {
        for (std::size_t band = 0; *series && band < series->minutes.size(); ++band) {
            if (!std::isfinite(series->field->constant(static_cast<int>(band)).value_or(NAN))) std::abort();
        }
    }
}

}  // namespace pyrodesic
