#include "engine/weather/formats/forecast_band.h"

#include <array>
#include <cmath>

#include "engine/text/strings.h"
#include "engine/text/text_file.h"

namespace pyrodesic {
namespace {

struct BandNames {
    Quantity quantity;
    WindAxes axes;
    /// `nameKey`s of GRIB elements, CF standard names and variable names.
    std::string_view keys;
};

constexpr std::array<BandNames, 17> kBandNames{{
    {Quantity::WindU, WindAxes::TrueNorth, "eastwardwind"},
    {Quantity::WindV, WindAxes::TrueNorth, "northwardwind"},
    {Quantity::WindU, WindAxes::OwnGrid, "xwind grideastwardwind"},
    {Quantity::WindV, WindAxes::OwnGrid, "ywind gridnorthwardwind"},
    {Quantity::WindU, WindAxes::Unstated,
     "ugrd u 10u u10 u10m uas uwnd uwind windu ugrd10m ucomponentofwind"},
    {Quantity::WindV, WindAxes::Unstated,
     "vgrd v 10v v10 v10m vas vwnd vwind windv vgrd10m vcomponentofwind"},
    {Quantity::WindSpeed, WindAxes::Unstated, "windspeed windspd wind ws ws10 si10 10si wspd wspd10 sfcwind"},
    {Quantity::WindFrom, WindAxes::TrueNorth, "windfromdirection winddirectionfromwhichblowing wdir winddir"},
    {Quantity::WindFrom, WindAxes::Unstated, "winddirection wd wd10 wdir10"},
    {Quantity::WindToward, WindAxes::TrueNorth, "windtodirection"},
    {Quantity::Temperature, WindAxes::Unstated, "airtemperature temperature tmp t 2t t2 t2m tas"},
    {Quantity::DewPoint, WindAxes::Unstated, "dewpointtemperature dpt td 2d d2m"},
    {Quantity::Humidity, WindAxes::Unstated, "relativehumidity rh r2 rh2 rh2m hurs"},
    {Quantity::VapourShare, WindAxes::Unstated, "specifichumidity spfh q2 sh2 huss"},
    {Quantity::Pressure, WindAxes::Unstated, "surfaceairpressure pres psfc sp ps"},
    {Quantity::RainRate, WindAxes::Unstated, "precipitationflux precipitationrate rainfallrate prate"},
    {Quantity::Rain, WindAxes::Unstated, "apcp"},
}};

std::string itemOf(const BandMetadata& items, const std::string& key) {
    const auto found = items.find(key);
    return found == items.end() ? "" : std::string(trimmed(found->second));
}

/// GDAL once wrote times as "1551790800 sec UTC".
std::optional<double> leadingNumber(const std::string& text) {
    const std::optional<double> number = parseNumber(text.substr(0, text.find(' ')));
    return number && std::abs(*number) < 1e10 ? number : std::nullopt;
}

bool nameBand(const std::string& key, ForecastBand& band) {
    for (const BandNames& names : kBandNames) {
        if (!isOneOf(key, names.keys)) continue;
        band.quantity = names.quantity;
        band.axes = names.axes;
        band.senseUnstated = names.quantity == Quantity::WindFrom && names.axes == WindAxes::Unstated;
        if (isWind(names.quantity) && contains(key, "10")) band.heightM = 10;
        if (!isWind(names.quantity) && contains(key, "2")) band.heightM = 2;
        return true;
    }
    return false;
}

ForecastBand describeGribBand(const BandMetadata& items) {
    ForecastBand band;
    const std::string element = nameKey(itemOf(items, "grib_element"));
    nameBand(startsWith(element, "apcp") ? "apcp" : element, band);
    band.unitText = itemOf(items, "grib_unit");
    band.issued = leadingNumber(itemOf(items, "grib_ref_time")).value_or(0);
    if (const std::optional<double> valid = leadingNumber(itemOf(items, "grib_valid_time")))
        band.time = utcStamp(*valid);
    if (band.quantity == Quantity::Rain)
        band.summedSince = band.issued + leadingNumber(itemOf(items, "grib_forecast_seconds")).value_or(0);
    // Such as "10-HTGL", "0-SFC" or "85000-ISBL".
    const std::string level = itemOf(items, "grib_short_name");
    if (endsWith(level, "-HTGL")) band.heightM = parseNumber(level.substr(0, level.size() - 5));
    // The temperature at the surface is that of the ground, unless its name says otherwise, as ECMWF's "2T"
    // does.
    const bool atSurface =
        endsWith(level, "-SFC") && (band.quantity != Quantity::Temperature || band.heightM);
    band.aloft = !atSurface && !(endsWith(level, "-HTGL") && band.heightM);
    return band;
}

/// Takes a level or a height off a name such as "Wind_speed_height_above_ground" or "wind_speed_at_10m".
std::string nameWithoutLevel(const std::string& name, ForecastBand& band) {
    std::string key = nameKey(name);
    for (const std::string_view ending : {"heightaboveground", "aboveground", "surface"}) {
        if (endsWith(key, ending)) key.resize(key.size() - ending.size());
    }
    const std::size_t figure =
        key.size() < 3 ? key.size() : key.find_last_not_of("0123456789", key.size() - 2) + 1;
    if (!endsWith(key, "m") || figure + 1 >= key.size() || figure < 2) return key;
    band.heightM = parseNumber(key.substr(figure, key.size() - figure - 1));
    key.resize(figure);
    return endsWith(key, "at") ? key.substr(0, key.size() - 2) : key;
}

void readDimension(const std::string& dimension, const std::string& text, const BandMetadata& dataset,
                   const std::string& name, ForecastBand& band) {
    const std::string units = itemOf(dataset, dimension + "#units");
    const double value = parseNumber(text).value_or(NAN);
    if (contains(lowerCase(units), " since ")) {
        const std::string calendar = itemOf(dataset, dimension + "#calendar");
        const std::optional<Stamp> time = stampOnAxis(units, value);
        if (!time ||
            (!calendar.empty() && !isOneOf(nameKey(calendar), "standard gregorian prolepticgregorian"))) {
            failIn(
                name, 0,
                "the time " +
                    inQuotes(text + " " + units + (calendar.empty() ? "" : ", calendar " + calendar)) +
                    " cannot be read. It must be on the standard calendar, like 'hours since 2026-07-14'.");
        }
        if (contains(dimension, "ref")) {
            band.issued = time->seconds;
        } else {
            band.time = time;
        }
    } else if (isOneOf(nameKey(units), "m meter meters metre metres") && !contains(dimension, "alt")) {
        band.heightM = value;
    } else if (isOneOf(nameKey(units), "pa hpa mb mbar millibar millibars") || startsWith(dimension, "lev") ||
               startsWith(dimension, "bottom_top") || contains(dimension, "hybrid") ||
               contains(dimension, "sigma") || contains(dimension, "alt")) {
        band.aloft = true;
    }
}

std::size_t bigEndianAt(std::string_view bytes, std::size_t at, std::size_t size) {
    std::size_t value = 0;
    for (std::size_t i = at; i < at + size; ++i)
        value = value * 256 + (i < bytes.size() ? static_cast<unsigned char>(bytes[i]) : 0);
    return value;
}

/// Bit 5 of GRIB's "resolution and component flags" (code table 3.3).
WindAxes axesByFlags(std::string_view bytes, std::size_t at) {
    if (at >= bytes.size()) return WindAxes::Unstated;
    return (bigEndianAt(bytes, at, 1) & 0x08U) != 0 ? WindAxes::OwnGrid : WindAxes::TrueNorth;
}

}  // namespace

ForecastBand describeBand(const BandMetadata& band, const BandMetadata& dataset, const std::string& name) {
    if (band.count("grib_element") > 0) return describeGribBand(band);
    ForecastBand found;
    const std::string variable = itemOf(band, "netcdf_varname");
    const std::string standard = itemOf(band, "standard_name");
    const std::string variableKey = nameWithoutLevel(variable, found);
    // A variable called "u" may be a current, so a standard name has the last word.
    if (!nameBand(nameWithoutLevel(standard, found), found) &&
        (standard.empty() || standard == "unknown" || contains(standard, "wind")) &&
        !contains(standard, "gust") && !nameBand(nameKey(variable), found))
        nameBand(variableKey, found);
    if (isOneOf(nameKey(variable), "u10 v10 u100 v100"))
        found.heightM = parseNumber(nameKey(variable).substr(1));
    const std::string method = lowerCase(itemOf(band, "cell_methods") + variable);
    if (found.quantity == Quantity::Rain || contains(method, "max") || contains(method, "minimum") ||
        contains(method, "gust"))
        found.quantity.reset();
    found.unitText = itemOf(band, "units");
    constexpr std::string_view kDimension = "netcdf_dim_";
    for (const auto& [key, value] : band) {
        if (startsWith(key, kDimension))
            readDimension(key.substr(kDimension.size()), value, dataset, name, found);
    }
    return found;
}

WindAxes gribWindAxes(std::string_view bytes) {
    const std::size_t start = bytes.find("GRIB");
    if (start == std::string_view::npos) return WindAxes::Unstated;
    bytes.remove_prefix(start);
    if (bigEndianAt(bytes, 7, 1) == 1) {
        const bool hasGrid = (bigEndianAt(bytes, 15, 1) & 0x80U) != 0;
        return hasGrid ? axesByFlags(bytes, 8 + bigEndianAt(bytes, 8, 3) + 16) : WindAxes::Unstated;
    }
    for (std::size_t at = 16; at < bytes.size() && bigEndianAt(bytes, at, 4) >= 5;
         at += bigEndianAt(bytes, at, 4)) {
        if (bigEndianAt(bytes, at + 4, 1) != 3) continue;
        // Grids of latitude and longitude, rotated or Gaussian too; then Mercator, polar, Lambert and Albers.
        const std::size_t layout = bigEndianAt(bytes, at + 12, 2);
        if (layout == 0 || layout == 1 || layout == 40) return axesByFlags(bytes, at + 54);
        if (layout == 10 || layout == 20 || layout == 30 || layout == 31) return axesByFlags(bytes, at + 46);
        break;
    }
    return WindAxes::Unstated;
}

}  // namespace pyrodesic
