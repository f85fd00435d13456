#include "engine/ensemble/scenario_table.h"

#include <algorithm>
#include <cmath>

#include "engine/text/strings.h"
#include "engine/text/table.h"
#include "engine/weather/formats/weather_columns.h"

namespace pyrodesic {
namespace {

std::optional<Condition> conditionOfColumn(const Column& column) {
    for (std::size_t number = 0; number < kConditionCount; ++number) {
        const auto condition = static_cast<Condition>(number);
        if (column.key == nameKey(infoOf(condition).key)) return condition;
    }
    static const std::map<Quantity, Condition> kConditionOfQuantity{
        {Quantity::Moisture1h, kMoisture1h},     {Quantity::Moisture10h, kMoisture10h},
        {Quantity::Moisture100h, kMoisture100h}, {Quantity::Ffmc, kFfmc},
        {Quantity::Temperature, kTemperature},   {Quantity::Humidity, kHumidity}};
    const std::optional<WeatherColumn> meaning = weatherColumnOf(column);
    if (!meaning || kConditionOfQuantity.count(meaning->quantity) == 0) return std::nullopt;
    return kConditionOfQuantity.at(meaning->quantity);
}

bool isScenarioHeader(const std::vector<Column>& columns) {
    return std::any_of(columns.begin(), columns.end(), [](const Column& column) {
        return isOneOf(column.key, "weather weatherfile file") || weatherColumnOf(column) ||
               conditionOfColumn(column);
    });
}

class ScenarioReader {
public:
    ScenarioReader(const Table& table, const Unit& windUnit)
        : table_(table),
          weight_(table.find({"weight", "probability", "frequency"})),
          file_(table.find({"weather", "weather_file", "file"})) {
        std::vector<std::string> unused;
        for (std::size_t index = 0; index < table.columns().size(); ++index) {
            const Column& column = table.columns()[index];
            const bool label = column.key.empty() || isOneOf(column.key, "name scenario id note notes");
            if (index != weight_ && index != file_ && !label && !takeColumn(index, windUnit))
                unused.push_back(inQuotes(column.title));
        }
        if (!unused.empty())
            read_.warnings.push_back("In " + table.name() +
                                     ", these columns are not used: " + joined(unused, ", ") + ".");
        if (speed_ && !direction_) table.failWithout("wind_direction");
        if (direction_ && !speed_) table.failWithout("wind_speed");
        if (!speed_ && !file_ && conditions_.empty()) table.failWithout("wind_speed");
    }

    ScenarioTable read() {
        if (table_.rows().empty()) failIn(table_.name(), 0, "there are no rows below the header.");
        if (table_.rows().size() > kMaxScenarios) {
            failIn(table_.name(), 0,
                   "there are " + std::to_string(table_.rows().size()) + " scenarios, and the limit is " +
                       std::to_string(kMaxScenarios) + ". Group them, and give each group a weight.");
        }
        for (const Row& row : table_.rows()) read_.rows.push_back(rowOf(row));
        if (std::none_of(read_.rows.begin(), read_.rows.end(),
                         [](const ScenarioRow& row) { return row.weight > 0; }))
            failIn(table_.name(), 0, "every weight is 0. Give some scenario a weight above 0.");
        return std::move(read_);
    }

private:
    struct Measured {
        std::size_t index;
        Quantity quantity;
        Unit unit;
    };

    /// False for a column that means nothing here.
    bool takeColumn(std::size_t index, const Unit& windUnit) {
        const Column& column = table_.columns()[index];
        const WeatherColumn meaning =
            weatherColumnOf(column).value_or(WeatherColumn{Quantity::Pressure, 0, {}, {}, {}});
        const std::optional<Condition> condition = conditionOfColumn(column);
        const bool speed = meaning.quantity == Quantity::WindSpeed;
        const bool direction =
            meaning.quantity == Quantity::WindFrom || meaning.quantity == Quantity::WindToward;
        if (!condition && !speed && !direction) return false;
        if (!meaning.strangeUnit.empty()) {
            failIn(table_.name(), 0,
                   "the unit " + inQuotes(meaning.strangeUnit) + " of " + inQuotes(column.title) +
                       " is not known. Use km/h, m/s, mph or knots; degrees; °C or °F; %.");
        }
        std::optional<Measured>& slot = condition ? conditions_[*condition] : speed ? speed_ : direction_;
        if (slot) {
            failIn(table_.name(), 0,
                   inQuotes(table_.columns()[slot->index].title) + " and " + inQuotes(column.title) +
                       " give the same thing. Remove or rename one.");
        }
        slot = {index, meaning.quantity, meaning.unit.value_or(speed ? windUnit : Unit())};
        if (speed && meaning.midflame) read_.windHeight = WindHeight::Midflame;
        if (speed && meaning.heightM) {
            read_.windHeight = WindHeight::TenMetres;
            toTenMetres_ = windFactorToTenMetres(*meaning.heightM);
        }
        return true;
    }

