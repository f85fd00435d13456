#include "engine/weather/formats/weather_columns.h"

#include <array>
#include <vector>

#include "engine/text/strings.h"

namespace pyrodesic {
namespace {

struct ColumnNames {
    Quantity quantity;
    std::string_view keys;
    /// The unit that such a name implies.
    std::string_view unit{};
};

constexpr std::array<ColumnNames, 26> kColumnNames{{
    {Quantity::WindSpeed,
     "windspeed windspd wspd ws ws10 windvelocity velocidadviento velocidadevento vitessevent "
     "windgeschwindigkeit"},
    {Quantity::WindSpeed, "sknt", "knots"},
    {Quantity::WindSpeed, "sped", "mph"},
    {Quantity::WindSpeed, "speed spd velocidad velocidade vitesse"},
    {Quantity::WindSpeed, "wind viento vento vent"},
    {Quantity::WindFrom,
     "winddirection winddir wdir wd wd10 windfrom windfromdirection winddirectionfrom drct direccionviento "
     "direcaovento directionvent windrichtung"},
    {Quantity::WindFrom, "direction dir from direccion direcao"},
    {Quantity::WindToward,
     "windtodirection winddirectionto winddirectiontoward winddirectiontowards windto windtoward"},
    {Quantity::WindU, "u u10 windu uwind ugrd eastwardwind"},
    {Quantity::WindV, "v v10 windv vwind vgrd northwardwind"},
    {Quantity::Temperature, "temperature temp tmp tm airtemperature airtemp drybulb temperatura temperatur"},
    {Quantity::Temperature, "tmpf", "F"},
    {Quantity::Temperature, "tmpc", "C"},
    {Quantity::DewPoint, "dewpoint dewpointtemperature dewpointtemp dwpt"},
    {Quantity::Humidity,
     "humidity rh relativehumidity relhumidity relhum relh rhum hum humedad humedadrelativa humidade "
     "humidite"},
    {Quantity::Rain,
     "rain rainfall precip precipitation prec prcp pcp apcp hrlypcp precipamount lluvia precipitacion pluie"},
    {Quantity::RainRate, "rain rainfall precip precipitation rainrate precipitationrate"},
    {Quantity::Ffmc, "hffmc hourlyffmc"},
    {Quantity::Ffmc, "ffmc"},
    {Quantity::Dmc, "dmc"},
    {Quantity::Dc, "dc"},
    {Quantity::Bui, "bui"},
    {Quantity::Moisture1h, "moisture1h fm1 1hmoisture 1hrfm"},
    {Quantity::Moisture10h, "moisture10h fm10 10hmoisture 10hrfm"},
    {Quantity::Moisture100h, "moisture100h fm100 100hmoisture 100hrfm"},
    {Quantity::Temperature, "t2m"},
}};

/// The words of a title as `nameKey`s, without idle words. Those that give a height go to `column`.
std::vector<std::string> titleWords(std::string text, WeatherColumn& column) {
    for (char& c : text) {
        if (contains("_-,;@()[]", std::string_view(&c, 1))) c = ' ';
    }
    std::vector<std::string> words;
    for (const std::string_view piece : split(text, ' ')) {
        std::string word = nameKey(piece);
        std::string_view figure = piece.substr(0, piece.find_first_not_of("0123456789."));
        std::string_view unit = std::string_view(word).substr(nameKey(figure).size());
        const bool apart = figure.empty() && isOneOf(lowerCase(piece), "m ft") && !words.empty();
        if (apart) figure = words.back();
        const double height = parseNumber(figure).value_or(0);
        if (height > 0 && isOneOf(unit, "m ft")) {
            column.heightM = height * (unit == "m" ? 1 : 0.3048);
            if (apart) words.pop_back();
        } else if (word == "midflame") {
            column.midflame = true;
        } else if (!word.empty() && !isOneOf(word, "at of de del do du avg mean average sustained")) {
            words.push_back(std::move(word));
        }
    }
    // Synoptic's downloads number each sensor: "wind_speed_set_1".
    if (words.size() > 2 && words[words.size() - 2] == "set") words.resize(words.size() - 2);
    return words;
}

}  // namespace

std::optional<WeatherColumn> weatherColumnOf(const Column& column) {
    constexpr std::size_t kLongestTitle = 100;
    if (column.title.size() > kLongestTitle || column.unit.size() > kLongestTitle) return std::nullopt;
    WeatherColumn found;
    const std::vector<std::string> words =
        titleWords(column.title.substr(0, column.title.find_first_of("([")), found);
    const std::string bracketed = joined(titleWords(column.unit, found), "");
    const std::string whole = joined(words, "");
    std::optional<WeatherColumn> withStrangeUnit;
    // The name is the first few words, and the rest must be a unit.
    std::size_t nameSize = 0;
    for (const std::string& word : words) {
        nameSize += word.size();
        std::string_view suffix = std::string_view(whole).substr(nameSize);
        if (startsWith(suffix, "in") && !isOneOf(suffix, "in inch inches inh inhr")) suffix.remove_prefix(2);
        for (const ColumnNames& names : kColumnNames) {
            if (!isOneOf(std::string_view(whole).substr(0, nameSize), names.keys)) continue;
            if (!suffix.empty() && !findUnit(names.quantity, suffix)) continue;
            found.quantity = names.quantity;
            found.rank = static_cast<int>(&names - kColumnNames.data());
            found.unit = findUnit(names.quantity, suffix.empty() ? names.unit : suffix);
            if (bracketed.empty()) return found;
            found.unit = findUnit(names.quantity, bracketed);
            if (found.unit) return found;
            if (!withStrangeUnit) withStrangeUnit = found;
            withStrangeUnit->strangeUnit = column.unit;
        }
    }
    return withStrangeUnit;
}

}  // namespace pyrodesic
