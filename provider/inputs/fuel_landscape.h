#pragma once

#include <array>
#include <optional>
#include <string>

#include "engine/fuel/fuel_inputs.h"
#include "provider/inputs/raster.h"
#include "provider/inputs/working_grid.h"

namespace pyrodesic {

/// In the order of the CANOPY_UNITS key.
enum class CanopyUnits : std::uint8_t { Landfire, Plain };

/// Where a landscape file keeps its layers. Bands count from 1, and 0 is none.
struct LandscapeBands {
    int fuel = 0;
    /// By `CanopyPart`.
    std::array<int, 4> canopy{};
    /// The bands have no names, so their order told what they are.
    bool byOrder = false;
    /// By their values, base height and bulk density are in each other's place.
    bool looksSwapped = false;
};

/// The bands of a FARSITE .lcp or a LANDFIRE GeoTIFF; nothing for any other raster.
std::optional<LandscapeBands> findLandscapeBands(const Raster& raster);

/// One band as a canopy layer. A unit that the band declares wins over `units`.
MapLayer canopyLayer(const RasterPtr& raster, int band, CanopyPart part, CanopyUnits units,
                     const WorkingGrid& grid);

/// One band as a fuel map.
MapLayer fuelLayer(const RasterPtr& raster, int band, const WorkingGrid& grid);

}  // namespace pyrodesic
