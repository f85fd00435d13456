#include "engine/weather/formats/weather_table.h"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "engine/text/strings.h"
#include "engine/weather/formats/table_times.h"
#include "engine/weather/formats/weather_columns.h"

namespace pyrodesic {
namespace {

struct TableQuantity {
    std::size_t index;
    WeatherColumn meaning;
    /// The column that names the unit row by row, as in WindNinja's station files.
    std::optional<std::size_t> unitColumn;
};

/// Lower for the column to prefer: by its name, and then by how near its height is to 10 m.
std::pair<int, double> preferenceOf(const WeatherColumn& column) {
    return {column.rank, column.midflame ? 100 : std::abs(column.heightM.value_or(10) - 10)};
}

class WeatherTableReader {
public:
    WeatherTableReader(const Table& table, const WeatherReading& reading) : table_(table), reading_(reading) {
        weather_.name = table.name();
        weather_.format = "a table";
        findQuantities();
        findSiteColumns();
    }

    WeatherFile read() {
        checkWindColumns();
        checkWeatherRows(table_.name(), table_.rows().size());
        if (table_.rows().empty()) failIn(table_.name(), 0, "there are no rows below the header.");
        applyConventions();
        const std::vector<Stamp> times = readTimes();
        for (std::size_t i = 0; i < times.size(); ++i) {
            const Row& row = table_.rows()[i];
            stationOf(row).records.push_back(recordOf(row, times[i]));
        }
        checkValues();
        return std::move(weather_);
    }

private:
    [[nodiscard]] bool has(Quantity quantity) const { return quantities_.count(quantity) > 0; }
    [[nodiscard]] bool hasWind() const { return has(Quantity::WindSpeed) || has(Quantity::WindU); }

    void findQuantities() {
        const std::vector<Column>& columns = table_.columns();
        for (std::size_t i = 0; i < columns.size(); ++i) {
            const std::optional<WeatherColumn> meaning = weatherColumnOf(columns[i]);
            if (!meaning) continue;
            const auto [entry, isNew] =
                quantities_.try_emplace(meaning->quantity, TableQuantity{i, *meaning, {}});
            TableQuantity& chosen = entry->second;
            if (!isNew && preferenceOf(*meaning) == preferenceOf(chosen.meaning)) {
                failIn(table_.name(), 0,
                       "both " + inQuotes(columns[chosen.index].title) + " and " +
                           inQuotes(columns[i].title) + " give the " + nameOf(meaning->quantity) +
                           ". Remove or rename one.");
            }
            if (preferenceOf(*meaning) < preferenceOf(chosen.meaning)) chosen = {i, *meaning, {}};
        }
        if (has(Quantity::WindSpeed) && (has(Quantity::WindFrom) || has(Quantity::WindToward))) {
            quantities_.erase(Quantity::WindU);
            quantities_.erase(Quantity::WindV);
        } else if (has(Quantity::WindU) && has(Quantity::WindV)) {
            quantities_.erase(Quantity::WindSpeed);
        }
        for (auto& [quantity, column] : quantities_) {
            const std::string& key = columns[column.index].key;
            column.unitColumn = table_.find({key + "units", key + "unit"});
            if (!column.unitColumn && quantity == Quantity::WindSpeed)
                column.unitColumn =
                    table_.find({"speed_units", "speed_unit", "wind_units", "wind_unit", "units", "unit"});
            if (column.meaning.strangeUnit.empty()) continue;
            failIn(table_.name(), 0,
                   "the unit " + inQuotes(column.meaning.strangeUnit) + " of " +
                       inQuotes(columns[column.index].title) +
                       " is not known. Use km/h, m/s, mph or knots; degrees; °C or °F; %; mm or in.");
        }
    }

    void findSiteColumns() {
        name_ = table_.find({"station", "station_name", "station_id", "stid", "site"});
        x_ = table_.find({"lon", "long", "longitude", "lng", "Lon/XCoord"});
        y_ = table_.find({"lat", "latitude", "Lat/YCoord"});
        geographic_ = x_ && y_;
        if (!geographic_) {
            x_ = table_.find({"x", "easting"});
            y_ = table_.find({"y", "northing"});
        }
        system_ = table_.find({"Coord_Sys"});
        heightUnit_ = table_.find({"Height_Units"});
        if (heightUnit_) height_ = table_.find({"Height"});
        reachUnit_ = table_.find({"Radius_of_Influence_Units"});
        if (reachUnit_) reach_ = table_.find({"Radius_of_Influence"});
    }

