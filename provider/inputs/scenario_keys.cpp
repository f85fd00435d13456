#include "provider/inputs/scenario_keys.h"

#include <QDir>
#include <QFileInfo>
#include <set>

#include "engine/core/input_error.h"
#include "engine/ensemble/scenario_table.h"
#include "provider/inputs/fuel_keys.h"

namespace pyrodesic {
namespace {

struct ScenarioKeys {
    QString name;
    double weight = 1;
    /// What the scenario gives instead of the caller.
    QVariantMap keys;
};

std::vector<ScenarioKeys> scenariosOfFiles(const Call& call) {
    const QStringList paths = QgsProcessingParameters::parameterAsFileList(
        call.algorithm().parameterDefinition("WEATHER_SCENARIOS"), call.parameters(), call.context());
    if (static_cast<std::size_t>(paths.size()) > kMaxScenarios)
        fail(tr("WEATHER_SCENARIOS has %1 files, and the limit is %2.").arg(paths.size()).arg(kMaxScenarios));
    std::vector<ScenarioKeys> scenarios;
    for (const QString& path : paths) {
        if (isBlank(path)) continue;
        scenarios.push_back(
            {tr("the scenario '%1'").arg(QFileInfo(path).fileName()), 1, {{"WEATHER", path}}});
    }
    return scenarios;
}

std::vector<ScenarioKeys> scenariosOfTable(const Call& call) {
    const QString path = call.text("SCENARIO_TABLE");
    const Unit unit = windUnitOf(call);
    const ScenarioTable table =
        parseScenarioTable(readTextFile(path.toStdString(), "the scenario table"), unit);
    for (const std::string& warning : table.warnings) call.warn(qString(warning));
    std::vector<ScenarioKeys> scenarios;
    for (const ScenarioRow& row : table.rows) {
        if (row.weight == 0) continue;
        QVariantMap keys;
        if (!row.weatherFile.empty())
            keys["WEATHER"] = QFileInfo(path).dir().filePath(qString(row.weatherFile).replace('\\', '/'));
        if (row.wind) {
            keys["WIND_SPEED"] = row.wind->speedMS / unit.scale;
            keys["WIND_DIRECTION"] = row.wind->fromDeg;
            if (table.windHeight) keys["WIND_HEIGHT"] = static_cast<int>(*table.windHeight);
        }
        for (const auto& [condition, value] : row.conditions) keys[infoOf(condition).key] = value;
        scenarios.push_back({tr("the scenario in line %1").arg(row.line), row.weight, keys});
    }
    return scenarios;
}

/// Refuses inputs that would silently win over what the scenarios give.
void refuseRivalsOf(const Call& call, const std::set<QString>& given) {
    QStringList rivals;
    if (given.count("WEATHER") + given.count("WIND_SPEED") > 0) {
        rivals = QStringList{"WEATHER",       "WEATHER_FILES", "WEATHER_FOLDER",    "WIND_MESH",
                             "WIND_U_RASTER", "WIND_V_RASTER", "WIND_SPEED_RASTER", "WIND_DIRECTION_RASTER"};
    }
    for (std::size_t condition = 0; condition < kConditionCount; ++condition) {
        const QString key = infoOf(static_cast<Condition>(condition)).key;
        if (given.count(key) == 0) continue;
        rivals << key + "_RASTER";
        if (condition <= kMoistureWoody) rivals << "MOISTURE_FILE";
        if (condition == kMoistureFoliar && call.flag("FOLIAR_FROM_DATE")) rivals << "FOLIAR_FROM_DATE";
    }
    for (const QString& key : qAsConst(rivals)) {
        const QVariant value = call.value(key);
        if (call.has(key) && !(value.type() == QVariant::List && value.toList().isEmpty()))
            fail(tr("Both the scenarios and %1 give the weather or the dryness. Leave out one of them.")
                     .arg(key));
    }
}

/// Calls `read` with the scenario's keys in place of the caller's, and passes its log on.
class ScenarioReading {
public:
    explicit ScenarioReading(const Call& call) : call_(call) {
        QObject::connect(&call.feedback(), &QgsFeedback::canceled, &quiet_, &QgsFeedback::cancel,
                         Qt::DirectConnection);
    }

