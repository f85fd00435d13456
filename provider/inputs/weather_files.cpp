#include "provider/inputs/weather_files.h"

#include <algorithm>
#include <filesystem>
#include <set>
#include <utility>

#include "engine/core/input_error.h"
#include "engine/text/strings.h"
#include "engine/weather/formats/weather_table.h"
#include "engine/weather/formats/windninja.h"
#include "provider/inputs/weather_sheets.h"

namespace pyrodesic {
namespace {

namespace files = std::filesystem;

constexpr std::size_t kMostWeatherFiles = 5000;

bool fileExists(const std::string& path) {
    std::error_code error;
    return files::is_regular_file(files::u8path(path), error);
}

std::string extensionOf(const std::string& path) {
    const std::string_view name = fileNameOf(path);
    return contains(name, ".") ? lowerCase(name.substr(name.rfind('.') + 1)) : "";
}

std::string weatherFileName(const std::string& path) {
    return "the weather file " + inQuotes(fileNameOf(path));
}

/// A path that one file names. Lists move between computers, so a file beside the list will do.
std::string resolveLink(const std::string& from, std::string link) {
    std::replace(link.begin(), link.end(), '\\', '/');
    const files::path folder = files::u8path(from).parent_path();
    // A path on another computer is never tried, since that could take minutes.
    const std::string asWritten = startsWith(link, "//") ? "" : (folder / files::u8path(link)).u8string();
    return fileExists(asWritten) ? asWritten : (folder / files::u8path(fileNameOf(link))).u8string();
}

bool isForecastFile(const std::string& path) {
    const std::string head = firstBytesOf(path, 256);
    const bool binary = head.find('\0') != std::string::npos;
    return binary && (contains(head, "GRIB") || startsWith(head, "CDF") || startsWith(head, "\x89HDF") ||
                      startsWith(head, "II") || startsWith(head, "MM"));
}

bool isSpreadsheet(const std::string& path) {
    const std::string head = firstBytesOf(path, 4);
    return head == "PK\x03\x04" || head == "\xD0\xCF\x11\xE0";
}

class WeatherGatherer {
public:
    WeatherGatherer(const WeatherReading& reading, const WindGridDefaults& defaults, BandLoader& loader,
                    WeatherNotes& notes)
        : reading_(reading), defaults_(defaults), loader_(loader), notes_(notes) {}

    void add(const std::string& path) {
        loader_.stopIfCancelled();
        std::error_code error;
        const files::path location = files::canonical(files::u8path(path), error);
        if (error) throw InputError("Cannot read the weather file '" + path + "': " + error.message() + ".");
        if (!seen_.insert(location.u8string()).second) return;
        checkFileCount(seen_.size());
        if (files::is_directory(location, error)) return addFolder(path);
        if (!fileExists(path)) throw InputError("The weather '" + path + "' is neither a file nor a folder.");
        if (found_.name.empty()) found_.name = weatherFileName(path);
        if (const std::optional<WindGridPair> pair = windNinjaPairOf(path)) return addPair(*pair);
        if (isForecastFile(path)) {
            if (addForecast(path)) return;
            failIn(weatherFileName(path), 0,
                   "no band says that it holds wind, temperature or humidity near the ground. Give plain "
                   "rasters "
                   "under WIND_SPEED_RASTER and WIND_DIRECTION_RASTER, or WIND_U_RASTER and WIND_V_RASTER.");
        }
        addText(path, isSpreadsheet(path)
                          ? weatherFromTable(readWeatherSheet(path, weatherFileName(path)), reading_)
                          : parseText(path));
    }

    WeatherFiles finish() {
        std::optional<WindGrids> forecast =
            forecastWind(found_.forecastName, found_.forecast, defaults_, notes_);
        if (forecast && !(listed_.empty() && pairs_.empty()))
            throw InputError("The weather has wind grids from WindNinja and also in " + found_.forecastName +
                             ". Give one of them.");
        found_.grids = std::move(forecast);
        if (!listed_.empty()) {
            useGridPairs(listed_, listName_, listWind_);
        } else if (!pairs_.empty()) {
            useLoosePairs();
        }
        return std::move(found_);
    }

private:
    static void checkFileCount(std::size_t count) {
        if (count > kMostWeatherFiles)
            throw InputError("The weather has more than " + std::to_string(kMostWeatherFiles) +
                             " files, which is the limit. Give those of the run's days.");
    }