    void checkWindColumns() const {
        const bool direction = has(Quantity::WindFrom) || has(Quantity::WindToward);
        if (has(Quantity::WindSpeed) && !direction) table_.failWithout("wind_direction");
        if (has(Quantity::WindU) != has(Quantity::WindV))
            table_.failWithout(has(Quantity::WindU) ? "wind_v" : "wind_u");
        if (direction && !hasWind()) table_.failWithout("wind_speed");
    }

    /// What the format or the titles say of the wind's unit and height.
    void applyConventions() {
        if (!hasWind()) return;
        WindConvention& wind = weather_.wind;
        const TableQuantity& speed =
            quantities_.at(has(Quantity::WindSpeed) ? Quantity::WindSpeed : Quantity::WindU);
        const bool canadian = table_.columns()[speed.index].key == "ws";
        cell2Fire_ = canadian && table_.find({"Scenario", "Instance"});
        if (cell2Fire_ || (canadian && table_.find({"HOURLY"}))) {
            weather_.format = cell2Fire_ ? "a Cell2Fire table" : "a Prometheus table";
            wind = {kKilometresPerHour, WindHeight::TenMetres, cell2Fire_};
        }
        if (system_) weather_.format = "a WindNinja station file";
        if (speed.meaning.unit) wind.unit = speed.meaning.unit;
        if (speed.unitColumn) wind.unit = unitIn(table_.rows()[0], speed);
        heightM_ = speed.meaning.heightM;
        if (heightM_ || height_) wind.height = WindHeight::TenMetres;
        if (heightM_ && !height_ && windFactorToTenMetres(*heightM_) == kTenMetreOverTwentyFootWind) {
            wind.height = WindHeight::TwentyFeet;
            heightM_.reset();
        }
        if (speed.meaning.midflame && !heightM_ && !height_) wind.height = WindHeight::Midflame;
    }

    std::vector<Stamp> readTimes() {
        std::vector<Stamp> times = timesOfRows(table_, reading_.dateOrder);
        const std::size_t rows = table_.rows().size();
        const bool sited = x_ && y_;
        if (times.empty() && rows > 1 && !cell2Fire_ && !(sited && name_)) table_.failWithout("time");
        times.resize(rows, elapsedStamp(0));
        const bool oneTime = std::all_of(times.begin(), times.end(), [&](const Stamp& time) {
            return time.seconds == times[0].seconds && time.date.day == times[0].date.day &&
                   time.date.month == times[0].date.month && time.date.year == times[0].date.year;
        });
        if (cell2Fire_ && oneTime && rows > 1) {
            for (std::size_t i = 0; i < rows; ++i)
                times[i].seconds += static_cast<double>(i) * reading_.stepMinutes * 60;
            weather_.warnings.push_back(
                "The rows of " + table_.name() + " have no times that differ, so they are taken " +
                formatNumber(reading_.stepMinutes) + " minutes apart. WIND_STEP sets that.");
        }
        return times;
    }

    [[nodiscard]] double metresIn(const Row& row, std::size_t column, std::size_t unitColumn) const {
        constexpr std::array<std::pair<std::string_view, double>, 4> kLengths{
            {{"m meters metres", 1}, {"ft feet", 0.3048}, {"km", 1000}, {"mi miles", 1609.344}}};
        for (const auto& [keys, metres] : kLengths) {
            if (isOneOf(nameKey(row.cells[unitColumn]), keys)) return table_.number(row, column) * metres;
        }
        table_.fail(row, unitColumn, "but must be meters, feet, km or miles.");
    }

    [[nodiscard]] std::optional<StationSite> siteOf(const Row& row) const {
        if (!x_ || !y_) return std::nullopt;
        StationSite site;
        site.position = {table_.number(row, *x_), table_.number(row, *y_)};
        site.geographic = system_ ? nameKey(row.cells[*system_]) != "projcs" : geographic_;
        if (site.geographic && std::abs(site.position.y) > 90)
            table_.fail(row, *y_, "but must lie from -90 to 90.");
        if (site.geographic && std::abs(site.position.x) > 360)
            table_.fail(row, *x_, "but must lie from -180 to 360.");
        if (reach_ && reachUnit_ && table_.findNumber(row, *reach_).value_or(-1) > 0)
            site.reachM = metresIn(row, *reach_, *reachUnit_);
        return site;
    }

