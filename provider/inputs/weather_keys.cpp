#include "provider/inputs/weather_keys.h"

#include <QDir>
#include <QFileInfo>
#include <QRegularExpression>

#include "engine/text/strings.h"
#include "engine/weather/burn_periods.h"
#include "engine/weather/dryness.h"
#include "engine/weather/station_wind.h"
#include "provider/inputs/crs.h"
#include "provider/inputs/start_keys.h"
#include "provider/inputs/weather_files.h"
#include "provider/inputs/weather_samples.h"
#include "provider/inputs/wind_mesh.h"

namespace pyrodesic {
namespace {

/// In the order of the WIND_UNIT key.
constexpr std::array<Unit, 4> kWindUnits{kKilometresPerHour, kMetresPerSecond, kMilesPerHour, kKnots};

/// A name such as "hrrr.*.grib2" stands for all the files that match it.
QStringList expandPattern(const QString& path) {
    const QFileInfo file(path);
    if (file.exists() || !file.fileName().contains(QRegularExpression("[*?]"))) return {path};
    QStringList paths;
    for (const QString& name : file.dir().entryList({file.fileName()}, QDir::Files, QDir::Name)) {
        const bool sidecar = QStringList{"idx", "prj", "xml"}.contains(QFileInfo(name).suffix().toLower());
        if (!sidecar) paths << file.dir().filePath(name);
    }
    if (paths.isEmpty()) fail(tr("No weather file matches '%1'.").arg(path));
    return paths;
}

std::vector<std::string> weatherPaths(const Call& call) {
    QStringList given{call.text("WEATHER"), call.text("WEATHER_FOLDER")};
    if (call.has("WEATHER_FILES"))
        given << QgsProcessingParameters::parameterAsFileList(
            call.algorithm().parameterDefinition("WEATHER_FILES"), call.parameters(), call.context());
    std::vector<std::string> paths;
    for (const QString& entry : given) {
        if (entry.trimmed().isEmpty()) continue;
        for (const QString& path : expandPattern(entry)) paths.push_back(path.toStdString());
    }
    return paths;
}

DrynessRequest drynessRequest(const Call& call, const WorkingGrid& grid) {
    // The indices of FUEL_SYSTEM.
    constexpr int kFbp = 1;
    constexpr int kKitral = 2;
    const int system = call.integer("FUEL_SYSTEM");
    const auto lacks = [&](const QString& key) { return !call.has(key) && !call.has(key + "_RASTER"); };
    DrynessRequest request;
    if (system != kFbp && system != kKitral && call.flag("MOISTURE_FROM_WEATHER"))
        request.startMoisture = {call.number("MOISTURE_1H"), call.number("MOISTURE_10H"),
                                 call.number("MOISTURE_100H")};
    request.ffmc = system == kFbp && lacks("FFMC");
    request.bui = system == kFbp && lacks("BUI");
    request.air = system == kKitral;
    request.startFfmc = call.optionalNumber("START_FFMC");
    request.startDmc = call.optionalNumber("START_DMC");
    request.startDc = call.optionalNumber("START_DC");
    request.lonLat = grid.anchorLonLat.value_or(request.lonLat);
    return request;
}

/// Reads the inputs first, then the clock that they set, and then what the run needs of them.
class WeatherRun {
public:
    WeatherRun(const Call& call, const WorkingGrid& grid, const WeatherNeed& need)
        : call_(call),
          grid_(grid),
          need_(need),
          scope_{grid.grid, grid.anchor, need.ignitions, need.durationMinutes},
          loader_(grid, [&call] { call.stopIfCancelled(); }),
          wind_{windUnitOf(call), static_cast<WindHeight>(call.integer("WIND_HEIGHT")),
                static_cast<WindBetween>(call.integer("WIND_BETWEEN"))},
          gridDefaults_{wind_.unit,
                        call.integer("WIND_NORTH") == 0 ? WindAxes::TrueNorth : WindAxes::OwnGrid,
                        call.positiveNumber("WIND_STEP"),
                        call.number("WIND_SPEED"),
                        call.number("WIND_DIRECTION"),
                        static_cast<WindAngles>(call.integer("WIND_ANGLES"))} {
        if (!isPlausible(Quantity::WindSpeed, wind_.unit.convert(gridDefaults_.speed)))
            call.refuse("WIND_SPEED", qString(plausibleRange(Quantity::WindSpeed, wind_.unit)));
    }

