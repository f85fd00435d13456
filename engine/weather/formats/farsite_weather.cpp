#include "engine/weather/formats/farsite_weather.h"

#include <algorithm>
#include <map>
#include <utility>

#include "engine/text/strings.h"
#include "engine/weather/formats/daily_weather.h"
#include "engine/weather/formats/windninja.h"

namespace pyrodesic {
namespace {

constexpr std::size_t kMostFarsiteDays = 3660;

/// A line such as "RAWS: 249" and the rows of values below it.
struct FarsiteSection {
    int line = 0;
    std::string value;
    std::vector<WordLine> rows;
};

/// By the `nameKey` of their keyword. Rows above every keyword are under "", whose value is the units line.
using FarsiteSections = std::map<std::string, FarsiteSection>;

bool isFarsiteKeyword(const std::string& word) {
    const std::string key = nameKey(word.substr(0, word.find(':')));
    const bool capitals = word.size() > 1 && contains(word, "_") && !isDigit(word[0]) &&
                          std::none_of(word.begin(), word.begin() + 2, [](char c) { return c >= 'a'; });
    return contains(word, ":") && (capitals || startsWith(key, "raws") || startsWith(key, "farsite") ||
                                   isOneOf(key, "winddata winddataunits weatherdata weatherdataunits"));
}

FarsiteSections sectionsOf(const TextFile& file) {
    FarsiteSections sections;
    std::string current;
    for (WordLine& line : wordLines(file)) {
        const std::string& first = line.words[0];
        if (isFarsiteKeyword(first)) {
            const std::string text = joined(line.words, " ");
            const std::size_t colon = text.find(':');
            const std::string key = nameKey(text.substr(0, colon));
            sections[key].line = line.line;
            sections[key].value = trimmed(std::string_view(text).substr(colon + 1));
            current = startsWith(key, "raws") ? "raws" : key;
        } else if (isOneOf(nameKey(first), "english metric") && sections[current].rows.empty()) {
            sections[""] = {line.line, first, std::move(sections[""].rows)};
        } else if (parseNumber(first) || (!sections[current].rows.empty() && line.words.size() > 4)) {
            // Other lines are titles and column names, but a faulty row among the data must not pass for one.
            sections[current].rows.push_back(std::move(line));
        }
    }
    return sections;
}

class FarsiteReader {
public:
    FarsiteReader(const TextFile& file, FarsiteSections sections)
        : file_(file), sections_(std::move(sections)) {
        weather_.name = file.name;
        weather_.wind.holds = true;
    }

    WeatherFile read(const std::string& extension) {
        for (const auto& [keyword, section] : sections_) checkWeatherRows(file_.name, section.rows.size());
        const std::vector<WordLine>& bare = sections_[""].rows;
        const std::string kind = kindOf(bare, extension);
        if (kind == "atm") readGridList(bare);
        readStream(kind == "wxs" ? bare : sections_["raws"].rows);
        readWinds(kind == "wnd" ? bare : sections_["winddata"].rows);
        readDays(kind == "wtr" ? bare : sections_["weatherdata"].rows);
        for (const char* key : {"rawsfile", "farsiteatmfile"}) {
            if (!sections_[key].value.empty()) weather_.links.push_back(sections_[key].value);
        }
        if (weather_.stations.empty() && weather_.grids.empty() && weather_.links.empty())
            failIn(file_.name, 0, "there are no rows of weather or wind.");
        if (sections_.count("farsitestarttime") > 0 || !weather_.links.empty()) {
            weather_.format = "a FARSITE inputs file";
            weather_.warnings.push_back("Only the weather is read from " + file_.name +
                                        ". Set START, DURATION, BURN_PERIOD and the fuel moisture yourself.");
        }
        return std::move(weather_);
    }

private:
    static std::string kindOf(const std::vector<WordLine>& rows, const std::string& extension) {
        if (rows.empty()) return "";
        if (isOneOf(extension, "wnd wtr atm wxs")) return extension;
        const std::vector<std::string>& words = rows[0].words;
        if (words.size() > 3 && !parseNumber(words[3])) return "atm";
        if (extension == "raws" || words[0].size() == 4) return "wxs";
        return words.size() <= 6 ? "wnd" : "wtr";
    }