    Station& stationOf(const Row& row) {
        const std::string name = name_ ? row.cells[*name_] : "";
        const std::optional<StationSite> site = siteOf(row);
        const Vec2 position = site ? site->position : Vec2{};
        // A station is known by its place if it has one, so that its name may be spelt in several ways.
        if (!site && name.empty() && !weather_.stations.empty()) return weather_.stations[0];
        const auto [entry, isNew] = stationNumbers_.try_emplace(
            {site ? "" : nameKey(name), position.x, position.y}, weather_.stations.size());
        if (isNew && !site && !weather_.stations.empty())
            table_.fail(row, name_.value_or(0),
                        "a second station. Add the columns lat and lon, or keep one station.");
        if (isNew) weather_.stations.push_back({name, site, {}});
        return weather_.stations[entry->second];
    }

    [[nodiscard]] Unit unitIn(const Row& row, const TableQuantity& column) const {
        const Quantity quantity = column.meaning.quantity;
        if (column.unitColumn) {
            const std::optional<Unit> unit = findUnit(quantity, row.cells[*column.unitColumn]);
            if (!unit) table_.fail(row, *column.unitColumn, "which is no unit of " + nameOf(quantity) + ".");
            return *unit;
        }
        if (column.meaning.unit) return *column.meaning.unit;
        if (findUnit(quantity, "m/s")) return weather_.wind.unit.value_or(reading_.windUnit);
        return findUnit(quantity, "C").value_or(Unit{});
    }

    /// People type "270°", "35 %" and "18 km/h". Nothing for a cell of another form.
    [[nodiscard]] std::optional<double> numberBeforeUnit(const Row& row, const TableQuantity& column) const {
        const std::string_view cell = row.cells[column.index];
        const std::size_t end = cell.find_first_not_of("+-0123456789.,");
        if (end == std::string_view::npos || parseNumber(cell)) return std::nullopt;
        const std::optional<double> number = parseNumber(cell.substr(0, end));
        const std::string_view sign = trimmed(cell.substr(end));
        const Quantity quantity = column.meaning.quantity;
        const bool inDegrees = findUnit(quantity, "degrees") || findUnit(quantity, "C");
        if (!number || (inDegrees && isOneOf(sign, "° º"))) return number;
        // A chance of rain, "30%", is no amount.
        const std::optional<Unit> typed = findUnit(quantity, sign == "%" ? "percent" : sign);
        if (!typed) return std::nullopt;
        // Rows that leave the unit out would otherwise be read in another.
        const Unit unit = unitIn(row, column);
        if (typed->scale != unit.scale || typed->offset != unit.offset) {
            table_.fail(
                row, column.index,
                "but the column is in another unit. Give the unit of all rows in brackets after the title.");
        }
        return number;
    }

    [[nodiscard]] std::optional<double> valueIn(const Row& row, const TableQuantity& column) const {
        const Quantity quantity = column.meaning.quantity;
        const std::string& cell = row.cells[column.index];
        if (!parseNumber(cell)) {
            const std::string word = nameKey(cell);
            if (isWind(quantity) && isOneOf(word, "calm calma")) return 0;
            if (quantity == Quantity::Rain && isOneOf(word, "t trace")) return 0;
            if (quantity == Quantity::WindFrom || quantity == Quantity::WindToward) {
                if (isOneOf(word, "vrb var variable")) return std::nullopt;
                if (const std::optional<double> point = parseCompassPoint(cell)) return point;
                if (!meansMissing(cell) && std::none_of(cell.begin(), cell.end(), isDigit))
                    table_.fail(row, column.index,
                                "but must be degrees, or an English compass point such as SW.");
            }
        }
        std::optional<double> number = numberBeforeUnit(row, column);
        if (!number) number = table_.findNumber(row, column.index);
        if (!number || *number == -999 || *number == -9999) return std::nullopt;
        const Unit unit = unitIn(row, column);
        if (!isPlausible(quantity, unit.convert(*number))) {
            table_.fail(
                row, column.index,
                "but must lie " + plausibleRange(quantity, unit) +
                    (unit.name.empty() ? "."
                                       : ". If the unit is another, put it in brackets after the title."));
        }
        return unit.convert(*number);
    }