    RunWeather read() {
        readInputs();
        // Read apart: GCC 12 destroys a braced Weather twice if a later member of the same aggregate throws.
        const WeatherClock clock = readClock(call_, stampedInputs());
        RunWeather run{Weather(), clock};
        const DrynessRequest dryness = drynessRequest(call_, grid_);
        if (dryness.any() && !files_.forecast.empty()) {
            files_.tables.push_back(sampleForecast(files_.forecastName, files_.forecast, dryness.ffmc, grid_,
                                                   run.clock, need_.durationMinutes, notes_));
        }
        WindConvention convention;
        const std::vector<Observations> places = gatherObservations(
            files_.tables, run.clock, [this](const StationSite& site) { return placeStation(site); },
            wind_.height, convention, notes_);
        const TimeCurve speeds = applyWind(chooseWind(places, convention, run.clock), wind_, scope_,
                                           run.clock, run.weather, notes_);
        applyDryness(places, speeds, dryness, scope_, run.clock, run.weather, notes_);
        if (run.weather.moisture1h && call_.has("MOISTURE_FILE")) {
            notes_.warn(
                "Only live moisture is taken from MOISTURE_FILE, since dead fuel follows the weather. Turn "
                "MOISTURE_FROM_WEATHER off to use all of it.");
        }
        if (run.clock.dated()) run.weather.dayOfYear = dayOfYear(dateOf(run.clock.readingAt(0)));
        if (call_.has("BURN_PERIOD")) run.weather.burnPeriods = readBurnPeriods(run.clock);
        logNotes(call_, notes_);
        return run;
    }

private:
    void readInputs() {
        std::vector<std::string> paths = weatherPaths(call_);
        readWindRasters();
        if (call_.has("WIND_MESH")) {
            if (layers_) fail(tr("There is wind both as rasters and as WIND_MESH. Give one of them."));
            if (const std::optional<std::string> file = forecastBehindMesh(call_, loader_)) {
                paths.insert(paths.begin(), *file);
            } else {
                layers_ = readMeshWind(call_, grid_, gridDefaults_, notes_);
            }
        }
        files_ = readWeatherFiles(paths, {wind_.unit, readDateOrder(call_), gridDefaults_.stepMinutes},
                                  gridDefaults_, loader_, notes_);
    }

    void readWindRasters() {
        const RasterPtr u = call_.raster("WIND_U_RASTER");
        const RasterPtr v = call_.raster("WIND_V_RASTER");
        const RasterPtr first = u ? u : call_.raster("WIND_SPEED_RASTER");
        const RasterPtr second = v ? v : call_.raster("WIND_DIRECTION_RASTER");
        if (!u != !v) fail(tr("The wind has only one component. Give both WIND_U_RASTER and WIND_V_RASTER."));
        if (u && (call_.raster("WIND_SPEED_RASTER") || call_.raster("WIND_DIRECTION_RASTER")))
            fail(tr(
                "There is wind both as U and V rasters and as a speed or direction raster. Give one kind."));
        if (!first && !second) return;
        if (!first && gridDefaults_.speed == 0)
            notes_.warn("WIND_SPEED is 0, so the wind direction raster has no effect.");
        if (!second)
            notes_.tell("The wind has no direction raster, so it comes from " +
                        formatNumber(gridDefaults_.fromDeg) + "° (WIND_DIRECTION).");
        const std::string name =
            first && second ? first->name() + " and " + second->name() : (first ? first : second)->name();
        layers_.emplace(name, layersFor(first, u ? Quantity::WindU : Quantity::WindSpeed, notes_),
                        layersFor(second, v ? Quantity::WindV : Quantity::WindFrom, notes_), u != nullptr,
                        gridDefaults_, notes_);
    }

    /// The wind's come first, since the first with dates sets the start.
    [[nodiscard]] std::vector<StampedInput> stampedInputs() const {
        std::vector<StampedInput> inputs;
        for (const std::optional<WindGrids>* grids : {&layers_, &files_.grids}) {
            if (*grids) inputs.push_back((*grids)->times());
        }
        for (const bool windy : {true, false}) {
            const auto first = static_cast<std::ptrdiff_t>(inputs.size());
            for (const WeatherFile& file : files_.tables) {
                if (file.has(Quantity::WindSpeed) != windy) continue;
                for (const Station& station : file.stations) inputs.push_back({file.name, station.stamps()});
            }
            std::stable_sort(inputs.begin() + first, inputs.end(),
                             [](const StampedInput& a, const StampedInput& b) {
                                 return a.stamps[0].clockSeconds() < b.stamps[0].clockSeconds();
                             });
        }
        StampedInput& forecast = inputs.emplace_back(StampedInput{files_.forecastName, {}});
        for (const WeatherLayer& layer : files_.forecast) {
            if (layer.about.time) forecast.stamps.push_back(*layer.about.time);
        }
        inputs.insert(inputs.end(), need_.others.begin(), need_.others.end());
        return inputs;
    }