    [[nodiscard]] double valueOf(const Row& row, const Measured& column) const {
        const double value = column.unit.convert(table_.number(row, column.index));
        if (!isPlausible(column.quantity, value)) {
            table_.fail(row, column.index,
                        "but must be " + plausibleRange(column.quantity, column.unit) + ".");
        }
        return value;
    }

    [[nodiscard]] ScenarioRow::Wind windOf(const Row& row) const {
        const bool calm = nameKey(row.cells[speed_->index]) == "calm";
        const double speedMS = calm ? 0 : valueOf(row, *speed_) * toTenMetres_;
        if (speedMS == 0) return {};
        std::optional<double> fromDeg = parseCompassPoint(row.cells[direction_->index]);
        if (!fromDeg) fromDeg = valueOf(row, *direction_);
        const double turnDeg = direction_->quantity == Quantity::WindToward ? 180 : 0;
        return {speedMS, std::fmod(*fromDeg + turnDeg + 360, 360)};
    }

    [[nodiscard]] ScenarioRow rowOf(const Row& row) const {
        constexpr double kLargestWeight = 1e15;
        ScenarioRow scenario;
        scenario.line = row.line;
        if (weight_) {
            const std::string_view cell = row.cells[*weight_];
            const std::optional<double> percent =
                endsWith(cell, "%") ? parseNumber(cell.substr(0, cell.size() - 1)) : std::nullopt;
            scenario.weight = percent ? *percent / 100 : table_.number(row, *weight_);
            if (scenario.weight < 0 || scenario.weight > kLargestWeight)
                table_.fail(row, *weight_, "but a weight lies from 0 to 1e15.");
        }
        if (file_ && !meansMissing(row.cells[*file_])) scenario.weatherFile = row.cells[*file_];
        if (file_ && !speed_ && scenario.weatherFile.empty())
            table_.fail(row, *file_, "but must name a weather file.");
        if (speed_ && (scenario.weatherFile.empty() || !meansMissing(row.cells[speed_->index])))
            scenario.wind = windOf(row);
        for (const auto& [condition, column] : conditions_) {
            const std::optional<double> number = table_.findNumber(row, column->index);
            if (!number) continue;
            const double value = scenario.conditions[condition] = column->unit.convert(*number);
            if (!isPlausible(condition, value)) table_.fail(row, column->index, rangeAdvice(condition));
        }
        return scenario;
    }

    const Table& table_;
    std::optional<std::size_t> weight_;
    std::optional<std::size_t> file_;
    std::optional<Measured> speed_;
    std::optional<Measured> direction_;
    double toTenMetres_ = 1;
    std::map<Condition, std::optional<Measured>> conditions_;
    ScenarioTable read_;
};

}  // namespace

ScenarioTable parseScenarioTable(const TextFile& file, const Unit& windUnit) {
    const std::optional<Table> table = Table::parse(file, isScenarioHeader);
    if (!table) {
        failIn(file.name, 0,
               "there is no header. Name the columns wind_speed and wind_direction, or weather for a file's "
               "name.");
    }
    ScenarioTable read = ScenarioReader(*table, windUnit).read();
    // A last scenario named "max" or "mean" looks like a total.
    const std::vector<std::string_view> lines = split(file.text, '\n');
    for (std::size_t index = read.rows.back().line; index < lines.size(); ++index) {
        if (nameKey(lines[index]).empty() || startsWith(lines[index], "#")) continue;
        read.warnings.push_back("In " + file.name + ", line " + std::to_string(index + 1) + " (" +
                                inQuotes(lines[index]) +
                                ") and any below it are taken as totals or notes, and not as scenarios.");
        break;
    }
    return read;
}

}  // namespace pyrodesic