    /// Sets the units of the rows that follow: English unless the keyword or the units line says otherwise.
    void useUnits(const std::string& keyword, bool ofWind) {
        const FarsiteSection& units = sections_[sections_[keyword].value.empty() ? "" : keyword];
        metric_ = nameKey(units.value) == "metric";
        if (!metric_ && !units.value.empty() && nameKey(units.value) != "english")
            failIn(file_.name, units.line,
                   "the units are " + inQuotes(units.value) + ", but must be English or Metric.");
        if (units.value.empty()) {
            weather_.warnings.push_back(
                "No line states the units of " + file_.name +
                ", so they are FARSITE's default: mph at 20 ft, °F and inches. A first "
                "line METRIC means km/h at 10 m, °C and mm.");
        }
        if (!ofWind) return;
        const WindHeight height = metric_ ? WindHeight::TenMetres : WindHeight::TwentyFeet;
        if (weather_.wind.height.value_or(height) != height)
            failIn(file_.name, units.line, "there is wind in both English and metric units. Keep one.");
        weather_.wind.unit = speedUnit();
        weather_.wind.height = height;
    }

    [[nodiscard]] Unit speedUnit() const { return metric_ ? kKilometresPerHour : kMilesPerHour; }
    [[nodiscard]] Unit temperatureUnit() const { return metric_ ? kCelsius : kFahrenheit; }

    [[nodiscard]] double valueAt(const WordLine& row, std::size_t index, Quantity quantity,
                                 const Unit& unit = {}) const {
        if (quantity == Quantity::WindFrom && index < row.words.size()) {
            if (const std::optional<double> point = parseCompassPoint(row.words[index])) return *point;
        }
        const double value = unit.convert(numberAt(file_, row, index, "the " + nameOf(quantity)));
        if (!isPlausible(quantity, value)) {
            failIn(file_.name, row.line,
                   "the " + nameOf(quantity) + " is " + inQuotes(row.words[index]) + ", but must lie " +
                       plausibleRange(quantity, unit) + ".");
        }
        return value;
    }

    [[nodiscard]] int wholeAt(const WordLine& row, std::size_t index, const std::string& what) const {
        const double value = numberAt(file_, row, index, what);
        if (value < 0 || value > 9999 || value != std::floor(value))
            failIn(file_.name, row.line, inQuotes(row.words[index]) + " cannot be " + what + ".");
        return static_cast<int>(value);
    }

    [[nodiscard]] int hhmmAt(const WordLine& row, std::size_t index) const {
        if (index < row.words.size() && contains(row.words[index], ":")) {
            const int minutes = static_cast<int>(parseTimeOfDay(row.words[index]).value_or(-60) / 60);
            if (minutes >= 0) return minutes / 60 * 100 + minutes % 60;
        }
        const int hhmm = wholeAt(row, index, "the time");
        if (hhmm > 2400 || hhmm % 100 > 59)
            failIn(file_.name, row.line,
                   "the time is " + inQuotes(row.words[index]) + ", but must be HHMM, like 1330.");
        return hhmm;
    }

    /// Some converters pad the hours 3, 6 and 9 to 0003, 0006 and 0009, beside 1200 and 1500. Such a file has
    /// no other time before 1000, and no other minutes.
    void lookForPaddedHours(const std::vector<WordLine>& rows, std::initializer_list<std::size_t> columns) {
        bool padded = false;
        bool whole = false;
        bool others = false;
        for (const WordLine& row : rows) {
            for (const std::size_t column : columns) {
                const int hhmm = hhmmAt(row, column);
                padded = padded || (hhmm > 0 && hhmm < 10);
                whole = whole || hhmm >= 1000;
                others = others || (hhmm >= 10 && (hhmm < 1000 || hhmm % 100 != 0));
            }
        }
        paddedHours_ = padded && whole && !others;
        if (paddedHours_) {
            weather_.warnings.push_back("Times such as 0006 in " + file_.name +
                                        " are read as hours (06:00), since it has no others before 10:00.");
        }
    }

    [[nodiscard]] double secondsAt(const WordLine& row, std::size_t index) const {
        const int hhmm = hhmmAt(row, index);
        const int hours = hhmm / 100;
        return paddedHours_ && hhmm < 10 ? hhmm * 3600.0 : hours * 3600.0 + hhmm % 100 * 60.0;
    }

