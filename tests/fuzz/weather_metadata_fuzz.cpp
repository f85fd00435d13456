// The short texts and headers around weather: band metadata, GRIB's flags, times, burn periods and file
// names.

#include "engine/text/strings.h"
#include "engine/weather/burn_periods.h"
#include "engine/weather/formats/forecast_band.h"
#include "engine/weather/formats/windninja.h"
#include "tests/fuzz/fuzz_target.h"

namespace pyrodesic {

void fuzzOne(unsigned choices, std::string_view bytes) {
    gribWindAxes(bytes);
    windNinjaPairOf(std::string(bytes));
    parseOffset(bytes);

    WeatherNotes notes;
    std::optional<Stamp> start =
        parseStamp(bytes.substr(0, bytes.find('\n')), static_cast<DateOrder>(choices % 3));
    if (start && start->kind > Stamp::Kind::Local) start.reset();
    const WeatherClock clock(start, {}, {}, 1.8e9, notes);
    allowingRefusal([&] { dailyBurnPeriods(bytes.substr(bytes.find('\n') + 1), clock, 3000); });

    BandMetadata items;
    for (const std::string_view line : split(bytes, '\n'))
        items[std::string(line.substr(0, line.find('=')))] = line.substr(line.find('=') + 1);
    const ForecastBand band = describeBand(items, items, "file");
    if (band.quantity) findUnit(*band.quantity, band.unitText);
}

}  // namespace pyrodesic