    double factorToTenMetres(const Row& row) {
        const double heightM =
            height_ && heightUnit_ ? metresIn(row, *height_, *heightUnit_) : heightM_.value_or(10);
        if (heightM < 0.5 || heightM > 200)
            failIn(table_.name(), row.line,
                   "the wind's height is " + formatNumber(heightM) + " m, but must lie from 0.5 to 200 m.");
        if (!isStandardWindHeight(heightM) && !std::exchange(toldOfProfile_, true)) {
            weather_.warnings.push_back("The wind at " + formatNumber(heightM) + " m in " + table_.name() +
                                        " is scaled to 10 m as over open grass.");
        }
        return windFactorToTenMetres(heightM);
    }

    WeatherRecord recordOf(const Row& row, const Stamp& time) {
        WeatherRecord record(time);
        for (const auto& [quantity, column] : quantities_) {
            if (const std::optional<double> value = valueIn(row, column)) record[quantity] = *value;
        }
        record.complete();
        if (!hasWind()) return record;
        if (record.has(Quantity::WindSpeed) && record.has(Quantity::WindFrom)) {
            record[Quantity::WindSpeed] *= factorToTenMetres(row);
        } else {
            record[Quantity::WindSpeed] = std::numeric_limits<double>::quiet_NaN();
            linesWithoutWind_.push_back(row.line);
        }
        return record;
    }

    void checkValues() {
        if (linesWithoutWind_.size() == table_.rows().size())
            failIn(table_.name(), 0, "no row has both a wind speed and a wind direction.");
        if (!linesWithoutWind_.empty()) {
            weather_.warnings.push_back(
                "The wind speed or direction is missing from " + std::to_string(linesWithoutWind_.size()) +
                " of the rows of " + table_.name() + ", first in line " +
                std::to_string(linesWithoutWind_[0]) + ". The rows around them fill the gap.");
        }
        double highestHumidity = 0;
        for (const Station& station : weather_.stations) {
            for (const WeatherRecord& record : station.records)
                highestHumidity = std::max(highestHumidity, record[Quantity::Humidity]);
        }
        if (has(Quantity::Humidity) && highestHumidity > 0 && highestHumidity <= 1 &&
            table_.columns()[quantities_.at(Quantity::Humidity).index].unit.empty()) {
            failIn(table_.name(), 0,
                   "the humidity never passes 1, so it may be a fraction. Title it 'humidity (fraction)' or "
                   "'humidity (%)'.");
        }
    }

    const Table& table_;
    const WeatherReading& reading_;
    WeatherFile weather_;
    std::map<Quantity, TableQuantity> quantities_;
    std::optional<std::size_t> name_;
    std::optional<std::size_t> x_;
    std::optional<std::size_t> y_;
    std::optional<std::size_t> system_;
    std::optional<std::size_t> height_;
    std::optional<std::size_t> heightUnit_;
    std::optional<std::size_t> reach_;
    std::optional<std::size_t> reachUnit_;
    bool geographic_ = true;
    bool cell2Fire_ = false;
    bool toldOfProfile_ = false;
    /// The height in the title of the wind, if its values must be scaled to 10 m.
    std::optional<double> heightM_;
    std::map<std::tuple<std::string, double, double>, std::size_t> stationNumbers_;
    std::vector<int> linesWithoutWind_;
};

}  // namespace

bool isWeatherHeader(const std::vector<Column>& columns) {
    constexpr std::size_t kMostColumns = 1000;
    if (columns.size() > kMostColumns) return false;
    const auto quantities = std::count_if(columns.begin(), columns.end(),
                                          [](const Column& c) { return weatherColumnOf(c).has_value(); });
    return quantities > 1 || (quantities == 1 && std::any_of(columns.begin(), columns.end(), isTimeColumn));
}

WeatherFile weatherFromTable(const Table& table, const WeatherReading& reading) {
    return WeatherTableReader(table, reading).read();
}

std::optional<WeatherFile> parseWeatherTable(const TextFile& file, const std::string& /*extension*/,
                                             const WeatherReading& reading) {
    const std::optional<Table> table = Table::parse(file, isWeatherHeader);
    if (!table) return std::nullopt;
    return weatherFromTable(*table, reading);
}

}  // namespace pyrodesic