    void operator()(const ScenarioKeys& scenario, const std::function<void(const Call&)>& read) {
        // Enough to show a fault of all the files, and few enough to be read.
        constexpr int kMostLogged = 20;
        call_.stopIfCancelled();
        QVariantMap parameters = call_.parameters();
        for (auto key = scenario.keys.begin(); key != scenario.keys.end(); ++key)
            parameters[key.key()] = key.value();
        const Call inner(call_.algorithm(), parameters, call_.context(), &quiet_, call_.kept());
        try {
            read(inner);
        } catch (const InputError& error) {
            fail(tr("With %1: %2").arg(scenario.name, QString::fromUtf8(error.what())));
        }
        if (scenarios_ == 0 || (scenarios_ < kMostLogged && scenario.keys.contains("WEATHER"))) {
            call_.info(tr("With %1:").arg(scenario.name));
            for (const QString& note : inner.notes()) call_.info(note);
        }
        for (const QString& warning : inner.warnings()) {
            if (warned_.insert(warning).second)
                call_.warn(scenarios_ == 0 ? warning : tr("With %1: %2").arg(scenario.name, warning));
        }
        ++scenarios_;
    }

private:
    const Call& call_;
    QgsProcessingFeedback quiet_{false};
    int scenarios_ = 0;
    std::set<QString> warned_;
};

/// The first scenario's landscape under another's weather.
FuelInputs fuelOfScenario(const Call& call, const SpreadInputs& first, const std::set<QString>& given) {
    const Ground& ground = first.fire.ground;
    FuelInputs fuel = first.fuel;
    fuel.weather = readWeather(call, ground.grid, {first.fire.scenario.durationMinutes}).weather;
    if (call.flag("FOLIAR_FROM_DATE") && fuel.weather.dayOfYear != first.fuel.weather.dayOfYear)
        fuel.conditions = readFuel(call, ground, fuel.weather).conditions;
    for (const Condition condition : fuel.system->needs) {
        const QString key = infoOf(condition).key;
        if (given.count(key) > 0)
            fuel.conditions[condition] = static_cast<float>(call.optionalNumber(key).value_or(NAN));
    }
    return FuelMedium(ground.grid.grid, std::move(fuel)).inputs();
}

}  // namespace

void addScenarioParameters(Algorithm& algorithm) {
    algorithm.add(
        new QgsProcessingParameterMultipleLayers("WEATHER_SCENARIOS", tr("Weather scenarios"),
                                                 compat::kAnyFile, {}, true),
        tr("Weather files of any kind, such as the members of a forecast or days from the past. Each "
           "run takes one of them, all equally often."),
        Level::Advanced);
    algorithm.addFile(
        {"SCENARIO_TABLE", tr("Table of weather scenarios"),
         tr("Each row is one weather: the columns wind_speed and wind_direction, or weather for "
            "the name of a file. It may also have weight, and moistures such as moisture_1h."),
         Level::Advanced},
        tr("Tables (*.csv *.txt);;All files (*)"));
}

ScenarioInputs readScenarioInputs(const Call& call) {
    std::vector<ScenarioKeys> scenarios;
    if (call.has("WEATHER_SCENARIOS")) scenarios = scenariosOfFiles(call);
    if (call.has("SCENARIO_TABLE")) {
        if (!scenarios.empty())
            fail(tr("There are both WEATHER_SCENARIOS and a SCENARIO_TABLE. Give one of them."));
        scenarios = scenariosOfTable(call);
    }
    if (scenarios.empty()) {
        ScenarioInputs inputs{readSpreadInputs(call), {}};
        inputs.weathers.push_back({"", inputs.spread.fuel});
        return inputs;
    }

    std::set<QString> given;
    for (const ScenarioKeys& scenario : scenarios)
        given.insert(scenario.keys.keyBegin(), scenario.keys.keyEnd());
    refuseRivalsOf(call, given);
    if (given.count("WIND_SPEED") > 0 && call.number("WIND_SPEED") > 0)
        call.warn(tr("WIND_SPEED and WIND_DIRECTION are not used for scenarios that have their own wind."));
    std::optional<SpreadInputs> first;
    std::vector<WeatherScenario> weathers;
    ScenarioReading reading(call);
    const Progress progress = call.progress(0, 5);
    for (const ScenarioKeys& scenario : scenarios) {
        reading(scenario, [&](const Call& inner) {
            if (!first) first = readSpreadInputs(inner);
            weathers.push_back({scenario.name.toStdString(),
                                weathers.empty() ? first->fuel : fuelOfScenario(inner, *first, given),
                                scenario.weight});
        });
        progress(static_cast<double>(weathers.size()) / static_cast<double>(scenarios.size()));
    }
    return {std::move(*first), std::move(weathers)};
}

}  // namespace pyrodesic
