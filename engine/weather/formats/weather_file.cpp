#include "engine/weather/formats/weather_file.h"

#include <algorithm>
#include <utility>

#include "engine/text/strings.h"
#include "engine/weather/formats/farsite_weather.h"
#include "engine/weather/formats/weather_table.h"
#include "engine/weather/formats/windninja.h"

namespace pyrodesic {
namespace {

/// Gives nothing for a file that is in another format, and throws for a faulty one in its own.
using WeatherFormat = std::optional<WeatherFile> (*)(const TextFile&, const std::string& extension,
                                                     const WeatherReading&);

constexpr std::array<WeatherFormat, 3> kWeatherFormats{parseStationList, parseFarsiteWeather,
                                                       parseWeatherTable};

}  // namespace

bool WeatherRecord::sameValues(const WeatherRecord& other) const {
    return std::equal(values_.begin(), values_.end(), other.values_.begin(),
                      [](double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); });
}

void WeatherRecord::complete() {
    WeatherRecord& values = *this;
    if (!has(Quantity::WindSpeed) && has(Quantity::WindU) && has(Quantity::WindV)) {
        const Vec2 toward{values[Quantity::WindU], values[Quantity::WindV]};
        values[Quantity::WindSpeed] = length(toward);
        values[Quantity::WindFrom] = azimuthDeg(-toward);
    }
    if (!has(Quantity::WindFrom))
        values[Quantity::WindFrom] = std::fmod(values[Quantity::WindToward] + 180, 360);
    if (!has(Quantity::WindFrom) && values[Quantity::WindSpeed] == 0) values[Quantity::WindFrom] = 0;
    if (!has(Quantity::Humidity) && has(Quantity::Temperature) && has(Quantity::DewPoint))
        values[Quantity::Humidity] =
            humidityFromDewPoint(values[Quantity::Temperature], values[Quantity::DewPoint]);
    if (!has(Quantity::Humidity) && has(Quantity::Temperature) && has(Quantity::VapourShare) &&
        has(Quantity::Pressure)) {
        values[Quantity::Humidity] = humidityFromVapour(
            values[Quantity::Temperature], values[Quantity::VapourShare], values[Quantity::Pressure]);
    }
    if (values[Quantity::Humidity] > 100) values[Quantity::Humidity] = 100;
}

std::vector<Stamp> Station::stamps() const {
    std::vector<Stamp> times;
    times.reserve(records.size());
    for (const WeatherRecord& record : records) times.push_back(record.time());
    return times;
}

bool WeatherFile::has(Quantity quantity) const {
    return std::any_of(stations.begin(), stations.end(), [&](const Station& station) {
        return std::any_of(station.records.begin(), station.records.end(),
                           [&](const WeatherRecord& record) { return record.has(quantity); });
    });
}

void checkWeatherRows(const std::string& name, std::size_t rows) {
    constexpr std::size_t kMostRows = 300'000;
    if (rows <= kMostRows) return;
    failIn(name, 0,
           "there are " + std::to_string(rows) + " rows, and the limit is " + std::to_string(kMostRows) +
               ". Keep those of the weeks around the run.");
}

WeatherFile parseWeather(const TextFile& file, const std::string& extension, const WeatherReading& reading) {
    if (isOneOf(extension, "fmd fms adj"))
        failIn(file.name, 0, "there is no wind or weather: it is one of FARSITE's files about fuel.");
    for (const WeatherFormat parse : kWeatherFormats) {
        if (std::optional<WeatherFile> weather = parse(file, extension, reading)) return std::move(*weather);
    }
    const std::string_view text = trimmed(file.text);
    failIn(
        file.name, 0,
        "there is no weather. It lacks a header with the columns time, wind_speed and wind_direction, and is "
        "not a FARSITE .wxs, .raws, .wnd, .wtr or .atm file. It begins with " +
            inQuotes(text.substr(0, text.find('\n'))) + ".");
}

}  // namespace pyrodesic
