#include "provider/inputs/fuel_landscape.h"

#include <gdal_priv.h>

#include <algorithm>
#include <cmath>

#include "engine/fuel/units.h"
#include "engine/text/strings.h"
#include "provider/inputs/raster_field.h"

namespace pyrodesic {
namespace {

constexpr int kUsualFuelBand = 4;

/// Whether a run of letters in the text is one of the words, as "CC" is in "US_220CC_22".
bool hasLetterRun(const std::string& text, std::string_view words) {
    std::string run;
    for (const char c : lowerCase(text) + " ") {
        if (c >= 'a' && c <= 'z') {
            run += c;
            continue;
        }
        if (!run.empty() && isOneOf(run, words)) return true;
        run.clear();
    }
    return false;
}

/// The place in `bands` for a band with this description; null if it is of no use.
int* roleOfBand(const std::string& description, LandscapeBands& bands) {
    const std::string key = nameKey(description);
    const bool ofTrees = contains(key, "canopy") || contains(key, "crown") || contains(key, "stand");
    if (hasLetterRun(description, "cbd") || contains(key, "bulk")) return &bands.canopy[kCanopyDensity];
    if (hasLetterRun(description, "cbh") || contains(key, "baseh")) return &bands.canopy[kCanopyBase];
    if (hasLetterRun(description, "cc") || (ofTrees && contains(key, "cov")))
        return &bands.canopy[kCanopyCover];
    if (hasLetterRun(description, "ch") || (ofTrees && endsWith(key, "ht")) ||
        (ofTrees && contains(key, "height")))
        return &bands.canopy[kCanopyHeight];
    for (const char* name : {"fbfm", "f40", "f13", "fm40", "fm13", "fuelmodel", "fueltype"}) {
        if (contains(key, name)) return &bands.fuel;
    }
    return isOneOf(key, "fuel fuels") ? &bands.fuel : nullptr;
}

struct BandSample {
    float least = HUGE_VALF;
    float most = -HUGE_VALF;
    bool whole = true;
};

BandSample sampleOfBand(const Raster& raster, int band) {
    constexpr int kSide = 256;
    const Georeference& place = raster.georeference();
    BandSample sample;
    for (const float value :
         raster.read(band, {(place.width - kSide) / 2, (place.height - kSide) / 2, kSide, kSide})) {
        if (isNoData(value)) continue;
        sample = {std::min(sample.least, value), std::max(sample.most, value),
                  sample.whole && value == std::floor(value)};
    }
    return sample;
}

/// Elevation, slope, aspect, fuel and cover, then height, base height and bulk density.
std::optional<LandscapeBands> bandsByOrder(const Raster& raster) {
    if (raster.bandCount() <= kUsualFuelBand) return std::nullopt;
    const BandSample aspect = sampleOfBand(raster, kUsualFuelBand - 1);
    const BandSample cover = sampleOfBand(raster, kUsualFuelBand + 1);
    if (aspect.least < -1 || aspect.most > 361 || cover.most > 100 ||
        !sampleOfBand(raster, kUsualFuelBand).whole)
        return std::nullopt;
    LandscapeBands bands{kUsualFuelBand, {5, 0, 0, 0}, true};
    if (raster.bandCount() >= 8) {
        bands.canopy = {5, 6, 7, 8};
        // LANDFIRE's bulk density stops at 45, and its base height at 100.
        bands.looksSwapped = sampleOfBand(raster, 8).most > 60 && sampleOfBand(raster, 7).most <= 45;
    }
    return bands;
}

/// The `nameKey` of the unit that GDAL's LCP driver gives a band. Copies made with GDAL keep it.
std::string declaredCanopyUnit(const Raster& raster, int band, CanopyPart part) {
    constexpr std::array<const char*, 4> kItems{"CANOPY_COV_UNIT_NAME", "CANOPY_HT_UNIT_NAME",
                                                "CBH_UNIT_NAME", "CBD_UNIT_NAME"};
    std::string unit;
    raster.inspect([&](GDALDataset& dataset) {
        const char* item = dataset.GetRasterBand(band)->GetMetadataItem(kItems[part]);
        if (item != nullptr) unit = nameKey(item);
    });
    return unit;
}

float canopyScale(const std::string& declared, CanopyPart part, CanopyUnits units) {
    constexpr float kPoundsACubicFoot = kPoundKg / (kFootM * kFootM * kFootM);
    constexpr std::array<std::pair<std::string_view, float>, 8> kDeclared{
        {{"meters", 1},
         {"feet", kFootM},
         {"metersx10", 0.1F},
         {"feetx10", kFootM / 10},
         {"kgm3", 1},
         {"lbft3", kPoundsACubicFoot},
         {"kgm3x100", 0.01F},
         {"lbft3x1000", kPoundsACubicFoot / 1000}}};
    for (const auto& [key, scale] : kDeclared) {
        if (declared == key) return scale;
    }
    if (part == kCanopyCover) return 0.01F;
    if (units == CanopyUnits::Plain) return 1;
    return part == kCanopyDensity ? 0.01F : 0.1F;
}

/// FARSITE's percentage for each of its old classes of cover.
float coverOfClass(float coverClass) {
    constexpr std::array<float, 5> kPercents{0, 10, 30, 60, 75};
    return coverClass >= 0 && coverClass <= 4 ? kPercents[static_cast<std::size_t>(coverClass)] : 0;
}

std::string nameOfBand(const Raster& raster, int band) {
    return raster.bandCount() > 1 ? "band " + std::to_string(band) + " of " + raster.name() : raster.name();
}

}  // namespace

std::optional<LandscapeBands> findLandscapeBands(const Raster& raster) {
    if (raster.bandCount() == 1) return std::nullopt;
    LandscapeBands bands;
    raster.inspect([&](GDALDataset& dataset) {
        for (int band = 1; band <= raster.bandCount(); ++band) {
            int* role = roleOfBand(dataset.GetRasterBand(band)->GetDescription(), bands);
            if (role != nullptr && *role == 0) *role = band;
        }
    });
    const bool named = bands.fuel != 0 || bands.canopy != std::array<int, 4>{};
    return named ? bands : bandsByOrder(raster);
}

MapLayer canopyLayer(const RasterPtr& raster, int band, CanopyPart part, CanopyUnits units,
                     const WorkingGrid& grid) {
    const std::string declared = declaredCanopyUnit(*raster, band, part);
    // Canopy maps hold classes with sharp edges, so they are not averaged either.
    const FieldPtr field = rasterField(grid, RasterBand{raster, band}, Sampling::Nearest,
                                       startsWith(declared, "categories") ? coverOfClass : nullptr);
    return {nameOfBand(*raster, band), field, canopyScale(declared, part, units)};
}

MapLayer fuelLayer(const RasterPtr& raster, int band, const WorkingGrid& grid) {
    return {nameOfBand(*raster, band), rasterField(grid, RasterBand{raster, band}, Sampling::Nearest)};
}

}  // namespace pyrodesic
