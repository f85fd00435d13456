#pragma once

#include <gdal.h>

#include <cmath>
#include <memory>
#include <optional>
#include <string>

#include "engine/fuel/fbp_system.h"
#include "engine/fuel/fuel_medium.h"
#include "engine/fuel/rothermel_system.h"
#include "tests/engine/scenes.h"
#include "tests/engine/shared_data.h"

/// Fires on the public sample landscapes, without QGIS.
namespace pyrodesic::sample_fires {

/// A whole raster in memory, with each of its cells cut into `split` × `split`.
class SampleRaster final : public Field {
public:
    /// `smooth` interpolates between the cells' centres.
    SampleRaster(const std::string& path, int split, bool smooth) {
        GDALAllRegister();
        GDALDatasetH file = GDALOpen(path.c_str(), GA_ReadOnly);
        if (file == nullptr) throw std::runtime_error("Cannot open " + path);
        std::array<double, 6> transform{};
        GDALGetGeoTransform(file, transform.data());
        const int columns = GDALGetRasterXSize(file);
        const int rows = GDALGetRasterYSize(file);
        grid = {split * columns, split * rows, transform[1] / split, -transform[5] / split};
        southWest = {transform[0], transform[3] + rows * transform[5]};
        values_.resize(grid.window().size());
        GDALRasterIOExtraArg how;
        INIT_RASTERIO_EXTRA_ARG(how);
        how.eResampleAlg = smooth ? GRIORA_Bilinear : GRIORA_NearestNeighbour;
        GDALRasterBandH band = GDALGetRasterBand(file, 1);
        const CPLErr result = GDALRasterIOEx(band, GF_Read, 0, 0, columns, rows, values_.data(), grid.columns,
                                             grid.rows, GDT_Float32, 0, 0, &how);
        const auto noData = static_cast<float>(GDALGetRasterNoDataValue(band, nullptr));
        std::replace(values_.begin(), values_.end(), noData, NAN);
        GDALClose(file);
        if (result != CE_None) throw std::runtime_error("Cannot read " + path);
    }

    [[nodiscard]] std::vector<float> read(const Window& window, int /*band*/) const override {
        std::vector<float> values(window.size(), NAN);
        const int west = std::max(window.column, 0);
        const int count = std::min(window.column + window.columns, grid.columns) - west;
        for (int row = std::max(window.row, 0); row < std::min(window.row + window.rows, grid.rows); ++row) {
            if (count <= 0) break;
            std::copy_n(&values_[grid.window().indexOf({west, grid.rows - 1 - row})], count,
                        &values[window.indexOf({west, row})]);
        }
        return values;
    }

    Grid grid;
    Vec2 southWest;

private:
    /// The northern row first.
    std::vector<float> values_;
};

struct SampleFire {
    std::unique_ptr<Medium> medium;
    Scenario scenario;
};

enum Sample : std::uint8_t { kPlain, kHills, kVermont, kCorona, kDogrib, kAllCorona, kSampleCount };
constexpr std::array<const char*, kSampleCount> kSampleNames{"plain",  "hills",  "Vermont",
                                                             "Corona", "Dogrib", "all of Corona"};

/// Nothing if it needs the sample data and they are absent. `split` cuts the cells, and `shiftM` moves the
/// ignition.
inline std::optional<SampleFire> sampleFire(Sample which, int split = 1, Vec2 shiftM = {}) {
    FuelInputs inputs;
    inputs.system = std::make_shared<FuelSystem>(which == kDogrib ? fbpSystem() : rothermelSystem());
    inputs.codes.field = constantField({102});
    const auto fire = [&](const Grid& grid, Vec2 ignition, double windMS, double fromDeg, double minutes) {
        const Vec2f wind = narrow(-windMS * towardAzimuth(fromDeg));
        inputs.weather.windX = constantSeries("the wind", wind.x);
        inputs.weather.windY = constantSeries("the wind", wind.y);
        return SampleFire{std::make_unique<FuelMedium>(grid, inputs),
                          scenes::fireFrom(scenes::pointAt(ignition + shiftM), minutes)};
    };
    if (which == kPlain) {
        inputs.heights = constantField({0});
        return fire({3000 * split, 1500 * split, 20.0 / split, 20.0 / split}, {2000, 15000}, 12 / 3.6, 270,
                    7000);
    }
    if (sharedData().empty()) return std::nullopt;
    const auto landscape = [&](const std::string& dem, const std::string& fuel, Vec2 ignition, double windMS,
                               double fromDeg, double minutes) {
        const auto heights = std::make_shared<SampleRaster>(sharedData(dem), split, true);
        inputs.heights = heights;
        if (!fuel.empty())
            inputs.codes.field = std::make_shared<SampleRaster>(sharedData(fuel), split, false);
        return fire(heights->grid, ignition - heights->southWest, windMS, fromDeg, minutes);
    };
    if (which == kDogrib) {
        inputs.conditions[kFfmc] = 93;
        inputs.conditions[kBui] = 90;
        return landscape("fires/dogrib_2001/elevation.asc", "fires/dogrib_2001/fbp_fuel_type.asc",
                         {467046.9, 5720246.9}, 25 / 3.6, 240, 600);
    }
    constexpr double kFifteenMph = 6.7056;
    constexpr Vec2 kCoronaIgnition{451332.9, 3735578.1};
    inputs.weather.windHeight = WindHeight::TwentyFeet;
    if (which == kAllCorona) {
        return landscape("landscapes/corona_ca_1600/dem.tif", "landscapes/corona_ca_1600/fbfm40.tif",
                         kCoronaIgnition, kFifteenMph, 60, 9000);
    }
    const std::string folder =
        which == kCorona ? "reference/peer_runs/corona/" : "reference/peer_runs/vermont/";
    if (which == kCorona)
        return landscape(folder + "dem.tif", folder + "fuel.tif", kCoronaIgnition, kFifteenMph, 60, 960);
    return landscape(folder + "dem.tif", which == kHills ? "" : folder + "fuel.tif", {1837740, 2606790},
                     kFifteenMph, 240, which == kHills ? 600 : 3840);
}

}  // namespace pyrodesic::sample_fires
