#include "provider/inputs/weather_netcdf.h"

#include <gdal_alg.h>
#include <gdal_priv.h>

#include <algorithm>
#include <memory>

#include "engine/text/strings.h"
#include "engine/text/text_file.h"
#include "provider/inputs/crs.h"

namespace pyrodesic {
namespace {

constexpr std::size_t kMostNetcdfTimes = 1'000'000;

RasterOverrides wrfPlacement(GDALDataset& dataset, const BandMetadata& items, const std::string& name) {
    const auto number = [&](const std::string& key) {
        const auto found = items.find("nc_global#" + lowerCase(key));
        const std::optional<double> value = found == items.end() ? std::nullopt : parseNumber(found->second);
        if (!value) failIn(name, 0, "WRF's attribute " + key + " is missing, so its grid cannot be placed.");
        return *value;
    };
    const auto term = [&](const std::string& word, const std::string& key) {
        return " +" + word + "=" + formatNumber(number(key), 8);
    };
    // WRF's Earth is a sphere, on which it takes the usual longitudes and latitudes unchanged.
    const std::string earth = " +R=6370000 +no_defs";
    std::string projection;
    if (number("MAP_PROJ") == 1) {
        projection =
            "+proj=lcc" + term("lat_1", "TRUELAT1") + term("lat_2", "TRUELAT2") + term("lat_0", "TRUELAT1");
    } else if (number("MAP_PROJ") == 2) {
        projection = std::string("+proj=stere +lat_0=") + (number("TRUELAT1") < 0 ? "-90" : "90") +
                     term("lat_ts", "TRUELAT1");
    } else if (number("MAP_PROJ") == 3) {
        projection = "+proj=merc" + term("lat_ts", "TRUELAT1");
    } else {
        failIn(
            name, 0,
            "WRF's MAP_PROJ is " + formatNumber(number("MAP_PROJ")) +
                ". Only 1, 2 and 3 (Lambert, polar and Mercator) are read; convert the file to CF NetCDF.");
    }
    RasterOverrides place;
    place.crsWkt = toWkt(parseCrs(projection + term("lon_0", "STAND_LON") + earth));
    // The cells' own coordinates place it, since the attributes stay the same when a part is cut out.
    const auto coordinates = [&](const std::string& variable) {
        return openRaster("NETCDF:\"" + fileOfDataset(dataset) + "\":" + variable, variable + " of " + name);
    };
    const RasterPtr longitudes = coordinates("XLONG");
    const RasterPtr latitudes = coordinates("XLAT");
    const Reprojection project("+proj=longlat" + earth, *place.crsWkt, name);
    const auto centreOf = [&](int x, int y) {
        return project({longitudes->read(1, {x, y, 1, 1})[0], latitudes->read(1, {x, y, 1, 1})[0]});
    };
    const int lastX = dataset.GetRasterXSize() - 1;
    const int lastY = dataset.GetRasterYSize() - 1;
    const Vec2 first = centreOf(0, 0);
    const Vec2 span = centreOf(lastX, lastY) - first;
    const Vec2 cell{span.x / lastX, span.y / lastY};
    if (!(cell.x > 0 && std::abs(cell.x / number("DX") - 1) < 0.01 &&
          std::abs(std::abs(cell.y) / number("DY") - 1) < 0.01))
        failIn(name, 0,
               "XLONG and XLAT do not fit WRF's attributes DX and DY, so the grid cannot be placed.");
    place.transform = GeoTransform{first.x - cell.x / 2, cell.x, 0, first.y - cell.y / 2, 0, cell.y};
    return place;
}

/// All the values of a small array; none if it cannot be read as that type.
template <typename Value>
std::vector<Value> valuesOfArray(const GDALMDArray& array, const GDALExtendedDataType& type) {
    if (array.GetTotalElementsCount() > kMostNetcdfTimes * 20) return {};
    std::vector<std::size_t> counts;
    for (const auto& dimension : array.GetDimensions()) counts.push_back(dimension->GetSize());
    const std::vector<GUInt64> starts(counts.size());
    std::vector<Value> values(array.GetTotalElementsCount());
    if (values.empty() || !array.Read(starts.data(), counts.data(), nullptr, nullptr, type, values.data()))
        return {};
    return values;
}

std::vector<std::string> textsOfArray(const GDALMDArray& array) {
    std::vector<std::string> texts;
    if (array.GetDataType().GetClass() == GEDTC_STRING) {
        for (char* text : valuesOfArray<char*>(array, array.GetDataType())) {
            texts.emplace_back(text != nullptr ? text : "");
            CPLFree(text);
        }
    } else if (array.GetDimensionCount() == 2) {
        const std::vector<char> letters = valuesOfArray<char>(array, GDALExtendedDataType::Create(GDT_Byte));
        const std::size_t length = array.GetDimensions()[1]->GetSize();
        for (std::size_t at = 0; at < letters.size(); at += length) texts.emplace_back(&letters[at], length);
    }
    return texts;
}

std::vector<Stamp> stampsOfArray(const GDALMDArray& array) {
    std::vector<Stamp> stamps;
    if (array.GetName() == "Times") {
        for (const std::string& text : textsOfArray(array)) {
            const std::optional<Stamp> stamp = parseStamp(text, DateOrder::Unknown);
            if (!stamp) return {};
            stamps.push_back(utcStamp(stamp->clockSeconds()));
        }
        return stamps;
    }
    for (const double value : valuesOfArray<double>(array, GDALExtendedDataType::Create(GDT_Float64))) {
        const std::optional<Stamp> stamp = stampOnAxis(array.GetUnit(), value);
        if (!stamp) return {};
        stamps.push_back(*stamp);
    }
    return stamps;
}

}  // namespace

std::string fileOfDataset(GDALDataset& dataset) {
    const CPLStringList files(dataset.GetFileList());
    return files.empty() ? "" : files[0];
}

bool isWrfOutput(const BandMetadata& items) {
    return items.count("nc_global#map_proj") > 0 && items.count("nc_global#stand_lon") > 0;
}

RasterOverrides netcdfPlacement(GDALDataset& dataset, const BandMetadata& items, const std::string& name) {
    GeoTransform transform{};
    const bool placed = dataset.GetGeoTransform(transform.data()) == CE_None;
    if (isWrfOutput(items) && !placed) return wrfPlacement(dataset, items, name);
    RasterOverrides place;
    const bool inDegrees = std::any_of(items.begin(), items.end(), [](const auto& item) {
        return endsWith(item.first, "#units") &&
               isOneOf(nameKey(item.second), "degreeseast degreeeast degreese degreee");
    });
    if (placed && inDegrees && dataset.GetSpatialRef() == nullptr && std::abs(transform[3]) < 100)
        place.crsWkt = toWkt(parseCrs("EPSG:4326"));
    return place;
}

std::vector<Stamp> netcdfTimes(const std::string& path) {
    const QuietGdal quiet;
    const GDALDatasetUniquePtr file(
        GDALDataset::Open(("NETCDF:\"" + path + "\"").c_str(), GDAL_OF_MULTIDIM_RASTER));
    const std::shared_ptr<GDALGroup> root = file ? file->GetRootGroup() : nullptr;
    if (!root) return {};
    for (const char* variable : {"Times", "valid_time", "XTIME", "time"}) {
        const std::shared_ptr<GDALMDArray> array = root->OpenMDArray(variable);
        std::vector<Stamp> stamps = array ? stampsOfArray(*array) : std::vector<Stamp>{};
        if (!stamps.empty()) return stamps;
    }
    return {};
}

std::function<RasterPtr(const Raster&, int)> resamplerByCoordinates(GDALDataset& dataset,
                                                                    const WorkingGrid& grid) {
    GeoTransform transform{};
    char** const arrays = dataset.GetMetadata("GEOLOCATION");
    if (dataset.GetGeoTransform(transform.data()) == CE_None || arrays == nullptr || grid.crsWkt.empty())
        return {};
    const QuietGdal quiet;
    const std::unique_ptr<void, void (*)(void*)> locator(GDALCreateGeoLocTransformer(&dataset, arrays, FALSE),
                                                         GDALDestroyGeoLocTransformer);
    if (!locator) return {};

    constexpr int kSide = 128;
    Georeference place{kSide, kSide, grid.geoTransform(grid.grid.window()), grid.crsWkt};
    place.transform[1] *= static_cast<double>(grid.grid.columns) / kSide;
    place.transform[5] *= static_cast<double>(grid.grid.rows) / kSide;
    const Reprojection toDegrees(grid.crsWkt, "EPSG:4326", "the weather's grid");
    // Negative for a sample that is off the dataset.
    std::vector<Cell> pixels(static_cast<std::size_t>(kSide) * kSide, {-1, -1});
    Cell least{dataset.GetRasterXSize(), dataset.GetRasterYSize()};
    Cell most;
    for (int i = 0; i < kSide * kSide; ++i) {
        const Cell sample = Window{0, 0, kSide, kSide}.cellAt(i);
        const Vec2 lonLat = toDegrees(transformed(place.transform, {sample.column + 0.5, sample.row + 0.5}));
        for (const double turn : {0, 360}) {
            Vec2 at{lonLat.x + turn, lonLat.y};
            double z = 0;
            int found = 0;
            GDALGeoLocTransform(locator.get(), TRUE, 1, &at.x, &at.y, &z, &found);
            // GDAL takes a cell's coordinates for those of its corner, and CF for those of its centre.
            at = at + Vec2{0.5, 0.5};
            if (found == 0 || !(at.x >= 0 && at.y >= 0 && at.x < dataset.GetRasterXSize() &&
                                at.y < dataset.GetRasterYSize()))
                continue;
            pixels[i] = {static_cast<int>(at.x), static_cast<int>(at.y)};
            least = {std::min(least.column, pixels[i].column), std::min(least.row, pixels[i].row)};
            most = {std::max(most.column, pixels[i].column), std::max(most.row, pixels[i].row)};
            break;
        }
    }
    const Window box{least.column, least.row, std::max(0, most.column - least.column + 1),
                     std::max(0, most.row - least.row + 1)};
    return [place, pixels, box](const Raster& raster, int band) {
        const std::vector<float> source = raster.read(band, {box.column, box.row, box.columns, box.rows});
        std::vector<float> values(pixels.size());
        std::transform(pixels.begin(), pixels.end(), values.begin(), [&](Cell pixel) {
            return box.contains(pixel) ? source[box.indexOf(pixel)] : kNoData;
        });
        return memoryRaster(raster.name(), place, {std::move(values)});
    };
}

}  // namespace pyrodesic