    [[nodiscard]] WeatherFile parseText(const std::string& path) const {
        return parseWeather(readTextFile(path, "the weather file"), extensionOf(path), reading_);
    }

    void addText(const std::string& path, WeatherFile file) {
        if (++textFiles_ <= kMostFilesTold)
            notes_.tell("Weather: " + inQuotes(fileNameOf(path)) + " is " + file.format + ".");
        for (const std::string& warning : file.warnings) notes_.warn(warning);
        if (!file.grids.empty()) {
            if (!listed_.empty())
                throw InputError("Both " + listName_ + " and " + file.name +
                                 " list wind grids. Give one of them.");
            listName_ = file.name;
            listWind_ = file.wind;
            for (const WindGridPair& pair : file.grids) {
                checkFileCount(2 * listed_.size());
                listed_.push_back(
                    {pair.time, resolveLink(path, pair.speedPath), resolveLink(path, pair.directionPath)});
            }
        }
        const std::vector<std::string> links = std::move(file.links);
        const std::string name = file.name;
        if (!file.stations.empty()) found_.tables.push_back(std::move(file));
        for (const std::string& link : links) {
            const std::string target = resolveLink(path, link);
            if (!fileExists(target))
                failIn(name, 0,
                       "the file " + inQuotes(fileNameOf(link)) +
                           " that it names is missing. Put it beside the list.");
            add(target);
        }
    }

    bool addForecast(const std::string& path) {
        const std::vector<WeatherLayer> layers = layersOfForecast(path, weatherFileName(path), loader_);
        if (layers.empty()) return false;
        found_.forecast.insert(found_.forecast.end(), layers.begin(), layers.end());
        found_.forecastName = ++forecastFiles_ == 1
                                  ? weatherFileName(path)
                                  : "the " + std::to_string(forecastFiles_) + " forecast files";
        return true;
    }

    void addPair(const WindGridPair& pair) {
        if (pairPaths_.insert(pair.speedPath).second) pairs_.push_back(pair);
    }

    /// A folder gives its WindNinja grids if it has any, else its forecasts, else its tables.
    void addFolder(const std::string& folder) {
        std::vector<std::string> paths;
        for (const files::directory_entry& entry : files::directory_iterator(files::u8path(folder))) {
            const std::string path = entry.path().u8string();
            if (fileExists(path) && !startsWith(fileNameOf(path), ".") && !startsWith(fileNameOf(path), "~$"))
                paths.push_back(path);
            checkFileCount(paths.size() / 4);
        }
        std::sort(paths.begin(), paths.end());
        if (found_.name.empty()) found_.name = "the weather folder '" + folder + "'";
        if (addPairsAmong(paths)) return;
        bool any = false;
        for (const std::string& path : paths) {
            loader_.stopIfCancelled();
            any = (isForecastFile(path) && seen_.insert(path).second && addForecast(path)) || any;
        }
        if (any) return;
        for (const std::string& path : paths) {
            if (!isOneOf(extensionOf(path), "csv xlsx ods xls wxs raws wnd wtr atm")) continue;
            add(path);
            any = true;
        }
        if (!any) {
            throw InputError("The weather folder '" + folder +
                             "' has no pairs of WindNinja grids (*_vel.asc and *_ang.asc), no GRIB or NetCDF "
                             "forecast and no table.");
        }
    }

    bool addPairsAmong(const std::vector<std::string>& paths) {
        std::vector<WindGridPair> pairs;
        for (const std::string& path : paths) {
            if (const std::optional<WindGridPair> pair = windNinjaPairOf(path)) pairs.push_back(*pair);
        }
        const auto complete = [](const WindGridPair& pair) {
            return fileExists(pair.speedPath) && fileExists(pair.directionPath);
        };
        if (std::none_of(pairs.begin(), pairs.end(), complete)) return false;
        for (const WindGridPair& pair : pairs) addPair(pair);
        // WindNinja's list beside the grids is the only record of their unit and height.
        const auto list = std::find_if(paths.begin(), paths.end(),
                                       [](const std::string& path) { return extensionOf(path) == "atm"; });
        if (list == paths.end()) return true;
        const WeatherFile file = parseText(*list);
        notes_.tell("The unit and height of the WindNinja grids are those of " + inQuotes(fileNameOf(*list)) +
                    ".");
        for (const std::string& warning : file.warnings) notes_.warn(warning);
        looseWind_ = {file.wind.unit, file.wind.height, false};
        return true;
    }