    Vec2 placeStation(const StationSite& site) {
        if (site.geographic && grid_.crsWkt.empty()) return {NAN, NAN};
        std::optional<Reprojection>& move = site.geographic ? fromDegrees_ : fromDem_;
        if (!move)
            move.emplace(site.geographic ? "EPSG:4326" : grid_.demCrsWkt, grid_.crsWkt,
                         "the weather stations");
        return grid_.toEngine((*move)(site.position));
    }

    /// Wind layers win over the weather's grids, those over its stations, and those over the numbers.
    WindTrack chooseWind(const std::vector<Observations>& places, const WindConvention& convention,
                         const WeatherClock& clock) {
        const bool trueNorth = gridDefaults_.axes == WindAxes::TrueNorth;
        const Vec2 north = towardAzimuth(trueNorth ? grid_.trueNorthDeg : 0);
        const std::string northName = trueNorth ? "true north" : "the north of the grid";
        const bool stationsHaveWind = nearestWith(places, Quantity::WindU, grid_.anchor) != nullptr;
        if (gridDefaults_.speed > 0 && !layers_ && (files_.grids || stationsHaveWind))
            notes_.warn("WIND_SPEED and WIND_DIRECTION are not used, since the weather has its own wind.");
        if (const std::optional<WindGrids>& grids = layers_ ? layers_ : files_.grids) {
            if (stationsHaveWind || (layers_ && files_.grids))
                notes_.warn("The fire follows the wind of " + grids->name() +
                            ", and not the other wind in the weather.");
            return grids->track(clock, grid_);
        }
        if (std::optional<WindTrack> track = stationWind(places, scope_, north, notes_)) {
            track->convention = convention;
            track->north = northName;
            return *track;
        }
        if (!files_.name.empty() && gridDefaults_.speed == 0) {
            failIn(files_.name, 0,
                   "there is no wind speed and direction. Add a file with wind under WEATHER_FILES, or set "
                   "WIND_SPEED "
                   "above 0 and WIND_DIRECTION.");
        }
        const Vec2 toward =
            turnedTo(north, -wind_.unit.convert(gridDefaults_.speed) * towardAzimuth(gridDefaults_.fromDeg));
        return {
            "WIND_SPEED and WIND_DIRECTION", {}, northName, {0}, [toward](std::size_t, std::size_t, bool) {
                return uniformWind({toward});
            }};
    }

    std::vector<Period> readBurnPeriods(const WeatherClock& clock) {
        if (!clock.dated()) fail(tr("BURN_PERIOD needs the time of day at which the run starts. Set START."));
        if (!clock.showsLocalTime())
            fail(
                tr("BURN_PERIOD is in local time, but the run's times are in UTC. Set TIME_ZONE to the "
                   "fire's zone."));
        std::vector<Period> periods =
            dailyBurnPeriods(call_.text("BURN_PERIOD").toStdString(), clock, need_.durationMinutes);
        double burning = 0;
        for (const Period& period : periods)
            burning +=
                std::min(period.endMinutes, need_.durationMinutes) - std::max(period.startMinutes, 0.0);
        notes_.tell("The fire spreads only within " + inQuotes(call_.text("BURN_PERIOD").toStdString()) +
                    " each day: " + formatNumber(burning, 0) + " of the run's " +
                    formatNumber(need_.durationMinutes, 0) + " minutes.");
        return periods;
    }