    /// The midnight of the date that begins a row.
    Stamp dayAt(const WordLine& row, bool withYear) {
        const std::size_t month = withYear ? 1 : 0;
        Stamp day;
        day.kind = withYear ? Stamp::Kind::Local : Stamp::Kind::Yearless;
        day.date = {withYear ? wholeAt(row, 0, "the year") : 2000, wholeAt(row, month, "the month"),
                    wholeAt(row, month + 1, "the day")};
        if (!isValid(day.date)) {
            failIn(file_.name, row.line,
                   inQuotes(joined(row.words, " ")) +
                       " must begin with a date: " + (withYear ? "year, " : "") + "month, day.");
        }
        if (!withYear) day.date.year = 0;
        if (before_) carryOver(*before_, day);
        before_ = day;
        return day;
    }

    Stamp timeAt(const WordLine& row, bool withYear) {
        Stamp time = dayAt(row, withYear);
        time.seconds = secondsAt(row, withYear ? 3 : 2);
        return time;
    }

    void checkWidth(const WordLine& row, std::size_t most, const std::string& columns) const {
        if (row.words.size() <= most) return;
        failIn(
            file_.name, row.line,
            "there are " + std::to_string(row.words.size()) + " values, but the format has " + columns + ".");
    }

    std::vector<WeatherRecord>& beginStation(const std::string& format) {
        weather_.format = format;
        before_.reset();
        return weather_.stations.emplace_back().records;
    }

    /// A row that lacks a value would shift the rest into the wrong columns.
    void checkSameWidth(const std::vector<WordLine>& rows) const {
        for (const WordLine& row : rows) {
            if (row.words.size() == rows[0].words.size()) continue;
            failIn(file_.name, row.line,
                   "there are " + std::to_string(row.words.size()) + " values, but " +
                       std::to_string(rows[0].words.size()) + " in line " + std::to_string(rows[0].line) +
                       ". Every row must have the same columns.");
        }
    }

    void readStream(const std::vector<WordLine>& rows) {
        if (rows.empty()) return;
        useUnits("rawsunits", true);
        checkSameWidth(rows);
        checkWidth(rows[0], 10,
                   "year, month, day, time, temperature, humidity, rain, speed, direction and cloud");
        lookForPaddedHours(rows, {3});
        std::vector<WeatherRecord>& records = beginStation("a FARSITE weather stream");
        for (const WordLine& row : rows) {
            WeatherRecord& record = records.emplace_back(timeAt(row, true));
            record[Quantity::Temperature] = valueAt(row, 4, Quantity::Temperature, temperatureUnit());
            record[Quantity::Humidity] = valueAt(row, 5, Quantity::Humidity);
            record[Quantity::Rain] = valueAt(row, 6, Quantity::Rain, metric_ ? kMillimetres : kInches);
            record[Quantity::WindSpeed] = valueAt(row, 7, Quantity::WindSpeed, speedUnit());
            record[Quantity::WindFrom] = valueAt(row, 8, Quantity::WindFrom);
            record.complete();
        }
        const std::optional<double> promised = parseNumber(sections_["raws"].value);
        if (promised && *promised != static_cast<double>(rows.size())) {
            weather_.warnings.push_back("There are " + std::to_string(rows.size()) + " rows in " +
                                        file_.name + ", whose header promises " + formatNumber(*promised) +
                                        ". All are read.");
        }
    }

    void readWinds(const std::vector<WordLine>& rows) {
        if (rows.empty()) return;
        useUnits("winddataunits", true);
        checkSameWidth(rows);
        checkWidth(rows[0], 6, "month, day, time, speed, direction and cloud");
        lookForPaddedHours(rows, {2});
        std::vector<WeatherRecord>& records = beginStation("a FARSITE wind file");
        for (const WordLine& row : rows) {
            WeatherRecord& record = records.emplace_back(timeAt(row, false));
            record[Quantity::WindSpeed] = valueAt(row, 3, Quantity::WindSpeed, speedUnit());
            record[Quantity::WindFrom] = valueAt(row, 4, Quantity::WindFrom);
        }
    }