    void useLoosePairs() {
        std::stable_sort(pairs_.begin(), pairs_.end(), [](const WindGridPair& a, const WindGridPair& b) {
            return a.time.clockSeconds() < b.time.clockSeconds();
        });
        for (std::size_t i = 1; i < pairs_.size(); ++i) {
            if (pairs_[i - 1].time.kind == Stamp::Kind::Local &&
                pairs_[i - 1].time.clockSeconds() != pairs_[i].time.clockSeconds())
                continue;
            throw InputError("The names of the WindNinja grids " +
                             inQuotes(fileNameOf(pairs_[i - 1].speedPath)) + " and " +
                             inQuotes(fileNameOf(pairs_[i].speedPath)) +
                             " do not give two different times. Choose one of them as WEATHER, or list them "
                             "in an .atm file.");
        }
        if (!looseWind_.unit) {
            notes_.warn(
                "WindNinja's grids state neither unit nor height, so they are read in " +
                std::string(defaults_.unit.name) +
                " by WIND_UNIT, and at WIND_HEIGHT. WindNinja writes mph unless it is told otherwise.");
        }
        useGridPairs(pairs_,
                     pairs_.size() == 1
                         ? weatherFileName(pairs_[0].speedPath)
                         : "the " + std::to_string(pairs_.size()) + " pairs of WindNinja grids",
                     looseWind_);
    }

    WeatherLayer gridLayer(const WindGridPair& pair, Quantity quantity, const WindConvention& wind) {
        const std::string& path = quantity == Quantity::WindSpeed ? pair.speedPath : pair.directionPath;
        const std::string name = "the wind grid " + inQuotes(fileNameOf(path));
        WeatherLayer layer{name, {}, [&loader = loader_, path, name, quantity] {
                               if (!fileExists(path))
                                   throw InputError("The run needs the " + nameOf(quantity) + " in " + name +
                                                    ", which is missing. Put it beside the other grids, or "
                                                    "change START or the duration.");
                               return loader.load(path, name, 1, {});
                           }};
        layer.about.quantity = quantity;
        layer.about.time = pair.time;
        layer.about.axes = WindAxes::OwnGrid;
        if (quantity == Quantity::WindSpeed && wind.unit) layer.about.unitText = wind.unit->name;
        if (wind.height) layer.about.heightM = wind.height == WindHeight::TwentyFeet ? 20 * 0.3048 : 10;
        return layer;
    }

    void useGridPairs(const std::vector<WindGridPair>& pairs, const std::string& name,
                      const WindConvention& wind) {
        std::vector<WeatherLayer> speeds;
        std::vector<WeatherLayer> directions;
        for (const WindGridPair& pair : pairs) {
            speeds.push_back(gridLayer(pair, Quantity::WindSpeed, wind));
            directions.push_back(gridLayer(pair, Quantity::WindFrom, wind));
        }
        found_.grids.emplace(name, std::move(speeds), std::move(directions), false, defaults_, notes_)
            .setHolding(wind.holds);
    }

    static constexpr int kMostFilesTold = 5;

    const WeatherReading& reading_;
    const WindGridDefaults& defaults_;
    BandLoader& loader_;
    WeatherNotes& notes_;
    WeatherFiles found_;
    std::set<std::string> seen_;
    int textFiles_ = 0;
    int forecastFiles_ = 0;
    /// The grids of an .atm file.
    std::vector<WindGridPair> listed_;
    std::string listName_;
    WindConvention listWind_;
    /// Grids that are known only by their names.
    std::vector<WindGridPair> pairs_;
    std::set<std::string> pairPaths_;
    WindConvention looseWind_;
};

}  // namespace

WeatherFiles readWeatherFiles(const std::vector<std::string>& paths, const WeatherReading& reading,
                              const WindGridDefaults& defaults, BandLoader& loader, WeatherNotes& notes) {
    WeatherGatherer gatherer(reading, defaults, loader, notes);
    for (const std::string& path : paths) gatherer.add(path);
    return gatherer.finish();
}

}  // namespace pyrodesic