    const Call& call_;
    const WorkingGrid& grid_;
    const WeatherNeed& need_;
    WeatherScope scope_;
    BandLoader loader_;
    WindDefaults wind_;
    WindGridDefaults gridDefaults_;
    WeatherNotes notes_;
    /// From the raster keys or the mesh.
    std::optional<WindGrids> layers_;
    WeatherFiles files_;
    std::optional<Reprojection> fromDegrees_;
    std::optional<Reprojection> fromDem_;
};

void addWindParameters(Algorithm& algorithm) {
    algorithm.addNumberWithRaster(
        {"WIND_SPEED", tr("Wind speed"),
         tr("In the wind unit, at the wind height. It is used when there is no other wind.")},
        0, {0}, Level::Main);
    algorithm.addNumberWithRaster({"WIND_DIRECTION", tr("Wind direction (degrees, from)"),
                                   tr("Where the wind blows FROM, clockwise from north: 270 is a west wind, "
                                      "and drives the fire east.")},
                                  270, {0, 360}, Level::Main);
    algorithm.addChoice(
        {"WIND_UNIT", tr("Wind unit"), tr("For the numbers, and for files that state no unit of their own.")},
        {tr("km/h"), tr("m/s"), tr("mph"), tr("knots")});
    algorithm.addRaster({"WIND_U_RASTER", tr("Wind toward the east (U)"),
                         tr("With V, instead of speed and direction. Its bands are times."),
                         Level::Advanced});
    algorithm.addRaster({"WIND_V_RASTER", tr("Wind toward the north (V)"),
                         tr("With U, instead of speed and direction. Its bands are times."),
                         Level::Advanced});
    addWindMeshParameter(algorithm);
    algorithm.addChoice({"WIND_HEIGHT", tr("Wind height"),
                         tr("For wind that states none. Wind at 10 m or 20 ft is reduced to the flames' "
                            "height by fuel and canopy."),
                         Level::Advanced},
                        {tr("10 m"), tr("20 ft"), tr("Midflame")});
    algorithm.addChoice({"WIND_NORTH", tr("North of the wind"),
                         tr("For wind that does not say. A raster's grid is that of its own CRS, as for "
                            "WindNinja's; otherwise it is the DEM's."),
                         Level::Advanced},
                        {tr("True north"), tr("The grid's north")});
    algorithm.addChoice(
        {"WIND_ANGLES", tr("Directions in rasters"),
         tr("For direction rasters and forecasts that do not say. Numbers and tables are not affected."),
         Level::Advanced},
        {tr("From, clockwise from north"), tr("Toward, clockwise from north"),
         tr("Toward, anticlockwise from east")});
    algorithm.addNumber({"WIND_STEP", tr("Time between wind bands (minutes)"),
                         tr("For bands that carry no time of their own."), Level::Advanced},
                        60, {0, 1e6});
    algorithm.addChoice({"WIND_BETWEEN", tr("Wind between two times"),
                         tr("Files of FARSITE and Cell2Fire hold each wind until the next, as those programs "
                            "do. All other wind blends, as components."),
                         Level::Advanced},
                        {tr("As the file's format does"), tr("Blend"), tr("Hold")});
}

}  // namespace

void addWeatherParameters(Algorithm& algorithm) {
    addWindParameters(algorithm);
    algorithm.addFile({"WEATHER", tr("Weather file"),
                       tr("A table or spreadsheet with the columns time, wind_speed and wind_direction, and "
                          "perhaps temperature, "
                          "humidity and rain; a file of FARSITE, Prometheus, Cell2Fire or WindNinja; or a "
                          "GRIB or NetCDF forecast.")},
                      tr("All files (*)"));
    algorithm.add(new QgsProcessingParameterMultipleLayers("WEATHER_FILES", tr("More weather files"),
                                                           compat::kAnyFile, {}, true),
                  tr("Further times, stations or quantities. All files make one series."), Level::Advanced);
    algorithm.add(new QgsProcessingParameterFile("WEATHER_FOLDER", tr("Weather folder"),
                                                 compat::PathType::Folder, {}, {}, true),
                  tr("A folder of WindNinja grids, of forecast files or of station tables."),
                  Level::Advanced);
    algorithm.addFlag({"MOISTURE_FROM_WEATHER", tr("Dead fuel moisture follows the weather"),
                       tr("If the weather has temperature and humidity, the 1, 10 and 100-hour moistures "
                          "start from their set values at "
                          "its first time, and then follow it."),
                       Level::Advanced},
                      true);
    for (const auto& [code, most] :
         {std::pair{"FFMC", 101.0}, std::pair{"DMC", 2000.0}, std::pair{"DC", 5000.0}}) {
        algorithm.addNumber({QString("START_") + code, tr("%1 when the weather begins").arg(code),
                             tr("For Canadian FBP fuels, if the code is to be computed from temperature, "
                                "humidity, wind and rain."),
                             Level::Advanced},
                            {}, {0, most});
    }
}

void addBurnPeriodParameter(Algorithm& algorithm) {
    algorithm.addText({"BURN_PERIOD", tr("Daily burn period"),
                       tr("Hours of the local day in which fire spreads, such as 10:00-20:00. If empty, it "
                          "spreads day and night."),
                       Level::Advanced});
}

Unit windUnitOf(const Call& call) { return kWindUnits.at(call.integer("WIND_UNIT")); }

RunWeather readWeather(const Call& call, const WorkingGrid& grid, const WeatherNeed& need) {
    return WeatherRun(call, grid, need).read();
}

}  // namespace pyrodesic