    void readDays(const std::vector<WordLine>& rows) {
        if (rows.empty()) return;
        if (rows.size() > kMostFarsiteDays)
            failIn(file_.name, 0,
                   "there are more days than the limit of " + std::to_string(kMostFarsiteDays) + ".");
        useUnits("weatherdataunits", false);
        lookForPaddedHours(rows, {3, 4});
        std::vector<WeatherRecord>& records = beginStation("a FARSITE daily weather file");
        std::vector<DailyWeather> days;
        for (const WordLine& row : rows) {
            DailyWeather& day = days.emplace_back();
            day.day = dayAt(row, false);
            day.rainMm = valueAt(row, 2, Quantity::Rain,
                                 metric_ ? kMillimetres : Unit{"hundredths of an inch", 0.254});
            day.coolestAt = secondsAt(row, 3);
            day.warmestAt = secondsAt(row, 4);
            day.coolestC = valueAt(row, 5, Quantity::Temperature, temperatureUnit());
            day.warmestC = valueAt(row, 6, Quantity::Temperature, temperatureUnit());
            day.highestHumidity = valueAt(row, 7, Quantity::Humidity);
            day.lowestHumidity = valueAt(row, 8, Quantity::Humidity);
            if (row.words.size() >= 12 && day.rainMm > 0 && secondsAt(row, 11) > secondsAt(row, 10)) {
                day.rainFrom = secondsAt(row, 10);
                day.rainUntil = secondsAt(row, 11);
            }
        }
        records = hourlyFromDaily(days);
    }

    /// Paths may hold blanks and lack quotes, so each ends with its extension.
    [[nodiscard]] std::vector<std::string> pathsIn(const WordLine& row) const {
        std::vector<std::string> paths;
        bool ended = true;
        for (std::size_t i = 3; i < row.words.size(); ++i) {
            const std::string& word = row.words[i];
            (ended ? paths.emplace_back() : paths.back().append(" ")).append(word);
            ended = isOneOf(lowerCase(word.substr(word.rfind('.') + 1)), "asc tif tiff txt grd");
        }
        if (paths.size() < 2)
            failIn(file_.name, row.line, "a speed grid and a direction grid must follow the time.");
        return paths;
    }

    void readGridList(const std::vector<WordLine>& rows) {
        useUnits("", true);
        weather_.format = "a list of wind grids";
        std::vector<Stamp> named;
        for (const WordLine& row : rows) {
            const std::vector<std::string> paths = pathsIn(row);
            const Stamp time = timeAt(row, false);
            weather_.grids.push_back({time, paths[0], paths[1]});
            const std::optional<WindGridPair> pair = windNinjaPairOf(paths[0]);
            if (pair && pair->time.kind == Stamp::Kind::Local && pair->time.date.month == time.date.month &&
                pair->time.date.day == time.date.day && pair->time.seconds == time.seconds)
                named.push_back(pair->time);
        }
        // The list has no years, but the names of its grids may.
        if (named.size() != rows.size()) return;
        for (std::size_t i = 0; i < named.size(); ++i) weather_.grids[i].time = named[i];
    }

    const TextFile& file_;
    FarsiteSections sections_;
    WeatherFile weather_;
    bool metric_ = false;
    bool paddedHours_ = false;
    std::optional<Stamp> before_;
};

/// Whether one of the first lines is a units line or a keyword of FARSITE's weather files.
bool opensLikeFarsite(std::string_view text) {
    const std::vector<std::string_view> lines = split(text.substr(0, 2000), '\n');
    return std::any_of(lines.begin(), lines.end(), [](std::string_view line) {
        const std::string key = nameKey(line.substr(0, line.find(':')));
        return isOneOf(key, "english metric windsandclouds rawsunits rawselevation") ||
               startsWith(key, "farsiteinputsfile");
    });
}

}  // namespace

std::optional<WeatherFile> parseFarsiteWeather(const TextFile& file, const std::string& extension,
                                               const WeatherReading& /*reading*/) {
    if (!isOneOf(extension, "wxs raws wnd wtr atm") && !opensLikeFarsite(file.text)) return std::nullopt;
    return FarsiteReader(file, sectionsOf(file)).read(extension);
}

}  // namespace pyrodesic
