#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "engine/weather/quantity.h"
#include "engine/weather/time/stamp.h"

namespace pyrodesic {

/// What a wind's direction or components are measured against.
enum class WindAxes : std::uint8_t { Unstated, TrueNorth, OwnGrid };

/// What the metadata of a raster band say of it.
struct ForecastBand {
    /// Absent for a band that is no weather of ours, or does not say.
    std::optional<Quantity> quantity;
    /// As written. Empty if the band states none.
    std::string unitText;
    std::optional<Stamp> time;
    /// When the forecast was made, in Unix seconds; 0 if unknown.
    double issued = 0;
    /// For rain: the Unix time since which it has been added up.
    std::optional<double> summedSince;
    std::optional<double> heightM;
    /// At a level of pressure or of the model, or otherwise far from the ground.
    bool aloft = false;
    WindAxes axes = WindAxes::Unstated;
    /// A direction whose name does not say that it is where the wind comes from.
    bool senseUnstated = false;
};

/// GDAL's items of a band and of its dataset, with keys in lower case.
using BandMetadata = std::map<std::string, std::string>;

/// Reads GRIB's items, and those of NetCDF files that follow CF or stray from it in the usual ways. Throws an
/// InputError that names `name` for a time axis that it cannot read.
ForecastBand describeBand(const BandMetadata& band, const BandMetadata& dataset, const std::string& name);

/// Whether the U and V of the first GRIB message in `bytes` follow the grid or the compass. GDAL does not
/// tell.
WindAxes gribWindAxes(std::string_view bytes);

}  // namespace pyrodesic
